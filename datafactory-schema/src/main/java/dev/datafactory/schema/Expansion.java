package dev.datafactory.schema;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.Schema;
import dev.datafactory.internal.values.Draw;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;

/** Makes the choices of one attempt, between the branches of each combinator, and collects them in a {@link Shape}. */
final class Expansion {
    private static final List<String> DEPENDENCIES = List.of("dependencies", "dependentRequired", "dependentSchemas");

    final Shape shape;
    final Draw random;
    /** The branches that were taken. */
    final List<Node> taken = new ArrayList<>();
    /** How many other ways there were, roughly. With none, another attempt meets the same constraints. */
    int alternatives;

    boolean dynamic;

    private final Place place;
    private final Map<Node, Integer> failures;
    private final List<Dependency> pending = new ArrayList<>();
    private int depth;

    private record Dependency(Node owner, String keyword, String trigger) {}

    /** Of several branches, one of those with the fewest failures is taken. */
    Expansion(Shape shape, Place place, Draw random, Map<Node, Integer> failures) {
        this.shape = shape;
        this.place = place;
        this.random = random;
        this.failures = failures;
    }

    /**
     * Expands the goals. Most values miss an excluded schema anyway, so only the offenders, which an earlier attempt
     * matched, are steered away from.
     */
    void run(Set<Node> offenders) {
        shape.excluded.addAll(place.excluded());
        place.goals().forEach(goal -> include(goal, goal));
        settleDependencies();
        for (int i = 0; i < shape.excluded.size() && i < Limits.SIZE; i++) {
            if (offenders.contains(shape.excluded.get(i))) {
                new Negation(this).avoid(shape.excluded.get(i));
            }
        }
        settleDependencies();
        pending.forEach(dependency -> shape.forbidden.add(dependency.trigger));
    }

    void include(Node node, Node parent) {
        if (!shape.add(node, parent)) {
            return;
        } else if (++depth > Limits.SCHEMA_DEPTH) {
            throw Judge.endless(node);
        }
        node.conjuncts().forEach(conjunct -> include(conjunct, node));
        if (node.has("$dynamicRef") || node.has("$recursiveRef")) {
            dynamic = true;
            include(dynamicTarget(node), node);
        }
        shape.excluded.addAll(node.children("not"));
        if (node.has("anyOf")) {
            include(choose(node.children("anyOf")), node);
        }
        if (node.has("oneOf")) {
            List<Node> others = new ArrayList<>(node.children("oneOf"));
            Node chosen = choose(others);
            others.remove(chosen);
            shape.excluded.addAll(others);
            include(chosen, node);
        }
        if (node.has("if")) {
            condition(node);
        }
        subtype(node);
        for (String keyword : DEPENDENCIES) {
            JsonNodes.names(node.get(keyword)).forEach(trigger -> depend(new Dependency(node, keyword, trigger)));
        }
        depth--;
    }

    private Node choose(List<Node> branches) {
        alternatives += branches.size() - 1;
        // Null is the dullest value, except where it ends a recursion.
        ToIntFunction<Node> cost =
                branch -> (branch.isFalse() || (branch.json.has(Upgrade.ENDS_RECURSION) && place.repeats() == 0))
                        ? Integer.MAX_VALUE
                        : failures.getOrDefault(branch, 0) * 2
                                + (branch.get("type").asText().equals("null") == place.isLean() ? 0 : 3);
        int least = branches.stream().mapToInt(cost).min().orElseThrow();
        Node chosen = pick(branches.stream()
                .filter(branch -> cost.applyAsInt(branch) == least)
                .toList());
        taken.add(chosen);
        return chosen;
    }

    <T> T pick(List<T> options) {
        return options.get(random.nextInt(options.size()));
    }

    private void condition(Node node) {
        alternatives += 2;
        Node condition = node.child("if");
        // Among many conditions few hold at once, so each is assumed the more rarely.
        if (random.nextInt(1 + shape.having("if").size()) == 0 ? !condition.isFalse() : condition.json.booleanValue()) {
            include(condition, node);
            node.children("then").forEach(then -> include(then, node));
        } else {
            shape.excluded.add(condition);
            node.children("else").forEach(otherwise -> include(otherwise, node));
        }
    }

    /** The base of a discriminator stands for the subtype that led to it, or else for any. */
    private void subtype(Node base) {
        List<Node> subtypes = base.extension(Discriminators.SUBTYPES);
        if (subtypes.isEmpty() || subtypes.stream().anyMatch(shape.members::containsKey)) {
            return;
        }
        for (Node member : List.copyOf(shape.members.keySet())) {
            for (Node subtype : subtypes) {
                if (!member.equals(base)
                        && subtype.children("allOf").get(0).target().equals(member)) {
                    include(subtype, base);
                    return;
                }
            }
        }
        include(choose(subtypes), base);
    }

    private void depend(Dependency dependency) {
        alternatives += 2;
        pending.add(dependency);
        if (!place.isLean() && !shape.forbidden.contains(dependency.trigger) && random.nextBoolean()) {
            shape.required.add(dependency.trigger);
        }
    }

    private void settleDependencies() {
        while (true) {
            Dependency due = pending.stream()
                    .filter(one -> shape.required.contains(one.trigger))
                    .findFirst()
                    .orElse(null);
            if (due == null) {
                return;
            }
            pending.remove(due);
            JsonNode demand = due.owner.get(due.keyword).path(due.trigger);
            if (demand.isArray()) {
                shape.required.addAll(JsonNodes.texts(demand));
            } else {
                include(due.owner.child(due.keyword, due.trigger), due.owner);
            }
        }
    }

    private Node dynamicTarget(Node node) {
        Node initial = node.target();
        String anchor = initial.json.path("$dynamicAnchor").asText();
        boolean recursive = node.has("$recursiveRef") && initial.schema.isRecursiveAnchor();
        if (!recursive && (anchor.isEmpty() || !node.get("$dynamicRef").asText().endsWith("#" + anchor))) {
            return initial;
        }
        List<Node> scope = new ArrayList<>(place.scope());
        Set<Node> way = new LinkedHashSet<>();
        shape.markUpwards(node, way);
        way.forEach(passed -> scope.add(place.scope().size(), passed));
        for (Node passed : scope) {
            Schema resource = passed.schema.findSchemaResourceRoot();
            Schema found = recursive
                    ? resource.isRecursiveAnchor() ? resource : null
                    : resource.getSchemaContext()
                            .getDynamicAnchors()
                            .get(resource.getSchemaLocation().getAbsoluteIri() + "#" + anchor);
            if (found != null) {
                return node.set.node(found);
            }
        }
        return initial;
    }
}
