package dev.datafactory.jdbc;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a table's checks ask of one column. {@link Checks} fills it in; after that it is only read. */
final class Limits {
    /** A limit on the column's {@link Axis}. */
    record Bound(BigDecimal at, boolean strict) {}

    /** Another column, which this one may not be below. */
    record Floor(Column column, boolean strict) {}

    final List<Bound> lows = new ArrayList<>();
    final List<Bound> highs = new ArrayList<>();
    final List<Floor> floors = new ArrayList<>();
    final Set<Object> excluded = new HashSet<>();

    @Nullable
    List<Object> choices;

    /** A regular expression for the whole text. */
    @Nullable
    String pattern;

    int minLength;
    int maxLength = ColumnType.UNLIMITED;
    /** Whether another column must be above this one. */
    boolean hasFollower;

    boolean mustBeNull;
    boolean mustHaveValue;
    /** Whether a check that is not understood mentions it, so that null is the safest value. */
    boolean doubtful;

    void allowOnly(List<Object> values) {
        choices = choices == null
                ? values
                : choices.stream().filter(values::contains).toList();
    }
}
