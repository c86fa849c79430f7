package dev.datafactory.testng;

import dev.datafactory.TestData;
import org.testng.annotations.BeforeClass;
import org.testng.annotations.BeforeMethod;
import org.testng.annotations.BeforeSuite;
import org.testng.annotations.Test;

/** The TestNG classes that {@link RegistrationTest} runs. */
public final class RegistrationSuites {
    private RegistrationSuites() {}

    public static class Unregistered {
        @Test
        public void test() {
            TestScopes.test().have("user");
        }
    }

    public static class WithParameter {
        @Test
        public void test(TestData I) {}
    }

    public static class WithParameterInSetUp extends OutcomeSuites.Passing {
        @BeforeMethod
        public void setUp(TestData I) {}
    }

    public static class TestScopeInBeforeClass extends OutcomeSuites.Passing {
        @BeforeClass
        public void setUp() {
            TestScopes.test().have("user");
        }
    }

    public static class ClassScopeInBeforeSuite extends OutcomeSuites.Passing {
        @BeforeSuite
        public void setUp() {
            TestScopes.testClass().have("user");
        }
    }
}
