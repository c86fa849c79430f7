package dev.datafactory.testng;

import static dev.datafactory.testing.Backend.EVENTS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.datafactory.CleanupException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.testng.ITestResult;
import org.testng.TestNG;

class OutcomeTest {
    @Test
    void theOwnFailureStaysFirstAndShowsHowToReplay() {
        List<Throwable> failures = Suites.failuresSeenBySurefire(OutcomeSuites.FailsAndLeaks.class);
        assertThat(failures).extracting(Throwable::getMessage).containsExactly("own");
        Throwable[] notes = failures.get(0).getSuppressed();
        assertThat(notes).hasSize(2);
        assertThat(notes[0])
                .hasMessageContaining("mvn test -Dtest='OutcomeSuites$FailsAndLeaks#test' -Ddatafactory.seed=8841");
        assertThat(notes[1]).isInstanceOf(CleanupException.class);
    }

    @Test
    void aLeakAfterTearDownIsASecondFailure() {
        assertThat(Suites.failuresSeenBySurefire(OutcomeSuites.FailsAndLeaksWithTearDown.class))
                .hasExactlyElementsOfTypes(IllegalStateException.class, CleanupException.class);
    }

    @ParameterizedTest
    @ValueSource(
            classes = {
                OutcomeSuites.Leaks.class,
                OutcomeSuites.LeaksWithTearDown.class,
                OutcomeSuites.ExpectsAndLeaks.class,
                OutcomeSuites.SkipsAndLeaks.class,
                OutcomeSuites.SetUpSkipsAndLeaks.class,
                OutcomeSuites.LeaksThenPassesOnRetry.class,
                OutcomeSuites.ClassLeaks.class,
                OutcomeSuites.ClassLeaksWithTearDown.class,
                OutcomeSuites.SuiteLeaks.class
            })
    void surefireSeesEveryLeakOnce(Class<?> suite) {
        assertThat(Suites.failuresSeenBySurefire(suite))
                .singleElement()
                .satisfies(failure -> assertThat(failure)
                        .hasStackTraceContaining("CleanupException")
                        .hasStackTraceContaining("it is stuck"));
    }

    @ParameterizedTest
    @ValueSource(classes = {OutcomeSuites.Leaks.class, OutcomeSuites.LeaksWithTearDown.class})
    void aLeakFailsItsTestAndNoOther(Class<?> suite) {
        Suites.Outcome outcome = Suites.run(suite);
        assertThat(outcome.exitCode()).isEqualTo(1);
        assertThat(outcome.context().getFailedTests().getAllResults())
                .extracting(ITestResult::getName)
                .containsExactly("test");
        assertThat(outcome.context().getPassedTests().getAllResults())
                .extracting(ITestResult::getName)
                .containsExactly("passes");
    }

    @Test
    void aLeakWithoutAResultIsAFailedConfigurationInTestNgsOwnReports(@TempDir Path reports) {
        TestNG testNg = new TestNG(true);
        testNg.setOutputDirectory(reports.toString());
        testNg.setTestClasses(new Class<?>[] {OutcomeSuites.ClassLeaks.class, LifecycleSuites.Later.class});

        Suites.Outcome outcome = Suites.run(testNg);

        assertThat(outcome.exitCode()).isEqualTo(1);
        assertThat(outcome.context().getPassedTests().size()).isEqualTo(2);
        assertThat(reports.resolve("testng-results.xml")).content().contains("it is stuck");
    }

    @ParameterizedTest
    @ValueSource(
            classes = {
                OutcomeSuites.InBeforeSuite.class,
                OutcomeSuites.InBeforeClass.class,
                OutcomeSuites.InBeforeMethod.class,
                OutcomeSuites.InBeforeMethodWithTearDown.class,
                OutcomeSuites.InAfterMethod.class,
                OutcomeSuites.WithClassDataOnly.class
            })
    void anyFailureIsCleanedUpAndShowsTheSeed(Class<?> suite) {
        List<Throwable> failures = Suites.run(suite).failures();
        assertThat(failures).extracting(Throwable::getMessage).containsExactly("own");
        assertThat(failures.get(0).getSuppressed()).singleElement().asString().contains("-Ddatafactory.seed=8841");
        assertThat(EVENTS).containsExactly("+user", "-user");
    }

    @Test
    void aFailedSetUpIsCleanedAlsoWhereListenersSkipSkippedTests() {
        TestNG testNg = new TestNG(false);
        testNg.alwaysRunListeners(false);
        testNg.setTestClasses(
                new Class<?>[] {OutcomeSuites.InBeforeMethodWithTearDown.class, LifecycleSuites.Later.class});
        assertThat(Suites.run(testNg).failures()).hasSize(1);
        assertThat(EVENTS).containsExactly("+user", "-user", "later");
    }

    @ParameterizedTest
    @ValueSource(classes = {OutcomeSuites.Skips.class, OutcomeSuites.SetUpSkips.class})
    void aSkippedTestIsNoFailureAndKeepsNothing(Class<?> suite) {
        Suites.run(suite).assertPassed(0);
        assertThat(EVENTS).containsExactly("+user", "-user");
    }

    @Test
    void keepOnFailureApplies() {
        assertThat(Suites.run(OutcomeSuites.Keeps.class).failures()).hasSize(1);
        assertThat(EVENTS).containsExactly("+user");
    }
}
