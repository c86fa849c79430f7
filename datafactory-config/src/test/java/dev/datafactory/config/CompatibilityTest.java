package dev.datafactory.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.datafactory.ApiDataFactory;
import dev.datafactory.Attachment;
import dev.datafactory.DataRecord;
import dev.datafactory.Factory;
import dev.datafactory.Scenario;
import dev.datafactory.TestData;
import dev.datafactory.spi.Store;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files under compatibility/ are as release 0.1 reads them. They are never edited, only added to. */
class CompatibilityTest extends FilesTestBase {
    static final Path SAMPLES = Path.of("src/test/resources/compatibility/v1");

    private ApiDataFactory load(UnaryOperator<ConfigFile> options) {
        return options.apply(
                        ConfigFile.at(SAMPLES.resolve("datafactory.yml")).variable("JOURNAL", directory.toString()))
                .load()
                .register(Factory.named("tenant"))
                .build();
    }

    private static Map<String, String> endpoints(ApiDataFactory factories) {
        return factories.definitions().stream()
                .collect(Collectors.toMap(
                        definition -> definition.factory().name(),
                        definition -> definition.store().map(Store::endpoint).orElse("")));
    }

    @Test
    void opensVersionOneOfTheConfigurationWhole() {
        ApiDataFactory factories = load(file -> file);

        assertThat(factories.seed()).isEqualTo(42);
        assertThat(factories.run()).isEqualTo("r1");
        assertThat(endpoints(factories))
                .containsOnlyKeys(
                        "audit",
                        "note",
                        "label",
                        "address",
                        "user",
                        "guest",
                        "post",
                        "invoice",
                        "createTag",
                        "entry",
                        "tenant")
                .containsEntry("guest", "http://127.0.0.1:9/api")
                .containsEntry("invoice", "http://127.0.0.1:9/billing")
                .containsEntry("createTag", "http://127.0.0.1:9/api/graphql");
        assertThat(endpoints(load(file -> file.profile("staging"))))
                .containsEntry("user", "http://127.0.0.1:9/staging");
        try (TestData I = factories.open("test")) {
            DataRecord post = I.blueprint("post").build();
            DataRecord author = post.related("author");

            assertThat(author.toMap())
                    .containsOnlyKeys("name", "email", "role", "age", "pin", "address", "places")
                    .containsEntry("role", "admin")
                    .containsEntry("age", 40);
            assertThat(post.get("byline")).isEqualTo(author.get("name"));
            assertThat(author.text("email")).endsWith("@example.com");
            assertThat(author.text("places.1.city")).isNotEmpty();
            assertThat(author.toString()).doesNotContain(author.text("pin"));
            assertThat(I.blueprint("user").trait("german").build().toMap())
                    .containsEntry("role", "admin")
                    .doesNotContainKey("pin");
            assertThat(I.blueprint("note").build().toMap()).containsOnlyKeys("text");
            assertThat(errorOf(() -> I.blueprint("guest").build())).contains("requires [name]");
            assertThat(I.have("entry").get("note")).isEqualTo("fixed");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"fixture.yml", "fixture.json", "users.csv"})
    void opensVersionOneOfAFixtureWhole(String name) {
        ApiDataFactory factories = load(file -> file);

        try (TestData I = factories.open("test")) {
            Scenario.Records records =
                    I.build(Fixtures.at(SAMPLES.resolve(name)).against(factories));

            assertThat(records.names()).containsExactly("hello", "more", "ada");
            assertThat(records.get("ada").toMap())
                    .containsEntry("name", "Zoë Müller")
                    .containsEntry("age", 36)
                    .containsEntry("role", "admin");
            assertThat(records.get("hello").get("title")).isEqualTo("Hello from Zoë Müller");
            assertThat(((Attachment) records.get("hello").get("image")).content())
                    .asString()
                    .isEqualTo("A picture.");
            assertThat(records.all("more"))
                    .hasSize(2)
                    .allMatch(post -> post.related("author").equals(records.get("ada")));
        }
    }
}
