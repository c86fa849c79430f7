package dev.datafactory.schema;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaException;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import com.networknt.schema.dialect.DefaultDialectRegistry;
import com.networknt.schema.dialect.Dialect;
import com.networknt.schema.dialect.Dialects;
import com.networknt.schema.keyword.AnnotationKeyword;
import com.networknt.schema.path.NodePath;
import com.networknt.schema.path.PathType;
import dev.datafactory.DataFactoryException;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The schemas of some {@link Documents}, as the validator resolves them. Thread-safe. */
final class SchemaSet {
    private static final Set<String> ANNOTATIONS = Set.of("title", "description", "examples", "deprecated");
    private static final List<Dialect> DIALECTS = Stream.of(
                    Dialects.getDraft4(),
                    Dialects.getDraft6(),
                    Dialects.getDraft7(),
                    Dialects.getDraft201909(),
                    Dialects.getDraft202012())
            // The validator would log a warning for each keyword that it does not know.
            .map(dialect -> Dialect.builder(dialect)
                    .unknownKeywordFactory((name, context) -> new AnnotationKeyword(name))
                    .build())
            .toList();
    private static final SchemaRegistry META_SCHEMAS = SchemaRegistry.withDefaultDialect(
            SpecificationVersion.DRAFT_7,
            registry -> registry.schemaRegistryConfig(
                    config().formatAssertionsEnabled(false).build()));

    private final SchemaRegistry registry;
    private final IdentityHashMap<JsonNode, Node> nodes = new IdentityHashMap<>();
    private final Map<String, SchemaPattern> regexes = new ConcurrentHashMap<>();
    private final Set<Node> checked = new HashSet<>();

    SchemaSet(Documents documents, SpecificationVersion draft) {
        registry = SchemaRegistry.builder()
                .defaultDialectId(draft.getDialectId())
                .dialectRegistry(new DefaultDialectRegistry(DIALECTS))
                .nodeReader(new Parsed.Reader())
                .schemaLoader(loader -> loader.fetchRemoteResources(false)
                        .block(iri -> iri.toString().matches("(?is)(classpath|resource):.*"))
                        .resourceLoaders(loaders -> loaders.add(iri -> {
                            JsonNode tree = documents.get(URI.create(iri.toString()));
                            return () -> new Parsed(tree);
                        })))
                .schemaRegistryConfig(config().formatAssertionsEnabled(true)
                        .regularExpressionFactory(
                                pattern -> text -> regex(pattern).matches(text))
                        .build())
                .build();
    }

    private static SchemaRegistryConfig.Builder config() {
        return SchemaRegistryConfig.builder()
                .preloadSchema(false)
                .locale(Locale.ENGLISH)
                .pathType(PathType.JSON_POINTER);
    }

    SchemaPattern regex(String pattern) {
        return regexes.computeIfAbsent(pattern, SchemaPattern::new);
    }

    /** The schema that stands at a path within a document. */
    Node at(URI document, List<String> path, JsonNode json) {
        return guarded(Source.show(document), () -> {
            Node root = node(registry.getSchema(SchemaLocation.of(document.toString())));
            return path.isEmpty() ? root : root.within(json, path);
        });
    }

    Node node(Schema schema) {
        return node(schema.getSchemaNode(), () -> schema);
    }

    Node node(JsonNode json, Supplier<Schema> schema) {
        if (!json.isObject()) {
            // All booleans are one object, so they cannot be told apart by identity.
            return new Node(this, schema.get());
        }
        synchronized (nodes) {
            return nodes.computeIfAbsent(json, key -> new Node(this, schema.get()));
        }
    }

    /** Checks a schema, and all that it refers to, against its draft. Every reference is followed now, not in a test. */
    synchronized void check(Node root) {
        Set<Node> reached = guarded(root, () -> {
            Set<Node> seen = new HashSet<>();
            Deque<Node> targets = new ArrayDeque<>(List.of(root));
            while (!targets.isEmpty()) {
                Node target = targets.pop();
                if (!checked.contains(target) && seen.add(target)) {
                    requireValid(target.json, target.draft(), target.toString());
                    collectTargets(target, targets);
                }
            }
            return seen;
        });
        checked.addAll(reached);
    }

    private void collectTargets(Node node, Deque<Node> targets) {
        List<String> patterns = new ArrayList<>(JsonNodes.names(node.get("patternProperties")));
        patterns.addAll(JsonNodes.texts(node.get("pattern")));
        guarded(node, () -> {
            patterns.forEach(this::regex);
            return node.has("$ref") && targets.add(node.target());
        });
        node.subschemas().forEach(child -> collectTargets(child, targets));
    }

    static void requireValid(JsonNode schema, SpecificationVersion draft, String where) {
        for (com.networknt.schema.Error error :
                META_SCHEMAS.getSchema(SchemaLocation.of(draft.getDialectId())).validate(schema)) {
            NodePath at = error.getInstanceLocation();
            if (at.getNameCount() == 0
                    || !ANNOTATIONS.contains(at.getName(-1))
                    || "properties".equals(at.getNameCount() > 1 ? at.getName(at.getNameCount() - 2) : "")) {
                throw new Invalid(
                        "The schema is not valid at " + where + at + ": " + error.getMessage() + ". Correct it.");
            }
        }
    }

    /** Runs work that calls the validator, and turns its failures into ours. */
    static <T> T guarded(Object where, Supplier<T> work) {
        try {
            return work.get();
        } catch (Invalid e) {
            throw e;
        } catch (SchemaException | IllegalArgumentException | DataFactoryException e) {
            Throwable reason = e;
            while (!(reason instanceof DataFactoryException) && reason.getCause() != null) {
                reason = reason.getCause();
            }
            throw new Invalid("The schema at " + where + " cannot be used: " + reason.getMessage()
                    + (reason instanceof DataFactoryException ? "" : ". Correct it."));
        }
    }

    /** A fault of the schema, whose message already says where. */
    static final class Invalid extends DataFactoryException {
        private static final long serialVersionUID = 1L;

        Invalid(String message) {
            super(message);
        }
    }
}
