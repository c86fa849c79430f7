package dev.datafactory.testng;

import static dev.datafactory.testing.Backend.EVENTS;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.testng.xml.XmlSuite;

class LifecycleTest {
    @Test
    void setUpAndTearDownShareTheScopeOfTheirTest() {
        Suites.run(LifecycleSuites.SetUpAndTearDown.class).assertPassed(1);
        assertThat(EVENTS).containsExactly("+before", "+test", "+after", "rows 3", "-after", "-test", "-before");
    }

    @Test
    void aCreateThatLandsAfterTheTimeoutIsCleanedBeforeTheNextTest() {
        assertThat(Suites.run(LifecycleSuites.TimesOut.class).failures())
                .singleElement()
                .asString()
                .contains("time-out");
        assertThat(EVENTS).containsExactly("+slow", "-slow", "next test");
    }

    @Test
    void aTearDownThatDoesNotApplyIsNotWaitedFor() {
        Suites.run(LifecycleSuites.SomeTearDowns.class).assertPassed(2);
        assertThat(EVENTS).containsExactly("+in", "tear down", "-in", "+out", "-out", "end");
    }

    @Test
    void aLastTimeOnlyTearDownStillSeesItsData() {
        Suites.run(LifecycleSuites.LastTimeOnly.class).assertPassed(2);
        assertThat(EVENTS).containsExactly("+user", "-user", "+user", "tear down", "-user");
    }

    @ParameterizedTest
    @ValueSource(strings = {"false", "true"})
    void classAndSuiteDataOutliveTheirTearDown(String symmetric) {
        System.setProperty("testng.listener.execution.symmetric", symmetric);
        try {
            Suites.run(LifecycleSuites.Shared.class, LifecycleSuites.Plain.class, LifecycleSuites.Later.class)
                    .assertPassed(3);
        } finally {
            System.clearProperty("testng.listener.execution.symmetric");
        }
        assertThat(EVENTS)
                .containsExactly(
                        "+suite",
                        "+class",
                        "+row",
                        "+test",
                        "-test",
                        "afterClass LifecycleSuites$Shared",
                        "-row",
                        "-class",
                        "+plain",
                        "-plain",
                        "later",
                        "afterSuite",
                        "-suite");
    }

    @Test
    void classDataOfAPooledTestEndsWithItsClass() {
        Suites.run(LifecycleSuites.Pooled.class, LifecycleSuites.Later.class).assertPassed(3);
        assertThat(EVENTS).containsExactly("+user", "+user", "-user", "-user", "later");
    }

    @Test
    void classDataOutlivesEveryInstanceOfAFactory() {
        Suites.run(suite -> suite.setPreserveOrder(false), LifecycleSuites.Instances.class, LifecycleSuites.Later.class)
                .assertPassed(3);
        assertThat(EVENTS).containsExactly("+plain", "afterClass", "+plain", "afterClass", "-plain", "-plain", "later");
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "methods"})
    void aThreadOfTheUserFilesNothingUnderAnotherTest(String mode) {
        Suites.run(
                        suite -> {
                            suite.setParallel(XmlSuite.ParallelMode.getValidParallel(mode));
                            suite.setThreadCount(1);
                        },
                        LifecycleSuites.OwnThreads.class)
                .assertPassed(2);
        assertThat(EVENTS).containsExactly("+user", "-user");
    }
}
