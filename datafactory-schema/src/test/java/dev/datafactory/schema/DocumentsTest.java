package dev.datafactory.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.datafactory.DataFactoryException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentsTest extends SchemaFixture {
    @AutoClose
    final Server server = new Server();

    @Test
    void referencesReachFilesOfEitherFormat() {
        file(
                "shared/code.json",
                "\uFEFF{\"definitions\": {\"code\": {\"$ref\": \"../a b/value.yaml\"}}}".replace("a b", "a%20b"));
        file("a b/value.yaml", "const: 5");

        assertThat(values("$ref: 'shared/code.json#/definitions/code'")).containsOnly(5);
    }

    @Test
    void aSchemaWithAWebAddressFindsItsNeighbours() {
        file("address.json", "{\"const\": 1}");

        assertThat(values("{$id: '" + server.url() + "/s/user.json', allOf: [{$ref: address.json}]}"))
                .containsOnly(1);
        assertThat(server.requests).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"$ref", "$schema"})
    void nothingIsFetchedUnlessItsHostIsAllowed(String keyword) {
        Path schema = file("{" + keyword + ": '" + server.url() + "/other.json?key=hunter2'}");

        assertThatThrownBy(() -> Schemas.value(schema))
                .isInstanceOf(DataFactoryException.class)
                .hasMessageContaining("allowRemoteRefs(\"127.0.0.1\")")
                .hasMessageNotContaining("hunter2");
        assertThatThrownBy(() ->
                        values(Schemas.read(schema).allowRemoteRefs("localhost").value(), 1))
                .hasMessageContaining("not fetched");
        assertThat(server.requests).isEmpty();
    }

    @Test
    void anAllowedHostIsAskedOnceAndMayNotNameAFile() {
        JsonSchema schema =
                Schemas.read(file("$ref: " + server.url() + "/other.json")).allowRemoteRefs("127.0.0.1");
        server.answer = request -> Map.of("const", 3);

        assertThat(values(schema.value(), 5)).containsOnly(3);
        assertThat(server.requests).hasSize(1);

        server.answer = request -> Map.of("$ref", file("const: 4").toUri().toString());
        assertThatThrownBy(schema::value).hasMessageContaining("names a local file");
    }

    @Test
    void yamlKeepsTextAsItWasTypedAndExpandsAliases() {
        assertThat(values("const: [no, 007, 2024-01-02, '1.10', 1_000, ~]").get(0))
                .isEqualTo(Arrays.asList("no", "007", "2024-01-02", "1.10", "1_000", null));
        assertThat(values("{x-base: &base {type: integer, minimum: 4, maximum: 9}, <<: *base, maximum: 4}"))
                .containsOnly(4);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "{properties: {a: {type: strin}}} | #/properties/a/type",
                "{properties: {a: {minLength: -1}}} | #/properties/a/minLength",
                "{properties: {a: {pattern: '('}}} | no regular expression",
                "{properties: {a: {$ref: '#/nowhere'}}} | #/properties/a",
                "{properties: {a: {$ref: missing.json}}} | There is no file",
                "{type: string, type: integer} | repeated at line 1",
                "{type: [string | not YAML at line 1",
                "<html></html> | HTML",
                "[1, 2] | not valid",
                "\"\" | empty"
            })
    void aFaultyDocumentIsRefusedAsItIsRead(String schema, String reason) {
        assertThatThrownBy(() -> Schemas.value(file(schema)))
                .isInstanceOf(DataFactoryException.class)
                .hasMessageContainingAll("schema1.yaml", reason);
    }

    @Test
    void aliasesThatMultiplyAreRefused() {
        StringBuilder yaml = new StringBuilder("a0: &a0 [x, x]\n");
        for (int i = 1; i < 40; i++) {
            yaml.append("a" + i + ": &a" + i + " [*a" + (i - 1) + ", *a" + (i - 1) + "]\n");
        }

        assertThatThrownBy(() -> values(yaml.toString())).hasMessageContaining("aliases expand");
        assertThatThrownBy(() -> values("&a {not: *a}")).hasMessageContaining("aliases expand");
    }

    @Test
    void referencesThatMultiplyOrLoopAreRefused() {
        StringBuilder yaml = new StringBuilder("$ref: '#/definitions/a40'\ndefinitions:\n  a0: {type: integer}\n");
        for (int i = 1; i <= 40; i++) {
            yaml.append("  a" + i + ": {allOf: [" + ("{$ref: '#/definitions/a" + (i - 1) + "'},").repeat(2) + "]}\n");
        }

        assertThatThrownBy(() -> values(yaml.toString())).hasMessageContaining("more work than the limit");
        assertThatThrownBy(() -> values("$ref: '#'")).hasMessageContaining("refers to itself without end");
    }

    @Test
    void hugeValuesAndDeepDocumentsAreRefused() {
        assertThatThrownBy(() -> values(
                        "{type: array, minItems: 9000, items: {type: array, minItems: 9000, items: {const: 1}}}"))
                .hasMessageContaining("more work than the limit");
        assertThatThrownBy(() -> values("{type: array, minItems: 9000, items: {type: string, minLength: 900000}}"))
                .hasMessageContaining("more work than the limit");
        assertThatThrownBy(() -> values("{not: ".repeat(5000) + "{}" + "}".repeat(5000)))
                .hasMessageContaining("limit");
        assertThatThrownBy(() -> Schemas.value(file("deep.json", "{\"not\":".repeat(5000))))
                .hasMessageContaining("limit");
        assertThatThrownBy(() -> Schemas.value(file("big.json", "{\"minimum\": 1e999999999}")))
                .hasMessageContaining("exponent");
    }

    @Test
    void aPatternThatBacktracksWithoutEndIsStopped() {
        assertThatThrownBy(() -> values("{pattern: '^(.*a){25}$', const: " + "a".repeat(60) + "b}"))
                .hasMessageContaining("too many steps");
    }
}
