package dev.datafactory.junit;

import static dev.datafactory.testing.Backend.EVENTS;
import static dev.datafactory.testing.Backend.ROWS;
import static dev.datafactory.testing.Backend.label;
import static org.assertj.core.api.Assertions.assertThat;

import dev.datafactory.CleanupException;
import dev.datafactory.TestData;
import dev.datafactory.testing.Backend;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutcomeTest {
    private static Throwable onlyFailure(Class<?> suite) {
        List<Throwable> failures = Suites.failures(Suites.run(suite));
        assertThat(failures).hasSize(1);
        return failures.get(0);
    }

    @WithTestData(Backend.class)
    static class FailsAndLeaks {
        @Test
        void test(TestData I) {
            I.have("stuck");
            throw new AssertionError("own");
        }
    }

    @Test
    void theOwnFailureStaysFirstAndShowsHowToReplay() {
        Throwable failure = onlyFailure(FailsAndLeaks.class);
        assertThat(failure).hasMessage("own");
        assertThat(failure.getSuppressed()).hasSize(2);
        assertThat(failure.getSuppressed()[0])
                .hasMessageContaining("mvn test -Dtest='OutcomeTest$FailsAndLeaks#test' -Ddatafactory.seed=8841");
        assertThat(failure.getSuppressed()[1]).isInstanceOf(CleanupException.class);
    }

    @WithTestData(Backend.class)
    static class Leaks {
        @Test
        void test(TestData I) {
            I.have("stuck");
        }
    }

    @WithTestData(Backend.class)
    static class AbortsAndLeaks {
        @Test
        void test(TestData I) {
            I.have("stuck");
            Assumptions.abort();
        }
    }

    @WithTestData(Backend.class)
    static class ClassLeaks {
        @Test
        void test(@ClassScope TestData I) {
            I.have("stuck");
        }
    }

    @WithTestData(Backend.class)
    static class SuiteLeaks {
        @Test
        void test(@SuiteScope TestData I) {
            I.have("stuck");
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {Leaks.class, AbortsAndLeaks.class, ClassLeaks.class, SuiteLeaks.class})
    void aLeakFailsWhatWouldHavePassed(Class<?> suite) {
        assertThat(onlyFailure(suite))
                .hasStackTraceContaining("CleanupException")
                .hasStackTraceContaining("it is stuck");
    }

    /** Each subclass fails at another point, after it has made a record. */
    @WithTestData(Backend.class)
    abstract static class Failing {
        static void haveAndFail(TestData I) {
            I.have("user");
            throw new IllegalStateException("own");
        }

        @Test
        void test() {}
    }

    static class InConstructor extends Failing {
        InConstructor(TestData I) {
            haveAndFail(I);
        }
    }

    static class InBeforeAll extends Failing {
        @BeforeAll
        static void setUp(TestData I) {
            haveAndFail(I);
        }
    }

    static class InBeforeEach extends Failing {
        @BeforeEach
        void setUp(TestData I) {
            haveAndFail(I);
        }
    }

    static class InAfterEach extends Failing {
        @AfterEach
        void tearDown(TestData I) {
            haveAndFail(I);
        }
    }

    static class WithClassDataOnly extends Failing {
        @Test
        void fails(@ClassScope TestData I) {
            haveAndFail(I);
        }
    }

    static class InDynamicTest extends Failing {
        @TestFactory
        DynamicNode tests(TestData I) {
            return DynamicContainer.dynamicContainer(
                    "all", List.of(DynamicTest.dynamicTest("one", () -> haveAndFail(I))));
        }
    }

    @ParameterizedTest
    @ValueSource(
            classes = {
                InConstructor.class,
                InBeforeAll.class,
                InBeforeEach.class,
                InAfterEach.class,
                WithClassDataOnly.class,
                InDynamicTest.class
            })
    void anyFailureIsCleanedUpAndShowsTheSeed(Class<?> suite) {
        Throwable failure = onlyFailure(suite);
        assertThat(failure).hasMessage("own");
        assertThat(failure.getSuppressed()).singleElement().asString().contains("-Ddatafactory.seed=8841");
        assertThat(EVENTS).containsExactly("+user", "-user");
    }

    @WithTestData(Backend.Keeping.class)
    static class Aborts {
        @Test
        void test(TestData I) {
            I.have("user");
            Assumptions.abort();
        }
    }

    @Test
    void anAbortedTestIsNoFailureAndKeepsNothing() {
        Suites.run(Aborts.class).testEvents().assertStatistics(tests -> tests.aborted(1));
        assertThat(EVENTS).containsExactly("+user", "-user");
    }

    @WithTestData(Backend.Keeping.class)
    static class Keeps {
        @BeforeAll
        static void setUp(TestData I) {
            I.have("user", label("shared"));
        }

        @Test
        void passes(TestData I) {
            I.have("user", label("passed"));
        }

        @Test
        void fails(TestData I) {
            Failing.haveAndFail(I);
        }
    }

    @Test
    void keepOnFailureAlsoKeepsTheSharedDataThatTheTestSaw() {
        assertThat(onlyFailure(Keeps.class)).hasMessage("own");
        assertThat(ROWS.values()).extracting(row -> row.get("label")).containsExactlyInAnyOrder("shared", "user");
    }
}
