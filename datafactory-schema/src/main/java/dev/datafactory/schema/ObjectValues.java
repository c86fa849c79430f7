package dev.datafactory.schema;

import com.fasterxml.jackson.databind.JsonNode;
import dev.datafactory.internal.values.Draw;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes one object for a {@link Shape}. */
final class ObjectValues {
    private static final int NAME_TRIES = 20;

    private final Solver solver;
    private final Shape shape;
    private final Place place;
    private final Draw random;
    private final Judge.Partial object = new Judge.Partial();

    ObjectValues(Solver solver, Shape shape, Place place, Draw random) {
        this.solver = solver;
        this.shape = shape;
        this.place = place;
        this.random = random;
    }

    JsonNode make(int attempt) {
        String focused = solver.towardsFocus(place);
        if (focused != null && !shape.schemasOf(focused).isEmpty()) {
            shape.required.add(focused);
        }
        shape.properties.requirePossible(shape, "properties", Limits.SIZE);
        if (shape.required.size() > shape.properties.max) {
            throw new Unmet(shape, "it requires more properties than maxProperties allows");
        }
        Set<String> names = shape.names();
        List<String> skipped = new ArrayList<>();
        int room = shape.properties.max - shape.required.size();
        for (String name : names) {
            if (shape.required.contains(name)) {
                addRequired(name);
            } else if (room > 0 && wanted(name, attempt) && tryAdd(name)) {
                room--;
            } else {
                skipped.add(name);
            }
        }
        for (String name : skipped) {
            if (object.size() < shape.properties.min && !isWithheld(name)) {
                tryAdd(name);
            }
        }
        addUndeclared(names);
        return object;
    }

    private void addRequired(String name) {
        JsonNode pinned = place.parent() == null ? solver.pinned.get(name) : null;
        if (shape.forbidden.contains(name)) {
            throw new Unmet(shape, "the property \"" + name + "\" is both required and ruled out");
        } else if (pinned != null) {
            object.set(name, pinned);
        } else if (isWithheld(name)) {
            object.withheld.add(name);
        } else {
            object.set(name, solver.solve(partOf(name)));
        }
    }

    private boolean isWithheld(String name) {
        return solver.style.purpose() != Style.Purpose.VALUE && new Outline(shape.schemasOf(name)).is("readOnly");
    }

    private boolean wanted(String name, int attempt) {
        Place part = partOf(name);
        if (place.isLean() || part.repeats() > 0 || solver.style.whyOmitted(name, new Outline(part.goals())) != null) {
            return false;
        }
        boolean complete = attempt == 0 && solver.style.purpose() != Style.Purpose.VALUE && place.depth() < 2;
        return complete || solver.draw(part.retry(-2)).nextInt(4) > (attempt + place.depth() < 2 ? 0 : 1 + attempt % 3);
    }

    private boolean tryAdd(String name) {
        if (shape.forbidden.contains(name)
                || !nameRules().stream().allMatch(rule -> solver.judge.accepts(rule, JsonNodes.of(name)))) {
            return false;
        }
        try {
            object.set(name, solver.solve(partOf(name)));
            return true;
        } catch (Unmet e) {
            return false;
        }
    }

    private Place partOf(String name) {
        return place.part(name, shape, shape.schemasOf(name), shape.excludedParts.getOrDefault(name, List.of()));
    }

    private List<Node> nameRules() {
        return shape.having("propertyNames").stream()
                .map(node -> node.child("propertyNames"))
                .toList();
    }

    /** Fills a map, and any object that is still short of properties. */
    private void addUndeclared(Set<String> declared) {
        List<SchemaPattern> patterns = new ArrayList<>();
        for (Node node : shape.having("patternProperties")) {
            JsonNodes.names(node.get("patternProperties")).forEach(pattern -> patterns.add(node.set.regex(pattern)));
        }
        boolean map = declared.isEmpty()
                && !place.isLean()
                && !solver.style.requiredOnly()
                && (solver.style.purpose() == Style.Purpose.VALUE
                        || !patterns.isEmpty()
                        || !shape.having("additionalProperties").isEmpty());
        int wanted = shape.properties.clamp(map ? 1 + random.nextInt(3) : 0);
        int misses = 0;
        for (int i = 0; object.size() < wanted && misses < NAME_TRIES + 4 * shape.properties.min; i++) {
            solver.judge.spend(Limits.WORK_PER_ATTEMPT);
            String name = newName(patterns, i);
            if (name == null || object.has(name) || declared.contains(name) || !tryAdd(name)) {
                misses++;
            }
        }
        if (object.size() < shape.properties.min) {
            throw new Unmet(shape, "it allows too few properties for minProperties " + shape.properties.min);
        }
    }

    private @Nullable String newName(List<SchemaPattern> patterns, int index) {
        if (!patterns.isEmpty() && index % 4 != 3) {
            return patterns.get(random.nextInt(patterns.size())).sample(random, 0, Integer.MAX_VALUE, false);
        } else if (nameRules().isEmpty()) {
            return TextValues.word(random) + (index < 3 ? "" : index);
        }
        try {
            return solver.solve(place.part("", shape, nameRules(), List.of()).retry(index))
                    .textValue();
        } catch (Unmet e) {
            return null;
        }
    }
}
