package dev.datafactory.junit;

import static dev.datafactory.testing.Backend.EVENTS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.datafactory.ApiDataFactory;
import dev.datafactory.DataRecord;
import dev.datafactory.TestData;
import dev.datafactory.testing.Backend;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

class RegistrationTest {
    static class Unregistered {
        @Test
        void test(TestData I) {
            I.have("user");
        }
    }

    static class ByField extends Unregistered {
        static final ApiDataFactory FACTORIES = new Backend().get();

        @RegisterExtension
        static final TestDataExtension DATA = TestDataExtension.of(() -> FACTORIES);
    }

    static class ByInstanceField {
        @RegisterExtension
        final TestDataExtension data = TestDataExtension.of(() -> ByField.FACTORIES);

        @Test
        void test(@ClassScope TestData I) {
            I.have("user");
        }
    }

    @Retention(RetentionPolicy.RUNTIME)
    @WithTestData(Backend.class)
    @interface EndToEnd {}

    @EndToEnd
    static class ByOwnAnnotation extends Unregistered {}

    @WithTestData(Backend.class)
    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    static class OneInstance {
        private final DataRecord user;

        OneInstance(TestData I) {
            user = I.have("user");
        }

        @RepeatedTest(2)
        void test() {
            assertThat(Backend.holds(user)).isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {ByField.class, ByInstanceField.class, ByOwnAnnotation.class, OneInstance.class})
    void eachWayToRegisterWorks(Class<?> suite) {
        assertThat(Suites.failures(Suites.run(suite))).isEmpty();
        assertThat(EVENTS).containsExactly("+user", "-user");
    }

    @Test
    void noRegistrationPrintsWhatToDo() {
        PrintStream original = System.err;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setErr(new PrintStream(printed, true, StandardCharsets.UTF_8));
        try {
            LauncherFactory.create()
                    .execute(LauncherDiscoveryRequestBuilder.request()
                            .selectors(DiscoverySelectors.selectClass(Unregistered.class))
                            .build());
        } finally {
            System.setErr(original);
        }
        assertThat(printed.toString(StandardCharsets.UTF_8)).contains("test(TestData)", "Put @WithTestData(");
    }

    @ExtendWith(TestDataExtension.class)
    static class WithoutFactories extends Unregistered {}

    record NeedsArgument(String url) implements Supplier<ApiDataFactory> {
        @Override
        public ApiDataFactory get() {
            throw new AssertionError(url);
        }
    }

    @WithTestData(NeedsArgument.class)
    static class WithoutConstructor extends Unregistered {}

    static class WithNull extends Unregistered {
        @RegisterExtension
        static final TestDataExtension DATA = TestDataExtension.of(() -> null);
    }

    @WithTestData(Backend.class)
    static class WithTwoScopes {
        @Test
        void test(@ClassScope @SuiteScope TestData I) {}
    }

    @Test
    void aWrongRegistrationSaysWhatToDo() {
        Map.of(
                        WithoutFactories.class, "Put @WithTestData(MyFactories.class) on WithoutFactories",
                        WithoutConstructor.class, "Give it a constructor without parameters",
                        WithNull.class, "gave no ApiDataFactory",
                        WithTwoScopes.class, "Remove one of them")
                .forEach((suite, remedy) -> assertThat(Suites.failures(Suites.run(suite)))
                        .singleElement()
                        .asString()
                        .contains(remedy));
    }

    static class Counting extends Backend {
        static final AtomicInteger ASKED = new AtomicInteger();

        @Override
        public ApiDataFactory get() {
            ASKED.incrementAndGet();
            return super.get();
        }
    }

    @WithTestData(Counting.class)
    static class First extends Unregistered {}

    static class Second extends First {}

    @Test
    void aSupplierIsAskedOnce() {
        Suites.run(First.class, Second.class).testEvents().assertStatistics(tests -> tests.succeeded(2));
        assertThat(Counting.ASKED).hasValue(1);
    }
}
