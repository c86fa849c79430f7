package dev.datafactory;

import dev.datafactory.internal.values.Hash;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Builds any record of a {@link Bulk} from its number, working out what it needs of its parents afresh. Thread-safe. */
final class BulkSet {
    private final Engine engine;
    private final Recipe recipe;
    private final Seeds seeds;
    private final Map<String, Long> sizes;
    private final int depth;
    private final Map<Link, List<BulkSet>> related = new ConcurrentHashMap<>();

    private BulkSet(Engine engine, Request request, Seeds seeds, Map<String, Long> sizes, int depth) {
        this.engine = engine;
        this.recipe = RecipeCompiler.compile(engine.registry, request, engine.settings.strictOverrides());
        this.seeds = seeds;
        this.sizes = sizes;
        this.depth = depth;
    }

    static BulkSet of(Engine engine, Request request, Map<String, Long> sizes) {
        return new BulkSet(engine, request, Seeds.of(engine.settings, "", 0), sizes, 1);
    }

    DataRecord record(long number) {
        Place place = new Place(number);
        Map<String, @Nullable Object> fields = new Evaluation(recipe, seeds, number, place, null).attributes();
        Object id = fields.get("id");
        return new DataRecord(
                recipe.name(),
                id != null ? id : number,
                fields,
                new DataRecord.Lineage(recipe, number, place, null, null));
    }

    /** One field of a record, without generating the others unless a hook might change it. */
    private @Nullable Object reference(long number, @Nullable String field) {
        String name = field == null ? "id" : field;
        if (recipe.factory.afterBuild.isEmpty() && recipe.sentIndex.containsKey(name)) {
            Object value = new Evaluation(recipe, seeds, number, new Place(number), null).get(name);
            return value != null ? value : number;
        }
        return field == null && recipe.factory.afterBuild.isEmpty()
                ? number
                : record(number).reference(field, false);
    }

    private List<BulkSet> sets(Link link) {
        return related.computeIfAbsent(link, key -> {
            if (link.isParent()) {
                if (depth > Limits.MAX_CHAIN) {
                    throw new DataFactoryException("The records of \"" + recipe.name()
                            + "\" take values from their parents without end. Override \"" + link.rule.name() + "\".");
                }
                // The parent's own set, without the relation's traits, or the reference would be to no streamed record.
                return List.of(new BulkSet(
                        engine, Request.of(link.target()), Seeds.of(engine.settings, "", 0), sizes, depth + 1));
            }
            List<BulkSet> sets = new ArrayList<>();
            for (Request request : link.requests) {
                Seeds own = seeds.within(
                        Hash.combine(Hash.combine(recipe.nameHash, Hash.of(link.rule.name())), sets.size()));
                sets.add(new BulkSet(engine, request, own, sizes, depth + 1));
            }
            return sets;
        });
    }

    private final class Place implements Neighbours {
        private final long number;

        Place(long number) {
            this.number = number;
        }

        /** The parent's number in its set, or 0 for none. */
        private long parentNumber(Link link) {
            Long size = sizes.get(link.target());
            boolean wanted = link.source == Link.Source.NEW
                    || (size != null && link.source == Link.Source.EXISTING)
                    || (size != null && link.source == Link.Source.NONE && !link.asked);
            if (!wanted || link.isLater()) {
                return 0;
            }
            boolean self = recipe.factory.isKindOf(link.target());
            if (size == null && !self) {
                return number;
            }
            long choices = self ? Math.min(number - 1, size == null ? Long.MAX_VALUE : size) : size == null ? 0 : size;
            if (choices == 0) {
                return link.rule.relation().optional ? 0 : number;
            }
            long key = Hash.combine(Hash.combine(seeds.valueKey(), recipe.nameHash), link.nameHash);
            return 1 + Long.remainderUnsigned(Hash.combine(key, number), choices);
        }

        @Override
        public @Nullable DataRecord parent(Link link) {
            if (link.given instanceof DataRecord given) {
                return given;
            }
            long parent = link.isParent() ? parentNumber(link) : 0;
            return parent == 0 ? null : sets(link).get(0).record(parent);
        }

        @Override
        public @Nullable Object reference(Link link, @Nullable String field) {
            long parent = parentNumber(link);
            return parent == 0
                    ? Neighbours.super.reference(link, field)
                    : sets(link).get(0).reference(parent, field);
        }

        @Override
        public @Nullable List<DataRecord> records(Link link) {
            if (!link.isEmbedded() || link.source != Link.Source.NEW) {
                return null;
            } else if (depth >= engine.settings.maxDepth()) {
                return link.isList() ? List.of() : null;
            }
            return sets(link).stream().map(set -> set.record(number)).toList();
        }

        @Override
        public DataRecord referenced(Ref ref) {
            throw new DataFactoryException("A Ref works only within a scenario. Use parents(...) to relate sets.");
        }

        @Override
        public boolean storing() {
            return false;
        }
    }
}
