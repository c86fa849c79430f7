package dev.datafactory.demo.blog;

import graphql.ExecutionInput;
import graphql.GraphQL;
import graphql.GraphqlErrorBuilder;
import graphql.execution.DataFetcherResult;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.idl.RuntimeWiring;
import graphql.schema.idl.SchemaGenerator;
import graphql.schema.idl.SchemaParser;
import io.javalin.config.RoutesConfig;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The GraphQL API, as schema.graphqls describes it. A refusal is an error with {@code extensions.code}. */
final class GraphQlRoute {
    private final Content content;
    private final Sessions sessions;
    private @Nullable GraphQL graph;

    GraphQlRoute(Content content, Sessions sessions) {
        this.content = content;
        this.sessions = sessions;
    }

    void serve(RoutesConfig routes) {
        routes.post("/graphql", http -> {
            Input request = Input.json(http);
            Map<String, Object> variables = new HashMap<>();
            if (request.fields().get("variables") instanceof Map<?, ?> given) {
                given.forEach((name, value) -> variables.put(name.toString(), value));
            }
            http.json(graph().execute(ExecutionInput.newExecutionInput(request.text("query", 1, 100_000))
                            .operationName(request.has("operationName") ? request.text("operationName", 0, 200) : null)
                            .variables(variables)
                            .graphQLContext(Map.of(Caller.class, sessions.caller(http))))
                    .toSpecification());
        });
    }

    /** Built on first use, which halves the start of a blog whose tests need no GraphQL. */
    private synchronized GraphQL graph() {
        if (graph == null) {
            RuntimeWiring.Builder wiring = RuntimeWiring.newRuntimeWiring();
            content.byName().forEach((name, records) -> wire(wiring, name, records));
            wiring.type(
                    "Post",
                    type -> type.dataFetcher("author", field -> content.users().read(parent(field, "userId")))
                            .dataFetcher("comments", field -> content.comments().on(parent(field, "id"))));
            wiring.type(
                    "Comment",
                    type -> type.dataFetcher("author", field -> content.users().read(parent(field, "userId"))));
            graph = GraphQL.newGraphQL(new SchemaGenerator()
                            .makeExecutableSchema(
                                    new SchemaParser().parse(Resources.text("schema.graphqls")), wiring.build()))
                    .build();
        }
        return graph;
    }

    private static void wire(RuntimeWiring.Builder wiring, String name, Records records) {
        String type = name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
        wiring.type(
                "Query",
                query -> query.dataFetcher(name + "s", field -> records.list())
                        .dataFetcher(name, field -> find(records, field)));
        wiring.type(
                "Mutation",
                mutation -> mutation.dataFetcher(
                                "create" + type,
                                refusable(field -> records.create(
                                        new Input(field.getArgumentOrDefault("input", field.getArguments())),
                                        caller(field))))
                        .dataFetcher("delete" + type, refusable(field -> {
                            records.delete(Input.idOf(field.getArgument("id")), caller(field));
                            return true;
                        })));
    }

    private static @Nullable Map<String, Object> find(Records records, DataFetchingEnvironment field) {
        try {
            return records.read(Input.idOf(field.getArgument("id")));
        } catch (NotFoundResponse e) {
            return null;
        }
    }

    private static DataFetcher<Object> refusable(DataFetcher<Object> fetcher) {
        return field -> {
            try {
                return fetcher.get(field);
            } catch (HttpResponseException refusal) {
                return DataFetcherResult.newResult()
                        .error(GraphqlErrorBuilder.newError(field)
                                .message("%s", String.valueOf(refusal.getMessage()))
                                .extensions(Map.of(
                                        "code",
                                        HttpStatus.forStatus(refusal.getStatus())
                                                .name()))
                                .build())
                        .build();
            }
        };
    }

    private static Caller caller(DataFetchingEnvironment field) {
        return field.getGraphQlContext().getOrDefault(Caller.class, Caller.STRANGER);
    }

    private static long parent(DataFetchingEnvironment field, String key) {
        Map<String, Object> source = Objects.requireNonNull(field.getSource());
        return Input.idOf(source.get(key));
    }
}
