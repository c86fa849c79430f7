package dev.datafactory.junit;

import static dev.datafactory.testing.Backend.EVENTS;
import static dev.datafactory.testing.Backend.ROWS;
import static dev.datafactory.testing.Backend.label;
import static org.assertj.core.api.Assertions.assertThat;

import dev.datafactory.DataRecord;
import dev.datafactory.TestData;
import dev.datafactory.testing.Backend;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InvocationsTest {
    private static final Set<String> NAMES = ConcurrentHashMap.newKeySet();
    private static final Set<String> EMAILS = ConcurrentHashMap.newKeySet();

    @BeforeEach
    void forget() {
        NAMES.clear();
        EMAILS.clear();
    }

    @WithTestData(Backend.class)
    static class Many {
        static final CyclicBarrier PAIR = new CyclicBarrier(2);

        @BeforeEach
        void setUp(TestData I) {
            EMAILS.add(I.have("user").text("email"));
        }

        @RepeatedTest(4)
        void repeated(TestData I) throws Exception {
            use(I);
        }

        @ParameterizedTest
        @ValueSource(strings = {"same", "same"})
        void parameterized(String unused, TestData I) throws Exception {
            use(I);
        }

        private void use(TestData I) throws Exception {
            DataRecord user = I.have("user");
            PAIR.await(30, TimeUnit.SECONDS);
            assertThat(Backend.holds(user)).isTrue();
            assertThat(I.summary().records()).hasSize(2);
            NAMES.add(I.summary().test().replace("InvocationsTest$Many.", ""));
            EMAILS.add(user.text("email"));
        }
    }

    @Test
    void parallelInvocationsHaveAScopeEach() {
        var parallel = Map.of(
                "junit.jupiter.execution.parallel.enabled", "true",
                "junit.jupiter.execution.parallel.mode.default", "concurrent",
                "junit.jupiter.execution.parallel.config.strategy", "fixed",
                "junit.jupiter.execution.parallel.config.fixed.parallelism", "10");

        assertThat(Suites.failures(Suites.run(parallel, Many.class))).isEmpty();
        assertThat(NAMES)
                .containsExactlyInAnyOrder(
                        "repeated[1]",
                        "repeated[2]",
                        "repeated[3]",
                        "repeated[4]",
                        "parameterized[1]",
                        "parameterized[2]");
        assertThat(EMAILS).hasSize(12);
        assertThat(ROWS).isEmpty();
    }

    @WithTestData(Backend.class)
    @ParameterizedClass
    @ValueSource(strings = {"a", "b"})
    static class Template {
        @Parameter
        String name;

        @RepeatedTest(1)
        void test(TestData I, @ClassScope TestData ofClass) {
            NAMES.add(I.summary().test());
            ofClass.have("user", label(name));
        }
    }

    @Test
    void aParameterizedClassHasOneClassScope() {
        assertThat(Suites.failures(Suites.run(Template.class))).isEmpty();
        assertThat(NAMES)
                .containsExactlyInAnyOrder(
                        "InvocationsTest$Template.test[1][1]", "InvocationsTest$Template.test[2][1]");
        assertThat(EVENTS).containsExactly("+a", "+b", "-b", "-a");
    }

    @WithTestData(Backend.class)
    static class Once {
        @Test
        void test(TestData I) {
            EMAILS.add(I.have("user").text("email"));
        }
    }

    @Test
    void aRerunGetsOtherUniqueValues() {
        Suites.run(Once.class);
        Suites.run(Once.class);
        assertThat(EMAILS).hasSize(2);
    }
}
