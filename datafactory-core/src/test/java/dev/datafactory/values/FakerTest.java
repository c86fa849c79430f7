package dev.datafactory.values;

import static dev.datafactory.values.Samples.many;
import static dev.datafactory.values.Samples.one;
import static dev.datafactory.values.Samples.registry;
import static dev.datafactory.values.Samples.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.datafactory.DataFactoryException;
import dev.datafactory.Factory;
import dev.datafactory.Gen;
import dev.datafactory.Generator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import net.datafaker.Faker;
import org.junit.jupiter.api.Test;

class FakerTest {
    private static List<String> twoBeersAround(Function<Gen, Object> between) {
        Factory thing = Factory.named("thing")
                .attr("value", g -> {
                    Faker faker = g.faker();
                    String first = faker.beer().name();
                    assertThat(between.apply(g)).isNotNull();
                    return first + faker.beer().name() + g.faker().address().city();
                })
                .attr("other", g -> g.faker().name().fullName());
        return texts(registry(thing).build().stream("thing", 0, 50), "value");
    }

    @Test
    void replaysWhateverRunsInTheMiddleOfAGenerator() {
        List<String> alone = twoBeersAround(g -> "");
        assertThat(Set.copyOf(alone)).hasSize(50);
        assertThat(twoBeersAround(g -> g.get("other"))).isEqualTo(alone);
        assertThat(twoBeersAround(g -> one(inner -> inner.faker().company().name())))
                .isEqualTo(alone);
    }

    @Test
    void oneInstanceServesAllRecordsEvenAfterFailures() {
        Faker first = one(Gen::faker);
        assertThatThrownBy(() -> one(g -> g.faker().expression("#{No.such}"))).isInstanceOf(DataFactoryException.class);
        assertThat(many(100, Gen::faker)).allSatisfy(faker -> assertThat(faker).isSameAs(first));
        assertThatThrownBy(() -> first.name().lastName()).hasMessageContaining("after its generator had returned");
    }

    @Test
    void addressesAndDomainsAreReservedOnes() {
        for (Locale locale : List.of(Locale.ENGLISH, Locale.GERMANY, Locale.forLanguageTag("tr-TR"))) {
            many(
                            locale,
                            30,
                            g -> List.of(
                                    g.faker().internet().emailAddress(),
                                    g.faker().internet().safeEmailAddress(),
                                    g.faker().internet().domainName(),
                                    g.faker().expression("#{Internet.webdomain}")))
                    .forEach(
                            texts -> assertThat(texts).allMatch(text -> text.matches(".*[@.]example\\.(com|org|net)")));
        }
    }

    @Test
    void aGeneratorThatIsReturnedMayUseTheOuterArgument() {
        Factory thing = Factory.named("thing")
                .attr(
                        "value",
                        g -> List.<Generator>of(
                                h -> g.unique().name("a"),
                                h -> h.unique().name("a"),
                                h -> g.unique().name("a")));
        assertThat((List<?>) registry(thing).build().stream("thing", 0, 1)
                        .toList()
                        .get(0)
                        .get("value"))
                .hasSize(3)
                .doesNotHaveDuplicates();
    }
}
