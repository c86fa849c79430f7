package dev.datafactory.junit;

import static dev.datafactory.testing.Backend.EVENTS;
import static dev.datafactory.testing.Backend.label;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.datafactory.DataRecord;
import dev.datafactory.TestData;
import dev.datafactory.testing.Backend;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LifecycleTest {
    @WithTestData(Backend.class)
    static class SetUpAndTearDown {
        private final TestData made;
        private DataRecord user;

        SetUpAndTearDown(TestData I) {
            made = I;
        }

        @BeforeEach
        void setUp(TestData I) {
            user = I.have("user", label("before"));
        }

        @Test
        void test(TestData I) {
            assertThat(I).isSameAs(made);
            I.have("user", label("test"));
        }

        @AfterEach
        void tearDown(TestData I) {
            EVENTS.add("read " + Backend.holds(user));
            I.have("user", label("after"));
        }
    }

    @Test
    void setUpAndTearDownShareTheScopeOfTheirTest() {
        assertThat(Suites.failures(Suites.run(SetUpAndTearDown.class))).isEmpty();
        assertThat(EVENTS).containsExactly("+before", "+test", "read true", "+after", "-after", "-test", "-before");
    }

    @WithTestData(Backend.class)
    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class TimesOut {
        @Test
        @Timeout(value = 1, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
        void first(TestData I) {
            I.have("slow");
        }

        @Test
        void second() {
            EVENTS.add("next test");
        }

        @AfterEach
        void tearDown() {
            Backend.letSlowLand();
        }
    }

    @Test
    void aCreateThatLandsAfterTheTimeoutIsCleanedBeforeTheNextTest() {
        assertThat(Suites.failures(Suites.run(TimesOut.class)))
                .singleElement()
                .asString()
                .contains("timed out");
        assertThat(EVENTS).containsExactly("+slow", "-slow", "next test");
    }

    @WithTestData(Backend.class)
    static class SharedByClass {
        static TestData shared;

        @BeforeAll
        static void setUp(TestData I) {
            shared = I;
            I.have("user", label("outer"));
        }

        @Test
        void test(TestData I, @ClassScope TestData ofClass) {
            assertThat(ofClass).isSameAs(shared).isNotSameAs(I);
            ofClass.have("user", label("added"));
        }

        @AfterAll
        static void tearDown(TestData I) {
            EVENTS.add("afterAll " + I.summary().test());
        }

        @Nested
        class Inner {
            @BeforeAll
            static void setUp(TestData I) {
                I.have("user", label("inner"));
            }

            @Test
            void test(TestData I) {
                I.have("user", label(I.summary().test()));
            }
        }
    }

    @Test
    void classDataOutlivesNestedClasses() {
        assertThat(Suites.failures(Suites.run(SharedByClass.class))).isEmpty();
        String nested = "LifecycleTest$SharedByClass$Inner.test";
        assertThat(EVENTS)
                .containsExactly(
                        "+outer",
                        "+added",
                        "+inner",
                        "+" + nested,
                        "-" + nested,
                        "-inner",
                        "afterAll LifecycleTest$SharedByClass",
                        "-added",
                        "-outer");
    }

    @WithTestData(Backend.class)
    static class Dynamic {
        @TestFactory
        Stream<DynamicTest> tests(TestData I) {
            I.have("user", label("factory"));
            return Stream.of("a", "b").map(name -> DynamicTest.dynamicTest(name, () -> I.have("user", label(name))));
        }
    }

    @Test
    void dynamicTestsShareTheScopeOfTheirFactory() {
        assertThat(Suites.failures(Suites.run(Dynamic.class))).isEmpty();
        assertThat(EVENTS).containsExactly("+factory", "+a", "+b", "-b", "-a", "-factory");
    }

    @WithTestData(Backend.class)
    static class RowsFromData {
        static Stream<DataRecord> users(TestData I) {
            return I.haveMultiple("user", 2).stream();
        }

        @ParameterizedTest
        @MethodSource("users")
        void test(DataRecord user) {
            EVENTS.add("read " + Backend.holds(user));
        }
    }

    @Test
    void theDataOfAMethodSourceLastsForAllItsRows() {
        assertThat(Suites.failures(Suites.run(RowsFromData.class))).isEmpty();
        assertThat(EVENTS).containsExactly("+user", "+user", "read true", "read true", "-user", "-user");
    }

    @WithTestData(Backend.class)
    static class InSuite {
        @Test
        void test(@SuiteScope TestData suite) {
            suite.have(
                    "user",
                    label(suite.summary().test() + suite.summary().records().size()));
        }
    }

    static class AlsoInSuite extends InSuite {}

    @ParameterizedTest
    @ValueSource(strings = {"true", "false"})
    void suiteDataOutlivesEveryClass(String closesAutoCloseables) {
        var settings = Map.of("junit.jupiter.extensions.store.close.autocloseable.enabled", closesAutoCloseables);
        assertThat(Suites.failures(Suites.run(settings, InSuite.class, AlsoInSuite.class)))
                .isEmpty();
        assertThat(EVENTS).containsExactly("+suite0", "+suite1", "-suite1", "-suite0");
    }

    @WithTestData(Backend.class)
    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class KeepsItsScope {
        static TestData finished;

        @Test
        void first(TestData I) {
            finished = I;
        }

        @Test
        void second(TestData I) {
            assertThatThrownBy(CompletableFuture.runAsync(() -> finished.have("user"))::join)
                    .hasMessageContaining("KeepsItsScope.first is closed");
            assertThat(I.summary().records()).isEmpty();
        }
    }

    @Test
    void theScopeOfAFinishedTestTakesNothing() {
        Suites.run(KeepsItsScope.class).testEvents().assertStatistics(tests -> tests.succeeded(2));
        assertThat(EVENTS).isEmpty();
    }
}
