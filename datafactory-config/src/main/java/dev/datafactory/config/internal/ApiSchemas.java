package dev.datafactory.config.internal;

import dev.datafactory.DataFactoryException;
import dev.datafactory.Definition;
import dev.datafactory.graphql.GraphQlApi;
import dev.datafactory.schema.Derived;
import dev.datafactory.schema.GraphQlSchema;
import dev.datafactory.schema.OpenApi;
import dev.datafactory.spi.Store;
import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Derives factories from an OpenAPI document or a GraphQL schema. */
final class ApiSchemas {
    private ApiSchemas() {}

    static List<Definition> openApi(Reading reading, Node source, Stores stores, Api api, String location) {
        OpenApi document = location.matches("(?i)https?://.*")
                ? fetch(reading, source, api, location)
                : OpenApi.read(reading.file(location));
        document = source.isOn("requiredOnly") ? document.requiredOnly() : document;
        return select(
                reading,
                source,
                document.against(api.rest()),
                name -> stores.changes(name, false).map(keys -> store -> Resources.change(reading, store, keys)));
    }

    private static OpenApi fetch(Reading reading, Node source, Api api, String url) {
        api.guard().accept(url);
        Map<String, String> headers = new LinkedHashMap<>();
        source.get("headers")
                .entries()
                .forEach((name, value) -> reading.text(value).ifPresent(text -> headers.put(name, text)));
        try {
            return OpenApi.read(URI.create(url), headers);
        } catch (IllegalArgumentException e) {
            throw new DataFactoryException("this is no valid URL. Escape its spaces and braces.");
        }
    }

    static List<Definition> graphQl(Reading reading, Node source, Stores stores, Api api, String location) {
        GraphQlApi graph = Mutations.graph(api);
        GraphQlSchema schema;
        if (source.isOn("graphql")) {
            api.guard().accept(graph.toString());
            schema = GraphQlSchema.introspect(graph);
        } else {
            schema = GraphQlSchema.read(reading.file(location));
        }
        schema = source.isOn("requiredOnly") ? schema.requiredOnly() : schema;
        return select(
                reading,
                source,
                schema.against(graph),
                name -> stores.changes(name, true).map(keys -> store -> Mutations.change(reading, store, keys)));
    }

    private static <S extends Store> List<Definition> select(
            Reading reading, Node source, Derived<S> all, Function<String, Optional<UnaryOperator<S>>> changes) {
        Derived<S> derived = reading.apply(all, source.get("only"), reading::someTexts, Derived::only);
        derived = reading.apply(derived, source.get("permanent"), reading::texts, Derived::permanent);
        for (String name : derived.names()) {
            Optional<UnaryOperator<S>> change = changes.apply(name);
            derived = change.isPresent() ? derived.store(name, change.get()) : derived;
        }
        reading.reports.add(derived.report());
        List<Definition> definitions = new ArrayList<>();
        derived.forEach(definitions::add);
        return definitions;
    }
}
