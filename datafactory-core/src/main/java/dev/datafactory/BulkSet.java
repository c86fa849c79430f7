package dev.datafactory;

import dev.datafactory.internal.values.Hash;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Builds any record of a {@link Bulk} from its number, working out what it needs of its parents afresh. Thread-safe. */
final class BulkSet {
    private final Bulk bulk;
    private final Recipe recipe;
    private final Seeds seeds;
    /** How many references lead here from the streamed set. */
    private final int distance;
    /** The factories from the set's own to this one, which is embedded in them if there are several. */
    private final List<String> nesting;

    private final Map<Link, BulkParents> parents = new HashMap<>();
    private final Map<Link, List<BulkSet>> related = new ConcurrentHashMap<>();

    private BulkSet(Bulk bulk, Request request, Seeds seeds, int distance, List<String> owners) {
        this.bulk = bulk;
        this.recipe = RecipeCompiler.compile(bulk.engine.registry, request, bulk.engine.settings.strictOverrides());
        this.seeds = seeds;
        this.distance = distance;
        this.nesting = new ArrayList<>(owners);
        nesting.add(recipe.name());
        for (Link link : recipe.links) {
            if (link.isParent()) {
                refuseOverriddenParent(link);
                long key = Hash.combine(Hash.combine(seeds.valueKey(), recipe.nameHash), link.nameHash);
                parents.put(link, new BulkParents(bulk, link, !owners.isEmpty(), key));
            }
        }
    }

    static BulkSet of(Bulk bulk, int distance) {
        String factory = bulk.request.factory();
        Seeds seeds = Seeds.of(bulk.engine.settings, "", 0);
        // Each set counts from 1, so one that extends another would otherwise repeat its unique values.
        boolean extended =
                !bulk.engine.registry.definition(factory).factory().ancestors.isEmpty();
        return new BulkSet(bulk, bulk.request, extended ? seeds.within(Hash.of(factory)) : seeds, distance, List.of());
    }

    private void refuseOverriddenParent(Link link) {
        if (link.asked
                && link.source == Link.Source.NEW
                && !link.isLater()
                && !link.requests
                        .get(0)
                        .overrides()
                        .equals(link.rule.relation().request.overrides())) {
            throw new DataFactoryException(
                    "A set of \"" + recipe.name() + "\" only refers to its \"" + link.rule.alias()
                            + "\" and cannot change it. Override the parents' own set, and pass that to parents(set, count).");
        }
    }

    DataRecord record(long number) {
        return record(number, number);
    }

    private DataRecord record(long number, long anchor) {
        Place place = new Place(number, anchor);
        Map<String, @Nullable Object> fields = new Evaluation(recipe, seeds, number, place, null).attributes();
        Object id = fields.get("id");
        return new DataRecord(
                recipe.name(), id != null ? id : number, fields, new DataRecord.Lineage(recipe, number, place, null));
    }

    /** One field of a record, without generating the others unless a hook might change it. */
    private @Nullable Object reference(long number, @Nullable String field) {
        String name = field == null ? "id" : field;
        if (recipe.factory.afterBuild.isEmpty()) {
            Object value = recipe.sentIndex.containsKey(name)
                    ? new Evaluation(recipe, seeds, number, new Place(number, number), null).get(name)
                    : null;
            if (value != null || name.equals("id")) {
                return value != null ? value : number;
            }
        }
        return record(number).reference(field, false);
    }

    private List<BulkSet> sets(Link link) {
        List<BulkSet> known = related.get(link);
        return known != null
                ? known
                : related.computeIfAbsent(link, key -> link.isParent() ? List.of(parentSet(link)) : embeddedSets(link));
    }

    /** The set as it is streamed, without the relation's traits, or the reference would be to no record. */
    private BulkSet parentSet(Link link) {
        if (distance > Limits.MAX_CHAIN) {
            throw new DataFactoryException("The records of \"" + recipe.name()
                    + "\" take values from their parents without end. Make \"" + link.rule.name()
                    + "\" optional, or override it.");
        }
        Bulk set = parentsOf(link).chosenSet();
        if (set == null) {
            Map<String, Bulk> sets = new HashMap<>(bulk.sets);
            sets.put(bulk.request.factory(), bulk);
            set = sets.getOrDefault(
                    link.target(), new Bulk(bulk.engine, Request.of(link.target()), bulk.sizes, sets, Map.of()));
        }
        return of(set, distance + 1);
    }

    private List<BulkSet> embeddedSets(Link link) {
        Seeds own = seeds.within(Hash.combine(recipe.nameHash, link.nameHash));
        return link.requests.stream()
                .map(request -> new BulkSet(bulk, request, own, distance, nesting))
                .toList();
    }

    private BulkParents parentsOf(Link link) {
        return Objects.requireNonNull(parents.get(link));
    }

    private final class Place implements Neighbours {
        private final long number;
        private final long anchor;

        Place(long number, long anchor) {
            this.number = number;
            this.anchor = anchor;
        }

        @Override
        public @Nullable DataRecord parent(Link link) {
            if (link.given instanceof DataRecord given) {
                return given;
            }
            long parent = link.isParent() ? parentsOf(link).parentOf(number, anchor) : BulkParents.NONE;
            return parent == BulkParents.NONE ? null : sets(link).get(0).record(parent);
        }

        @Override
        public @Nullable Object reference(Link link, @Nullable String field) {
            long parent = parentsOf(link).parentOf(number, anchor);
            return parent == BulkParents.NONE
                    ? Neighbours.super.reference(link, field)
                    : sets(link).get(0).reference(parent, field);
        }

        /** The items of all the owners' lists are numbered through, so their sequences and unique values differ. */
        @Override
        public @Nullable List<DataRecord> records(Link link) {
            if (!link.isEmbedded() || link.source != Link.Source.NEW) {
                return null;
            } else if (Collections.frequency(nesting, link.target()) >= bulk.engine.settings.maxDepth()) {
                return link.isList() ? List.of() : null;
            }
            List<BulkSet> sets = sets(link);
            if (!sets.isEmpty() && number > Long.MAX_VALUE / sets.size()) {
                throw new DataFactoryException("The records in \"" + link.rule.name()
                        + "\" cannot be numbered at so high an index. Stream a lower range.");
            }
            List<DataRecord> records = new ArrayList<>(sets.size());
            for (BulkSet set : sets) {
                records.add(set.record((number - 1) * sets.size() + records.size() + 1, anchor));
            }
            return records;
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
