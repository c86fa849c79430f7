package dev.datafactory.jdbc;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A value for a column. */
record Cell(Column column, @Nullable Object value) {

    /** The cells of a row that is keyed by attribute. */
    static List<Cell> of(List<Column> columns, Map<String, @Nullable Object> row) {
        return columns.stream()
                .map(column -> new Cell(column, row.get(column.attribute())))
                .toList();
    }
}
