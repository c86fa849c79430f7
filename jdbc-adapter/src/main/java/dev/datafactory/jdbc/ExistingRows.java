package dev.datafactory.jdbc;

import dev.datafactory.DataFactoryException;
import dev.datafactory.Gen;
import dev.datafactory.internal.values.Draw;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Reads the rows from which parents are picked. */
final class ExistingRows {
    static final int MOST = 1000;
    /** A stream asks once for each record, so it is answered from a recent reading. */
    private static final long FRESH_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final Link link;
    private final Map<ForeignKey, Reading> recent = new ConcurrentHashMap<>();

    private record Reading(List<Map<String, @Nullable Object>> rows, long at) {}

    ExistingRows(Link link) {
        this.link = link;
    }

    /** Parents for a row whose unique key includes the foreign key. */
    List<Map<String, @Nullable Object>> parents(Table child, ForeignKey key, UniqueKey unique) {
        return parents(child, key, unique.isTotal() && key.columns().containsAll(unique.columns()), MOST);
    }

    List<Map<String, @Nullable Object>> parents(Table child, ForeignKey key, Gen g) {
        if (Draw.of(g).origin().storing()) {
            return parents(child, key, false, MOST);
        }
        return recent.compute(
                        key,
                        (unused, old) -> old != null && System.nanoTime() - old.at < FRESH_NANOS
                                ? old
                                : new Reading(parents(child, key, false, MOST), System.nanoTime()))
                .rows;
    }

    /**
     * The first rows in the order of their keys.
     *
     * @param childless whether to take only those to which no row of the child refers yet
     * @throws DataFactoryException if there are none
     */
    List<Map<String, @Nullable Object>> parents(Table child, ForeignKey key, boolean childless, int most) {
        Table parent = link.catalog().parent(key);
        List<Map<String, @Nullable Object>> rows = link.transactions().run("reading " + parent.factory(), session -> {
            Dialect dialect = session.dialect();
            String sql = "SELECT " + dialect.list(parent.columns()) + " FROM " + dialect.quote(parent.name())
                    + " p WHERE "
                    + References.each(key.parentColumns(), column -> dialect.quote(column) + " IS NOT NULL")
                    + (childless ? " AND NOT EXISTS (SELECT 1 FROM " + References.children(dialect, key) + ")" : "")
                    + " ORDER BY " + dialect.list(parent.columns(key.parentColumns()));
            return session.rows(sql, List.of(), parent.columns(), most);
        });
        if (rows.isEmpty()) {
            throw new DataFactoryException("The table " + parent.factory() + " has no row"
                    + (childless ? " left" : "") + " to pick as the parent for " + child.factory() + "."
                    + Table.attributes(child.columns(key.columns())).get(0) + ". Create or load one first.");
        }
        return rows;
    }

    /** The parent that a record names by its key alone. */
    Optional<Map<String, @Nullable Object>> parent(Table child, ForeignKey key, Gen g) {
        Map<String, @Nullable Object> row = new HashMap<>();
        Table.attributes(child.columns(key.columns())).forEach(attribute -> row.put(attribute, g.get(attribute)));
        Table parent = link.catalog().parent(key);
        Where where = References.parentOf(child, key, parent, row);
        return where == null || !Draw.of(g).origin().storing()
                ? Optional.empty()
                : link
                        .transactions()
                        .run("reading " + parent.factory(), session -> session.rows(parent, where, 1))
                        .stream()
                        .findFirst();
    }
}
