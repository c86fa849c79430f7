package dev.datafactory;

import com.google.errorprone.annotations.CheckReturnValue;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An endless set of one factory's records, any range of which can be built on its own, in constant memory. A record
 * depends only on the seed, the run token and its index, so threads, shards and machines agree. Immutable.
 *
 * <p>A reference to a parent is to a record of the parent factory's own set: to its {@code id} attribute or, without
 * one, to its number. Has-many and optional relations are left out, unless the latter are given {@link #parents}.
 */
@CheckReturnValue
public final class Bulk {
    final Engine engine;
    final Request request;
    /** By factory, how many parents there are. */
    final Map<String, Long> sizes;
    /** By factory, the parents' set where it is not the plain one. */
    final Map<String, Bulk> sets;
    /** By attribute. */
    final Map<String, Chosen> chosen;

    /** A set of parents, and which of them each record gets. */
    record Chosen(Bulk set, LongUnaryOperator index) {}

    Bulk(Engine engine, Request request, Map<String, Long> sizes) {
        this(engine, request, sizes, Map.of(), Map.of());
    }

    Bulk(Engine engine, Request request, Map<String, Long> sizes, Map<String, Bulk> sets, Map<String, Chosen> chosen) {
        this.engine = engine;
        this.request = request;
        this.sizes = sizes;
        this.sets = sets;
        this.chosen = chosen;
    }

    /** See {@link Blueprint#trait}. */
    public Bulk trait(String... names) {
        return new Bulk(engine, request.traits(Arguments.names(names, "A trait's name")), sizes, sets, chosen);
    }

    /** See {@link Blueprint#with(String, Object)}. A parent's own attributes are overridden on its set instead. */
    public Bulk with(String path, @Nullable Object value) {
        return new Bulk(engine, request.with(path, value), sizes, sets, chosen);
    }

    public Bulk with(String path, @Nullable Generator generator) {
        return with(path, (Object) generator);
    }

    /**
     * Spreads the references to a factory over its first {@code count} records. Without this, each record refers to
     * the parent with its own index, or to the first if the relation is shared. A reference to the record's own factory
     * is to an earlier record of this set; the first has none, or itself if the relation is required.
     */
    public Bulk parents(String factory, long count) {
        engine.registry.definition(factory);
        if (count < 1) {
            throw new DataFactoryException(
                    "The number of \"" + factory + "\" parents must be at least 1, but is " + count + ".");
        }
        return new Bulk(engine, request, plus(sizes, factory, count), sets, chosen);
    }

    /** As {@link #parents(String, long)}, for parents that have traits, overrides or parents of their own. */
    public Bulk parents(Bulk set, long count) {
        String factory = set.request.factory();
        Map<String, Long> all = new HashMap<>(set.sizes);
        all.putAll(parents(factory, count).sizes);
        // The parents' own sizes matter here too, if a shared relation leads to them.
        all.keySet().removeIf(name -> !name.equals(factory) && !sizes.containsKey(name) && !isShared(name));
        return new Bulk(engine, request, all, plus(sets, factory, set), chosen);
    }

    private boolean isShared(String factory) {
        return BulkParents.sharedAbove(engine.registry, request.factory()).contains(factory);
    }

    /**
     * Decides one reference exactly, as a join table needs: in the record with index {@code i}, the {@code belongsTo}
     * with this attribute refers to record {@code index(i)} of the set, or to none if that is negative. It has no effect
     * on an attribute that is overridden or is no {@code belongsTo}. The function must be pure.
     */
    public Bulk parent(String attribute, Bulk set, LongUnaryOperator index) {
        return new Bulk(engine, request, sizes, sets, plus(chosen, attribute, new Chosen(set, index)));
    }

    private static <V> Map<String, V> plus(Map<String, V> map, String key, V value) {
        Map<String, V> more = new HashMap<>(map);
        more.put(key, value);
        return more;
    }

    /** Builds the records with indexes {@code from} (included) to {@code to} (excluded), lazily. It may be parallel. */
    public Stream<DataRecord> stream(long from, long to) {
        if (from < 0 || to < from) {
            throw new DataFactoryException(
                    "The range from " + from + " to " + to + " is not valid. It needs 0 <= from <= to.");
        }
        BulkSet set = BulkSet.of(this, 0);
        return LongStream.range(from, to).mapToObj(index -> set.record(index + 1));
    }
}
