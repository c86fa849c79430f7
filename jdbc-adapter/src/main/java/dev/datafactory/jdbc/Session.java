package dev.datafactory.jdbc;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One connection within one transaction. Every value that passes through it is bound. */
record Session(Connection connection, Dialect dialect, int timeoutSeconds) {

    interface Step<T> {
        T run() throws SQLException;
    }

    interface Work<T> {
        T run(Session session) throws SQLException;
    }

    interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    static <T> List<T> all(ResultSet rows, RowReader<T> reader) throws SQLException {
        try (rows) {
            List<T> all = new ArrayList<>();
            while (rows.next()) {
                all.add(reader.read(rows));
            }
            return all;
        }
    }

    <T> List<T> query(String sql, RowReader<T> reader, String... parameters) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            return all(withTexts(statement, parameters).executeQuery(), reader);
        }
    }

    /** The first column of the first row; 0 for null or for no row. */
    long number(String sql, String... parameters) throws SQLException {
        List<Long> numbers = query(sql, row -> row.getLong(1), parameters);
        return numbers.isEmpty() ? 0 : numbers.get(0);
    }

    /** Returns the number of rows changed. */
    @CanIgnoreReturnValue
    long execute(String sql, String... parameters) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            withTexts(statement, parameters).execute();
            return statement.getUpdateCount();
        }
    }

    private PreparedStatement withTexts(PreparedStatement statement, String... parameters) throws SQLException {
        for (int i = 0; i < parameters.length; i++) {
            statement.setString(i + 1, parameters[i]);
        }
        return bind(statement, List.of());
    }

    /** Runs a query for: constraint, child's schema, table and column, parent's schema, table and column, rule. */
    List<ForeignKey> foreignKeys(String sql) throws SQLException {
        ForeignKey.Parts parts = new ForeignKey.Parts();
        try (PreparedStatement statement = connection.prepareStatement(sql);
                ResultSet row = withTexts(statement).executeQuery()) {
            while (row.next()) {
                parts.add(
                        row.getString(1),
                        new TableName(row.getString(2), row.getString(3)),
                        row.getString(4),
                        new TableName(row.getString(5), row.getString(6)),
                        row.getString(7),
                        row.getString(8));
            }
        }
        return parts.joined();
    }

    /** Gives the statement its parameters and its time limit. */
    @CanIgnoreReturnValue
    PreparedStatement bind(PreparedStatement statement, List<Cell> cells) throws SQLException {
        if (timeoutSeconds > 0) {
            dialect.limit(statement, timeoutSeconds);
        }
        for (int i = 0; i < cells.size(); i++) {
            dialect.bind(statement, i + 1, cells.get(i).column(), cells.get(i).value());
        }
        return statement;
    }

    int update(String sql, List<Cell> cells) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            return bind(statement, cells).executeUpdate();
        }
    }

    /** Runs a query for the given columns, and returns at most so many rows, keyed by attribute. */
    List<Map<String, @Nullable Object>> rows(String sql, List<Cell> cells, List<Column> columns, int most)
            throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            statement.setMaxRows(most);
            // Not executeQuery, with which MySQL's driver refuses an INSERT that returns rows.
            bind(statement, cells).execute();
            return all(statement.getResultSet(), row -> {
                Map<String, @Nullable Object> fields = new LinkedHashMap<>();
                for (int i = 0; i < columns.size(); i++) {
                    fields.put(
                            columns.get(i).attribute(),
                            dialect.read(row, i + 1, columns.get(i).type()));
                }
                return fields;
            });
        }
    }

    /** The table's rows that match. */
    List<Map<String, @Nullable Object>> rows(Table table, Where where, int most) throws SQLException {
        return rows(select(table, where), where.cells(), table.columns(), most);
    }

    String select(Table table, Where where) {
        return "SELECT " + dialect.list(table.columns()) + " FROM " + dialect.quote(table.name()) + where.sql(dialect);
    }

    boolean exists(TableName table, Where where) throws SQLException {
        return !rows("SELECT 1 FROM " + dialect.quote(table) + where.sql(dialect), where.cells(), List.of(), 1)
                .isEmpty();
    }
}
