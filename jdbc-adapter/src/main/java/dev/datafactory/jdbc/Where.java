package dev.datafactory.jdbc;

import java.util.List;
import java.util.stream.Collectors;

/** A condition that each of some columns has a given value, null included. It has at least one. */
record Where(List<Cell> equal) {
    Where {
        if (equal.isEmpty()) {
            throw new IllegalArgumentException("a condition without columns would match every row");
        }
    }

    /** The clause, with a space before it. */
    String sql(Dialect dialect) {
        return " WHERE " + condition(dialect, "");
    }

    /** The condition alone, with the prefix before each column. */
    String condition(Dialect dialect, String prefix) {
        return equal.stream()
                .map(cell ->
                        prefix + dialect.quote(cell.column().name()) + (cell.value() == null ? " IS NULL" : " = ?"))
                .collect(Collectors.joining(" AND "));
    }

    /** The parameters. */
    List<Cell> cells() {
        return equal.stream().filter(cell -> cell.value() != null).toList();
    }
}
