package dev.datafactory.schema;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Steers a {@link Shape} towards values that break a keyword. The validator has the last word on whether they do. */
final class Negation {
    private static final int DEEPEST = 20;

    private final Expansion expansion;
    private final Shape shape;
    private int steps;

    Negation(Expansion expansion) {
        this.expansion = expansion;
        this.shape = expansion.shape;
    }

    /** Breaks one keyword of the schema, if possible one that leaves the value of a kind that was asked for. */
    void avoid(Node node) {
        if (node.isFalse() || ++steps > DEEPEST * DEEPEST) {
            return;
        }
        List<Runnable> ways = new ArrayList<>();
        JsonNodes.names(node.json).forEach(keyword -> ways.addAll(ways(node, keyword)));
        expansion.alternatives += ways.size();
        if (ways.isEmpty()) {
            throw new Unmet(node, "the value must not match this schema, and every value that is left does");
        }
        expansion.pick(ways).run();
    }

    /** The ways to break a keyword that the shape does not plainly rule out. */
    List<Runnable> ways(Node node, String keyword) {
        Set<Kind> kinds = Kind.describedBy(keyword);
        if (!node.has(keyword)) {
            return List.of();
        } else if (kinds.isEmpty()) {
            return general(node, keyword);
        } else if (Collections.disjoint(kinds, shape.kinds)) {
            return List.of();
        }
        List<Runnable> ways = kinds.contains(Kind.OBJECT)
                ? ofObject(node, keyword)
                : kinds.contains(Kind.ARRAY) ? ofArray(node, keyword) : ofScalar(node, keyword);
        return each(ways, way -> {
            shape.kinds.retainAll(kinds);
            way.run();
        });
    }

    private List<Runnable> general(Node node, String keyword) {
        return switch (keyword) {
            case "type" ->
                when(
                        !Kind.ofType(node.get(keyword)).containsAll(shape.kinds),
                        () -> shape.kinds.removeAll(Kind.ofType(node.get(keyword))));
            case "enum", "const" -> when(true, () -> shape.noisy = true);
            case "$ref" -> when(true, () -> avoid(node.target()));
            case "allOf" -> each(node.children(keyword), this::avoid);
            case "anyOf" -> when(true, () -> shape.excluded.addAll(node.children(keyword)));
            case "oneOf" ->
                List.of(() -> shape.excluded.addAll(node.children(keyword)), () -> {
                    expansion.include(expansion.pick(node.children(keyword)), node);
                    expansion.include(expansion.pick(node.children(keyword)), node);
                });
            case "not" -> each(node.children(keyword), inner -> expansion.include(inner, node));
            case "then" ->
                each(node.children("if"), condition -> {
                    expansion.include(condition, node);
                    avoid(node.child(keyword));
                });
            case "else" ->
                each(node.children("if"), condition -> {
                    shape.excluded.add(condition);
                    avoid(node.child(keyword));
                });
            default -> List.of();
        };
    }

    private List<Runnable> ofScalar(Node node, String keyword) {
        JsonNode value = node.get(keyword);
        return switch (keyword) {
            case "minimum", "exclusiveMinimum" ->
                when(value.isNumber(), () -> shape.bounds.below(value.decimalValue(), keyword.equals("minimum")));
            case "maximum", "exclusiveMaximum" ->
                when(value.isNumber(), () -> shape.bounds.above(value.decimalValue(), keyword.equals("maximum")));
            case "minLength" -> fewer(shape.length, value);
            case "maxLength" -> more(shape.length, value);
            case "pattern", "format", "multipleOf" -> when(true, () -> shape.noisy = true);
            default -> List.of();
        };
    }

    private List<Runnable> ofArray(Node node, String keyword) {
        JsonNode value = node.get(keyword);
        List<Node> tuple = Shape.tuple(node);
        if (value.isArray()) {
            return each(IntStream.range(0, tuple.size()).boxed().toList(), index -> breakItem(index, tuple.get(index)));
        }
        return switch (keyword) {
            case "minItems" -> fewer(shape.items, value);
            case "maxItems" -> more(shape.items, value);
            case "items", "additionalItems", "unevaluatedItems" ->
                when(true, () -> breakItem(tuple.size(), node.child(keyword)));
            case "contains", "minContains" -> each(node.children("contains"), shape.excludedItems::add);
            case "uniqueItems" ->
                when(value.booleanValue() && !shape.unique, () -> {
                    shape.items.atLeast(2);
                    shape.repeatsAnItem = true;
                });
            default -> List.of();
        };
    }

    private void breakItem(int index, Node schema) {
        shape.items.atLeast(index + 1);
        shape.exclude(index, schema);
    }

    private List<Runnable> ofObject(Node node, String keyword) {
        JsonNode value = node.get(keyword);
        return switch (keyword) {
            case "minProperties" -> fewer(shape.properties, value);
            case "maxProperties" -> more(shape.properties, value);
            case "required" -> each(optional(JsonNodes.texts(value)), shape.forbidden::add);
            case "properties" -> each(JsonNodes.names(value), name -> breakProperty(name, node.child(keyword, name)));
            case "additionalProperties", "unevaluatedProperties" ->
                when(!value.booleanValue(), () -> {
                    List<String> names = new ArrayList<>(shape.names());
                    names.removeIf(node.get("properties")::has);
                    names.add("unexpected" + expansion.random.nextInt(100));
                    breakProperty(expansion.pick(names), node.child(keyword));
                });
            case "patternProperties" ->
                each(JsonNodes.names(value), pattern -> {
                    String name = node.set.regex(pattern).sample(expansion.random, 0, Integer.MAX_VALUE, false);
                    breakProperty(String.valueOf(name), node.child(keyword, pattern));
                });
            case "propertyNames" ->
                when(
                        true,
                        () -> shape.required.add(TextValues.noise(expansion.random, 1 + expansion.random.nextInt(40))));
            default ->
                each(JsonNodes.names(value), trigger -> {
                    shape.required.add(trigger);
                    List<String> dependents = optional(JsonNodes.texts(value.path(trigger)));
                    if (!value.path(trigger).isArray()) {
                        avoid(node.child(keyword, trigger));
                    } else if (!dependents.isEmpty()) {
                        shape.forbidden.add(expansion.pick(dependents));
                    }
                });
        };
    }

    private List<String> optional(List<String> names) {
        return names.stream().filter(name -> !shape.required.contains(name)).toList();
    }

    private void breakProperty(String name, Node schema) {
        shape.required.add(name);
        shape.exclude(name, schema);
    }

    private static List<Runnable> fewer(Range range, JsonNode least) {
        return when(range.min < Range.count(least), () -> range.atMost(Range.count(least) - 1));
    }

    private static List<Runnable> more(Range range, JsonNode most) {
        return when(range.max > Range.count(most), () -> range.atLeast(Range.count(most) + 1));
    }

    private static List<Runnable> when(boolean possible, Runnable way) {
        return possible ? List.of(way) : List.of();
    }

    private static <T> List<Runnable> each(List<T> options, Consumer<T> way) {
        return options.stream()
                .<Runnable>map(option -> () -> way.accept(option))
                .toList();
    }
}
