package dev.datafactory.testng;

import static org.assertj.core.api.Assertions.assertThat;

import dev.datafactory.Summary;
import dev.datafactory.TestData;
import dev.datafactory.TrackedRecord;
import dev.datafactory.testing.Backend;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import org.testng.IRetryAnalyzer;
import org.testng.ITestResult;
import org.testng.annotations.AfterMethod;
import org.testng.annotations.BeforeMethod;
import org.testng.annotations.DataProvider;
import org.testng.annotations.Test;

/** The TestNG classes that {@link InvocationsTest} runs. */
public final class InvocationSuites {
    static final List<String> NAMES = new CopyOnWriteArrayList<>();
    static final Set<String> EMAILS = ConcurrentHashMap.newKeySet();

    private InvocationSuites() {}

    @WithTestData(Backend.class)
    public abstract static class Using {
        private final CyclicBarrier pair = new CyclicBarrier(2);

        static TestData have() {
            TestData I = TestScopes.test();
            EMAILS.add(I.have("user").text("email"));
            return I;
        }

        /** Returns only once another invocation is running too. */
        void haveSideBySide() throws Exception {
            have();
            pair.await(30, TimeUnit.SECONDS);
        }

        @DataProvider(parallel = true)
        public Object[] sideBySide() {
            return new Object[] {"same", "same"};
        }

        @AfterMethod
        public void tearDown() {
            Summary summary = TestScopes.test().summary();
            assertThat(summary.records()).allMatch(record -> record.state() == TrackedRecord.State.LIVE);
            NAMES.add(summary.test().replaceFirst(".*\\.", "") + " "
                    + summary.records().size());
        }
    }

    public static class Methods extends Using {
        @BeforeMethod
        public void setUp() {
            have();
        }

        @Test
        public void one() throws Exception {
            haveSideBySide();
        }

        @Test(timeOut = 60_000)
        public void two() throws Exception {
            haveSideBySide();
        }
    }

    public static class ParallelRows extends Using {
        @Test(dataProvider = "sideBySide")
        public void row(String unused) throws Exception {
            haveSideBySide();
        }
    }

    public static class ParallelRowsWithSetUp extends ParallelRows {
        @BeforeMethod
        public void setUp() {
            have();
        }
    }

    public static class ParallelRowsWithResult extends ParallelRows {
        @BeforeMethod
        public void setUp(ITestResult unused) {
            have();
        }
    }

    public static class Pooled extends Using {
        @BeforeMethod
        public void setUp() {
            have();
        }

        @Test(invocationCount = 2, threadPoolSize = 2)
        public void again() throws Exception {
            haveSideBySide();
        }
    }

    public static class Once implements IRetryAnalyzer {
        private boolean used;

        @Override
        public boolean retry(ITestResult result) {
            used = !used;
            return used;
        }
    }

    public static class RetriedRows extends Using {
        private boolean failed;

        @BeforeMethod
        public void setUp() {
            have();
        }

        @DataProvider(indices = {0, 2})
        public Object[] rows() {
            return new Object[] {"flaky", "left out", "sound"};
        }

        @Test(dataProvider = "rows", retryAnalyzer = Once.class)
        public void row(String unused) {
            have();
            if (!failed) {
                failed = true;
                throw new AssertionError("flaky");
            }
        }
    }
}
