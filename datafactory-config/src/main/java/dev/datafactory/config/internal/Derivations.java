package dev.datafactory.config.internal;

import dev.datafactory.Definition;
import dev.datafactory.Factory;
import dev.datafactory.schema.Schemas;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads an entry of "derive", after finding the artifacts that it needs. */
final class Derivations {
    private Derivations() {}

    /** Empty after a mistake, when it is not known which factories the source would give. */
    static Optional<List<Definition>> derive(Reading reading, Node source, Stores stores) {
        List<String> kinds =
                Stream.of("openapi", "graphql", "tables").filter(source::has).toList();
        if (kinds.size() != 1) {
            reading.problem(source, "give exactly one of \"openapi\", \"graphql\" and \"tables\".");
            return Optional.empty();
        }
        Node from = source.get(kinds.get(0));
        if (Objects.equals(from.value(), false)) {
            return Optional.of(List.of());
        } else if (source.has("tables")) {
            return tables(reading, source, stores);
        }
        boolean schema = Artifact.SCHEMA.isAvailable(reading, from);
        if (!(source.has("openapi") || Artifact.GRAPHQL.isAvailable(reading, from)) || !schema) {
            return Optional.empty();
        }
        return stores.api(source)
                .flatMap(api -> reading.text(from)
                        .flatMap(location -> reading.attempt(
                                from,
                                () -> source.has("openapi")
                                        ? ApiSchemas.openApi(reading, source, stores, api, location)
                                        : ApiSchemas.graphQl(reading, source, stores, api, location))));
    }

    static Optional<Factory> factory(Reading reading, String name, Node schema) {
        return Artifact.SCHEMA.isAvailable(reading, schema)
                ? reading.text(schema)
                        .flatMap(location ->
                                reading.attempt(schema, () -> Schemas.factory(name, reading.file(location))))
                : Optional.empty();
    }

    private static Optional<List<Definition>> tables(Reading reading, Node source, Stores stores) {
        Stream.of("api", "headers", "permanent", "requiredOnly")
                .filter(source::has)
                .forEach(key -> reading.problem(source.get(key), "this key does not apply to tables. Remove it."));
        Node from = source.get("tables");
        return stores.tables(from)
                .flatMap(tables -> reading.attempt(from, tables::all))
                .map(all -> {
                    List<String> names = all.stream()
                            .map(definition -> definition.factory().name())
                            .toList();
                    List<Node> only = source.get("only").items();
                    only.forEach(name -> reading.known(name, "table", name.written(), names));
                    return all.stream()
                            .filter(definition -> only.isEmpty()
                                    || only.stream()
                                            .anyMatch(name -> name.written()
                                                    .equals(definition.factory().name())))
                            .toList();
                });
    }
}
