package dev.datafactory.testng;

import static dev.datafactory.testing.Backend.EVENTS;
import static dev.datafactory.testing.Backend.ROWS;
import static dev.datafactory.testing.Backend.label;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.datafactory.DataRecord;
import dev.datafactory.TestData;
import dev.datafactory.testing.Backend;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.testng.annotations.AfterClass;
import org.testng.annotations.AfterMethod;
import org.testng.annotations.AfterSuite;
import org.testng.annotations.BeforeClass;
import org.testng.annotations.BeforeMethod;
import org.testng.annotations.BeforeSuite;
import org.testng.annotations.DataProvider;
import org.testng.annotations.Factory;
import org.testng.annotations.Test;

/** The TestNG classes that {@link LifecycleTest} runs. */
public final class LifecycleSuites {
    private LifecycleSuites() {}

    public static class Base {
        @AfterMethod
        public void inherited() {
            EVENTS.add("rows " + ROWS.size());
        }
    }

    @WithTestData(Backend.class)
    public static class SetUpAndTearDown extends Base {
        @BeforeMethod
        public void setUp() {
            TestScopes.test().have("user", label("before"));
        }

        @Test
        public void test() {
            TestScopes.test().have("user", label("test"));
        }

        @AfterMethod(timeOut = 30_000)
        public void tearDown() {
            TestScopes.test().have("user", label("after"));
        }
    }

    @WithTestData(Backend.class)
    public static class TimesOut {
        @Test(timeOut = 1000)
        public void first() {
            TestScopes.test().have("slow");
        }

        @Test(priority = 1)
        public void second() {
            EVENTS.add("next test");
        }

        @AfterMethod
        public void tearDown() {
            Backend.letSlowLand();
        }
    }

    @WithTestData(Backend.class)
    public static class SomeTearDowns {
        @Test(groups = "slow")
        public void inGroup() {
            TestScopes.test().have("user", label("in"));
        }

        @Test(priority = 1)
        public void outside() {
            TestScopes.test().have("user", label("out"));
        }

        @AfterMethod(onlyForGroups = "slow")
        public void forGroup() {
            EVENTS.add("tear down");
        }

        @AfterMethod(enabled = false)
        public void never() {}

        @AfterClass
        public void end() {
            EVENTS.add("end");
        }
    }

    @WithTestData(Backend.class)
    public static class LastTimeOnly {
        @Test(invocationCount = 2)
        public void test() {
            TestScopes.test().have("user");
        }

        @AfterMethod(lastTimeOnly = true)
        public void tearDown() {
            EVENTS.add("tear down");
        }
    }

    @WithTestData(Backend.class)
    public static class Shared {
        @BeforeSuite
        public void beforeSuite() {
            TestScopes.suite().have("user", label(TestScopes.suite().summary().test()));
        }

        @BeforeClass
        public void beforeClass() {
            TestScopes.testClass().have("user", label("class"));
        }

        @DataProvider
        public Object[] users() {
            return new Object[] {TestScopes.testClass().have("user", label("row"))};
        }

        @Test(dataProvider = "users")
        public void test(DataRecord user) {
            assertThat(Backend.holds(user)).isTrue();
            TestScopes.test().have("user", label("test"));
        }

        @AfterClass
        public void afterClass() {
            EVENTS.add("afterClass " + TestScopes.testClass().summary().test());
        }

        @AfterSuite
        public void afterSuite() {
            EVENTS.add("afterSuite");
        }
    }

    @WithTestData(Backend.class)
    public static class Plain {
        @Test
        public void test() {
            TestScopes.testClass().have("user", label("plain"));
        }
    }

    @WithTestData(Backend.class)
    public static class Pooled {
        @Test(invocationCount = 2, threadPoolSize = 2)
        public void test() {
            TestScopes.testClass().have("user");
        }
    }

    public static class Instance extends Plain {
        @AfterClass
        public void afterClass() {
            EVENTS.add("afterClass");
        }
    }

    public static class Instances {
        @Factory
        public Object[] instances() {
            return new Object[] {new Instance(), new Instance()};
        }
    }

    public static class Later {
        @Test(priority = 1)
        public void test() {
            EVENTS.add("later");
        }
    }

    @WithTestData(Backend.class)
    public static class OwnThreads {
        private final ExecutorService pool = Executors.newSingleThreadExecutor();
        private TestData finished;

        @Test
        public void first() throws Exception {
            finished = TestScopes.test();
            pool.submit(() -> finished.have("user")).get();
            assertThatThrownBy(pool.submit(TestScopes::test)::get)
                    .hasMessageContaining("hand the TestData to your own threads");
        }

        @Test(priority = 1)
        public void second() {
            assertThatThrownBy(pool.submit(() -> finished.have("user"))::get)
                    .hasMessageContaining("OwnThreads.first is closed");
            assertThat(TestScopes.test().summary().records()).isEmpty();
        }

        @AfterClass
        public void stop() {
            pool.shutdown();
        }
    }
}
