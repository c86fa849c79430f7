package dev.datafactory.values;

import static dev.datafactory.values.Samples.assertRefused;
import static dev.datafactory.values.Samples.many;
import static dev.datafactory.values.Samples.registry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.datafactory.ApiDataFactory;
import dev.datafactory.Factory;
import dev.datafactory.Generator;
import dev.datafactory.TestData;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UniqueTest {
    @TempDir
    Path journal;

    @Test
    void valuesDifferAcrossCallsAttributesFactoriesTestsRetriesAndRuns() {
        Generator name = g -> g.unique().name("n");
        Factory user = Factory.named("user")
                .attr("a", name)
                .attr("b", g -> g.unique().name("n") + " " + g.unique().name("n"));
        Factory team = Factory.named("team").attr("a", name).attr("b", name);
        List<String> all = new ArrayList<>();
        for (String run : List.of("r1", "r2")) {
            ApiDataFactory factories = registry(user, user.extend("admin"), team)
                    .run(run)
                    .journal(journal)
                    .build();
            try (TestData first = factories.open("one");
                    TestData retry = factories.open("one");
                    TestData other = factories.open("two")) {
                for (TestData scope : List.of(first, retry, other)) {
                    Stream.of("user", "admin", "team")
                            .flatMap(factory -> scope.blueprint(factory).build(200).stream())
                            .forEach(record ->
                                    all.addAll(List.of((record.text("a") + " " + record.text("b")).split(" "))));
                }
            }
        }
        assertThat(Set.copyOf(all)).hasSize(2 * 3 * 200 * 8);
    }

    @Test
    void manyRecordsNeverRepeat() {
        assertThat(Set.copyOf(many(100_000, g -> g.unique().name("", 4)))).hasSize(100_000);
        assertThat(Set.copyOf(many(20_000, g -> UUID.fromString(g.unique().uuid()))))
                .hasSize(20_000)
                .allMatch(id -> id.version() == 4);
    }

    @Test
    void namesAndAddressesAreAsciiWhateverThePrefixAndLocale() {
        Map.of("My Tag!", "my-tag-", "İSTANBUL", "istanbul-", "--Größe__x--", "grosse-x-", "日本", "", "", "")
                .forEach((prefix, start) -> assertThat(
                                Samples.<String>one(g -> g.unique().name(prefix)))
                        .matches(start + "[a-z0-9]{10}"));
        for (String tag : List.of("de", "tr-TR", "ru", "ja")) {
            assertThat(many(
                            Locale.forLanguageTag(tag),
                            700,
                            g -> g.unique().email() + " " + g.unique().userName()))
                    .allMatch(
                            text -> text.matches("[a-z]+\\.[a-z]+\\.[a-z0-9]{10}@example\\.com [a-z][a-z0-9]{10,19}"));
        }
    }

    @Test
    void aLengthLimitHolds() {
        for (int limit = 14; limit < 45; limit++) {
            int max = limit;
            assertThat(Set.copyOf(many(300, g -> g.unique().email(max))))
                    .hasSize(300)
                    .allMatch(
                            email -> email.length() <= max && email.matches("[a-z0-9]+(\\.[a-z0-9]+)*@example\\.com"));
        }
        assertThat(Set.copyOf(many(36, g -> g.unique().name("tag", 5))))
                .hasSize(36)
                .allMatch(name -> name.matches("tag-."));
    }

    @Test
    void aRangeIsUsedUpExactlyAndThenRefused() {
        for (int size = 1; size < 70; size++) {
            int max = size - 6;
            assertThat(many(size, g -> g.unique().intBetween(-5, max)))
                    .containsExactlyInAnyOrderElementsOf(
                            IntStream.rangeClosed(-5, max).boxed().toList());
        }
        assertThat(Set.copyOf(many(500, g -> g.unique().longBetween(Long.MIN_VALUE, Long.MAX_VALUE))))
                .hasSize(500);
        assertThat(Set.copyOf(many(500, g -> g.unique().longBetween(-5, Long.MAX_VALUE))))
                .hasSize(500)
                .allMatch(n -> n >= -5);
        assertThat(many(2, g -> g.unique().pick(List.of("a", "b", "a")))).containsExactlyInAnyOrder("a", "b");
        assertThatThrownBy(() -> many(11, g -> g.unique().intBetween(1, 10)))
                .hasMessageContainingAll("\"value\" of \"thing\"", "only 10 unique values", "record 11");
        assertThatThrownBy(() -> many(37, g -> g.unique().name("tag", 5)))
                .hasMessageContaining("only 36 unique values");
        assertRefused(g -> g.unique().email(12), "needs 13 characters");
        assertRefused(g -> g.unique().name("prefix", 7), "leaves no room");
    }
}
