package dev.datafactory.schema;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** All that one attempt at a value must meet, once each choice between subschemas is made. */
final class Shape {
    /** The schemas that apply, each with the one that brought it in, or with itself. */
    final Map<Node, Node> members = new LinkedHashMap<>();
    /** Schemas that the value must not match. */
    final List<Node> excluded = new ArrayList<>();

    final Set<Kind> kinds = EnumSet.allOf(Kind.class);
    /** The kinds that the keywords speak of, which are tried first. */
    final Set<Kind> described = EnumSet.noneOf(Kind.class);

    final Bounds bounds = new Bounds();
    final Range length = new Range();
    final Range items = new Range();
    final Range properties = new Range();
    final List<SchemaPattern> patterns = new ArrayList<>();
    final Set<String> required = new LinkedHashSet<>();
    final Set<String> forbidden = new HashSet<>();

    /** By property name or item index, the schemas that this part must not match. */
    final Map<Object, List<Node>> excludedParts = new HashMap<>();

    final List<Node> excludedItems = new ArrayList<>();

    @Nullable
    JsonNode candidates;

    String format = "";
    boolean typed;
    boolean unique;
    boolean repeatsAnItem;
    /** Whether text should be arbitrary, so as to miss a pattern or a format. */
    boolean noisy;

    private final Object origin;
    private final String ignored;

    /** The ignored keyword, if not empty, is the one that the value is meant to break. */
    Shape(Object origin, String ignored) {
        this.origin = origin;
        this.ignored = ignored;
    }

    /** Takes on a schema's own constraints, and returns false if it had them already. */
    boolean add(Node node, Node parent) {
        if (members.putIfAbsent(node, parent) != null) {
            return false;
        } else if (node.isFalse()) {
            throw new Unmet(node, "it is false, which allows nothing");
        }
        for (Map.Entry<String, JsonNode> entry : node.json.properties()) {
            if (has(node, entry.getKey())) {
                described.addAll(Kind.describedBy(entry.getKey()));
                merge(node, entry.getKey(), entry.getValue());
            }
        }
        return true;
    }

    private void merge(Node node, String keyword, JsonNode value) {
        switch (keyword) {
            case "type" -> {
                typed = true;
                kinds.retainAll(Kind.ofType(value));
            }
            case "const" -> candidates = JsonNodes.NODES.arrayNode().add(value);
            case "enum" -> candidates = candidates != null && candidates.size() <= value.size() ? candidates : value;
            case "minimum" ->
                bounds.above(
                        value.decimalValue(), node.json.path("exclusiveMinimum").booleanValue());
            case "maximum" ->
                bounds.below(
                        value.decimalValue(), node.json.path("exclusiveMaximum").booleanValue());
            case "exclusiveMinimum" -> bounds.above(value.isNumber() ? value.decimalValue() : null, true);
            case "exclusiveMaximum" -> bounds.below(value.isNumber() ? value.decimalValue() : null, true);
            case "multipleOf" -> bounds.multipleOf(value.decimalValue());
            case "minLength" -> length.atLeast(Range.count(value));
            case "maxLength" -> length.atMost(Range.count(value));
            case "pattern" -> patterns.add(node.set.regex(value.asText()));
            case "format" -> format = value.asText();
            case "contentEncoding" ->
                format = format.isEmpty() && value.asText().equals("base64") ? "byte" : format;
            case "minItems" -> items.atLeast(Range.count(value));
            case "maxItems" -> items.atMost(Range.count(value));
            case "uniqueItems" -> unique |= value.booleanValue();
            case "minProperties" -> properties.atLeast(Range.count(value));
            case "maxProperties" -> properties.atMost(Range.count(value));
            case "required" -> required.addAll(JsonNodes.texts(value));
            default -> {}
        }
    }

    boolean has(Node node, String keyword) {
        return !keyword.equals(ignored) && node.has(keyword);
    }

    List<Node> having(String keyword) {
        return members.keySet().stream().filter(node -> has(node, keyword)).toList();
    }

    void exclude(Object part, Node node) {
        excludedParts.computeIfAbsent(part, key -> new ArrayList<>()).add(node);
    }

    /** The declared properties, then those that are only required. */
    Set<String> names() {
        Set<String> names = new LinkedHashSet<>();
        having("properties").forEach(node -> names.addAll(JsonNodes.names(node.get("properties"))));
        names.addAll(required);
        return names;
    }

    List<Node> schemasOf(String name) {
        return schemasOfPart("unevaluatedProperties", node -> {
            List<Node> found = new ArrayList<>();
            if (node.get("properties").has(name)) {
                found.add(node.child("properties", name));
            }
            node.named("patternProperties").forEach((pattern, schema) -> {
                if (node.set.regex(pattern).matches(name)) {
                    found.add(schema);
                }
            });
            return found.isEmpty() && has(node, "additionalProperties") ? node.children("additionalProperties") : found;
        });
    }

    /** An item that is there for a "contains" counts as evaluated by it. */
    List<Node> schemasOf(int index, boolean contained) {
        return schemasOfPart(contained ? "" : "unevaluatedItems", node -> {
            List<Node> tuple = tuple(node);
            String rest = node.get("items").isArray() ? "additionalItems" : "items";
            return index < tuple.size() ? List.of(tuple.get(index)) : has(node, rest) ? node.children(rest) : List.of();
        });
    }

    static List<Node> tuple(Node node) {
        return node.children(node.get("items").isArray() ? "items" : "prefixItems");
    }

    private List<Node> schemasOfPart(String unevaluated, Function<Node, List<Node>> own) {
        List<Node> found = new ArrayList<>();
        Set<Node> evaluating = new HashSet<>();
        for (Node member : members.keySet()) {
            if (found.addAll(own.apply(member))) {
                markUpwards(member, evaluating);
            }
        }
        List<Node> closing = having(unevaluated);
        for (int i = closing.size() - 1; i >= 0; i--) {
            if (!evaluating.contains(closing.get(i))) {
                found.add(closing.get(i).child(unevaluated));
                markUpwards(closing.get(i), evaluating);
            }
        }
        return found;
    }

    /** Adds a member, and those that brought it in. */
    void markUpwards(Node member, Set<Node> marked) {
        Node node = member;
        while (marked.add(node)) {
            node = members.getOrDefault(node, node);
        }
    }

    /** The path of the first schema that does more than refer to another. */
    @Override
    public String toString() {
        return members.keySet().stream()
                .filter(node -> !node.has("$ref"))
                .findFirst()
                .map(Node::toString)
                .orElseGet(origin::toString);
    }
}
