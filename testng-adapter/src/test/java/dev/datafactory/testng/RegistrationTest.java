package dev.datafactory.testng;

import static dev.datafactory.testing.Backend.EVENTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.datafactory.testing.Backend;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RegistrationTest {
    private static Suites.Outcome runWith(String factories) {
        return Suites.run(
                suite -> suite.setParameters(Map.of("datafactory.factories", factories)),
                RegistrationSuites.Unregistered.class);
    }

    @Test
    void aSuiteParameterRegistersForAllClasses() {
        runWith(Backend.class.getName()).assertPassed(1);
        assertThat(EVENTS).containsExactly("+user", "-user");
    }

    @Test
    void theSystemPropertyWinsOverTheParameter() {
        System.setProperty("datafactory.factories", Backend.class.getName());
        try {
            runWith("com.example.Missing").assertPassed(1);
        } finally {
            System.clearProperty("datafactory.factories");
        }
    }

    @Test
    void aWrongParameterSaysWhatToDo() {
        assertThat(runWith("Backend").failures()).singleElement().asString().contains("Give its name with the package");
        assertThat(runWith("java.lang.String").failures())
                .singleElement()
                .asString()
                .contains("must implement Supplier");
    }

    @Test
    void eachMistakeSaysWhatToDo() {
        Map.of(
                        RegistrationSuites.Unregistered.class, "Put @WithTestData(MyFactories.class)",
                        RegistrationSuites.WithParameter.class, "TestData I = TestScopes.test();",
                        RegistrationSuites.WithParameterInSetUp.class, "TestData I = TestScopes.test();",
                        RegistrationSuites.TestScopeInBeforeClass.class, "Use TestScopes.testClass()",
                        RegistrationSuites.ClassScopeInBeforeSuite.class, "Use TestScopes.suite()")
                .forEach((suite, remedy) -> assertThat(Suites.failuresSeenBySurefire(suite))
                        .singleElement()
                        .asString()
                        .contains(remedy));
    }

    @Test
    void outsideTestNgThereIsNoScope() {
        Suites.run(LifecycleSuites.Plain.class).assertPassed(1);
        assertThatThrownBy(TestScopes::suite).hasMessageContaining("not in a constructor");
    }
}
