package dev.datafactory.values;

import static dev.datafactory.values.Samples.registry;
import static org.assertj.core.api.Assertions.assertThat;

import dev.datafactory.DataRecord;
import dev.datafactory.Factory;
import dev.datafactory.TextPattern;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** The examples of docs/values.md. */
class ValuesManualTest {
    private static DataRecord first(Factory factory) {
        return registry(factory).build().stream(factory.name(), 0, 1).toList().get(0);
    }

    @Test
    void overview() {
        Factory user = Factory.named("user")
                .attr("name", g -> g.person().fullName())
                .attr("email", g -> g.person().email())
                .attr("city", g -> g.fake().city())
                .attr("team", g -> g.unique().name("team"))
                .attr("joined", g -> g.fake().past(Duration.ofDays(365)))
                .attr("beer", g -> g.faker().beer().name());

        assertThat(first(user).text("team")).matches("team-[a-z0-9]{10}");
    }

    @Test
    void patterns() {
        TextPattern sku = TextPattern.named("sku", "[A-Z]{3}-\\d+").length(6, 10);
        Factory product = Factory.named("product").attr("sku", g -> g.unique().matching(sku));

        assertThat(sku.boundaries()).containsExactly("AAA-00", "ZZZ-99", "AAA-000000", "ZZZ-999999");

        assertThat(first(product).text("sku")).matches("[A-Z]{3}-\\d{2,6}");
    }
}
