package dev.datafactory.testng;

import static dev.datafactory.testing.Backend.ROWS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.datafactory.TestData;
import dev.datafactory.testing.Backend;
import java.util.concurrent.atomic.AtomicInteger;
import org.testng.SkipException;
import org.testng.annotations.AfterClass;
import org.testng.annotations.AfterMethod;
import org.testng.annotations.BeforeClass;
import org.testng.annotations.BeforeMethod;
import org.testng.annotations.BeforeSuite;
import org.testng.annotations.Test;

/** The TestNG classes that {@link OutcomeTest} runs. */
public final class OutcomeSuites {
    private OutcomeSuites() {}

    static void haveAndThrow(TestData I, String factory, RuntimeException thrown) {
        I.have(factory);
        throw thrown;
    }

    @WithTestData(Backend.class)
    public abstract static class Passing {
        @Test(priority = 1)
        public void passes() {}
    }

    public static class FailsAndLeaks extends Passing {
        @Test
        public void test() {
            haveAndThrow(TestScopes.test(), "stuck", new IllegalStateException("own"));
        }
    }

    public static class FailsAndLeaksWithTearDown extends FailsAndLeaks {
        @AfterMethod
        public void tearDown() {}
    }

    public static class Leaks extends Passing {
        @Test
        public void test() {
            TestScopes.test().have("stuck");
        }
    }

    public static class LeaksWithTearDown extends Leaks {
        @AfterMethod
        public void tearDown() {}
    }

    public static class ExpectsAndLeaks extends Passing {
        @Test(expectedExceptions = IllegalStateException.class)
        public void test() {
            haveAndThrow(TestScopes.test(), "stuck", new IllegalStateException("expected"));
        }
    }

    public static class SkipsAndLeaks extends Passing {
        @Test
        public void test() {
            haveAndThrow(TestScopes.test(), "stuck", new SkipException("not today"));
        }
    }

    public static class SetUpSkipsAndLeaks extends Passing {
        @BeforeMethod
        public void setUp() {
            haveAndThrow(TestScopes.test(), "stuck", new SkipException("not today"));
        }

        @AfterMethod
        public void tearDown() {}
    }

    public static class LeaksThenPassesOnRetry extends Passing {
        private final AtomicInteger tries = new AtomicInteger();

        @Test(retryAnalyzer = InvocationSuites.Once.class)
        public void test() {
            TestScopes.test().have(tries.getAndIncrement() == 0 ? "stuck" : "user");
        }
    }

    public static class ClassLeaks extends Passing {
        @BeforeClass
        public void setUp() {
            TestScopes.testClass().have("stuck");
        }
    }

    public static class ClassLeaksWithTearDown extends ClassLeaks {
        @AfterClass
        public void tearDown() {}
    }

    public static class SuiteLeaks extends Passing {
        @BeforeSuite
        public void setUp() {
            TestScopes.suite().have("stuck");
        }
    }

    public static class InBeforeSuite extends Passing {
        @BeforeSuite
        public void setUp() {
            haveAndThrow(TestScopes.suite(), "user", new IllegalStateException("own"));
        }
    }

    public static class InBeforeClass extends Passing {
        @BeforeClass
        public void setUp() {
            haveAndThrow(TestScopes.testClass(), "user", new IllegalStateException("own"));
        }
    }

    public static class InBeforeMethod extends Passing {
        @BeforeMethod
        public void setUp() {
            haveAndThrow(TestScopes.test(), "user", new IllegalStateException("own"));
        }
    }

    public static class InBeforeMethodWithTearDown extends InBeforeMethod {
        @AfterMethod
        public void skipped() {}

        @AfterMethod(alwaysRun = true)
        public void tearDown() {
            assertThat(ROWS).hasSize(1);
        }
    }

    public static class InAfterMethod extends Passing {
        @AfterMethod
        public void tearDown() {
            haveAndThrow(TestScopes.test(), "user", new IllegalStateException("own"));
        }
    }

    public static class WithClassDataOnly extends Passing {
        @Test
        public void test() {
            haveAndThrow(TestScopes.testClass(), "user", new IllegalStateException("own"));
        }
    }

    @WithTestData(Backend.Keeping.class)
    public static class Keeps {
        @Test
        public void fails() {
            haveAndThrow(TestScopes.test(), "user", new IllegalStateException("own"));
        }
    }

    @WithTestData(Backend.Keeping.class)
    public static class Skips {
        @Test
        public void test() {
            haveAndThrow(TestScopes.test(), "user", new SkipException("not today"));
        }
    }

    @WithTestData(Backend.Keeping.class)
    public static class SetUpSkips extends Passing {
        @BeforeMethod
        public void setUp() {
            haveAndThrow(TestScopes.test(), "user", new SkipException("not today"));
        }
    }
}
