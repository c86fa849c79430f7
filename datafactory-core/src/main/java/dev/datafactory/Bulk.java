package dev.datafactory;

import com.google.errorprone.annotations.CheckReturnValue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
    private final Engine engine;
    private final Request request;
    private final Map<String, Long> sizes;

    Bulk(Engine engine, Request request, Map<String, Long> sizes) {
        this.engine = engine;
        this.request = request;
        this.sizes = sizes;
    }

    public Bulk trait(String... names) {
        return new Bulk(engine, request.traits(List.of(names)), sizes);
    }

    /** See {@link Blueprint#with(String, Object)}. */
    public Bulk with(String path, @Nullable Object value) {
        return new Bulk(engine, request.with(path, value), sizes);
    }

    public Bulk with(String path, @Nullable Generator generator) {
        return with(path, (Object) generator);
    }

    /**
     * Spreads the references to a factory over its first {@code count} records. Without this, each record refers to
     * the parent with its own index. A reference to the record's own factory is always to an earlier record.
     */
    public Bulk parents(String factory, long count) {
        engine.registry.definition(factory);
        if (count < 1) {
            throw new DataFactoryException(
                    "The number of \"" + factory + "\" parents must be at least 1, but is " + count + ".");
        }
        Map<String, Long> more = new HashMap<>(sizes);
        more.put(factory, count);
        return new Bulk(engine, request, more);
    }

    /** Builds the records with indexes {@code from} (included) to {@code to} (excluded), lazily. It may be parallel. */
    public Stream<DataRecord> stream(long from, long to) {
        if (from < 0 || to < from) {
            throw new DataFactoryException(
                    "The range from " + from + " to " + to + " is not valid. It needs 0 <= from <= to.");
        }
        BulkSet set = BulkSet.of(engine, request, sizes);
        return LongStream.range(from, to).mapToObj(index -> set.record(index + 1));
    }
}
