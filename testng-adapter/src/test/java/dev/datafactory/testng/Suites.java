package dev.datafactory.testng;

import static org.assertj.core.api.Assertions.assertThat;

import dev.datafactory.testing.Backend;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.testng.ITestContext;
import org.testng.ITestResult;
import org.testng.TestListenerAdapter;
import org.testng.TestNG;
import org.testng.xml.XmlClass;
import org.testng.xml.XmlSuite;
import org.testng.xml.XmlTest;

/** Runs classes in the real TestNG, against an empty {@link Backend}. */
final class Suites {
    private Suites() {}

    /** TestNG's own account of a run. */
    record Outcome(ITestContext context, int exitCode) {
        List<Throwable> failures() {
            return Stream.of(context.getFailedTests(), context.getFailedConfigurations())
                    .flatMap(results -> results.getAllResults().stream())
                    .map(ITestResult::getThrowable)
                    .toList();
        }

        void assertPassed(int tests) {
            assertThat(failures()).isEmpty();
            assertThat(context.getPassedTests().size()).isEqualTo(tests);
        }
    }

    static Outcome run(Class<?>... classes) {
        return run(suite -> {}, classes);
    }

    static Outcome run(Consumer<XmlSuite> settings, Class<?>... classes) {
        XmlSuite suite = new XmlSuite();
        settings.accept(suite);
        new XmlTest(suite)
                .setXmlClasses(
                        new ArrayList<>(Stream.of(classes).map(XmlClass::new).toList()));
        TestNG testNg = new TestNG(false);
        testNg.setXmlSuites(List.of(suite));
        return run(testNg);
    }

    static Outcome run(TestNG testNg) {
        Backend.reset();
        TestListenerAdapter listener = new TestListenerAdapter();
        testNg.setVerbose(0);
        testNg.addListener(listener);
        testNg.run();
        return new Outcome(listener.getTestContexts().get(0), testNg.getStatus());
    }

    /** The failures of tests and containers, through the engine that Surefire uses. */
    static List<Throwable> failuresSeenBySurefire(Class<?> suite) {
        Backend.reset();
        return EngineTestKit.engine("testng")
                .selectors(DiscoverySelectors.selectClass(suite))
                .execute()
                .allEvents()
                .failed()
                .stream()
                .map(event -> event.getRequiredPayload(TestExecutionResult.class)
                        .getThrowable()
                        .orElseThrow())
                .toList();
    }
}
