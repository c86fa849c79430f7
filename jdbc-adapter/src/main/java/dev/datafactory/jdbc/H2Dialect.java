package dev.datafactory.jdbc;

import java.nio.charset.StandardCharsets;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** H2 2. */
final class H2Dialect extends Dialect {
    private static final String NEXT_VALUE = "NEXT VALUE FOR ";

    H2Dialect() {
        super("\"");
    }

    @Override
    boolean readsAllSchemas() {
        return true;
    }

    @Override
    List<TableName> tables(Session session) throws SQLException {
        return super.tables(session).stream()
                .filter(table -> !table.schema().equalsIgnoreCase("pg_catalog"))
                .toList();
    }

    @Override
    List<String> checks(Session session, TableName table) throws SQLException {
        return session.query("""
                SELECT c.CHECK_CLAUSE, NULL FROM INFORMATION_SCHEMA.TABLE_CONSTRAINTS t
                JOIN INFORMATION_SCHEMA.CHECK_CONSTRAINTS c USING (CONSTRAINT_SCHEMA, CONSTRAINT_NAME)
                WHERE t.TABLE_SCHEMA = ?1 AND t.TABLE_NAME = ?2
                UNION ALL
                SELECT c.CHECK_CLAUSE, t.COLUMN_NAME FROM INFORMATION_SCHEMA.COLUMNS t
                JOIN INFORMATION_SCHEMA.DOMAIN_CONSTRAINTS d USING (DOMAIN_SCHEMA, DOMAIN_NAME)
                JOIN INFORMATION_SCHEMA.CHECK_CONSTRAINTS c
                  ON c.CONSTRAINT_SCHEMA = d.CONSTRAINT_SCHEMA AND c.CONSTRAINT_NAME = d.CONSTRAINT_NAME
                WHERE t.TABLE_SCHEMA = ?1 AND t.TABLE_NAME = ?2
                ORDER BY 1""", this::check, table.schema(), table.name());
    }

    /** Text would become a JSON string, while bytes are parsed. */
    @Override
    void bind(PreparedStatement statement, int index, Column column, @Nullable Object value) throws SQLException {
        if (value != null && column.type().kind() == ColumnType.Kind.JSON) {
            statement.setBytes(index, SqlValues.json(value).getBytes(StandardCharsets.UTF_8));
        } else {
            super.bind(statement, index, column, value);
        }
    }

    @Override
    String overridingCounter() {
        return " OVERRIDING SYSTEM VALUE";
    }

    @Override
    String returning(String insert, List<Column> columns) {
        return "SELECT " + list(columns) + " FROM FINAL TABLE (" + insert + ")";
    }

    @Override
    String locking(Session session, Table table, String select) {
        return select + " FOR UPDATE";
    }

    /** H2 would keep the limit for the whole connection, which is the user's. It gives up on a lock by itself. */
    @Override
    void limit(Statement statement, int seconds) {}

    @Override
    boolean isBusy(SQLException error) {
        return super.isBusy(error) || SqlErrors.state(error).equals("90131");
    }

    @Override
    String withoutValues(String message) {
        int statement = message.indexOf("; SQL statement:");
        String words = super.withoutValues(statement < 0 ? message : message.substring(0, statement));
        return words.startsWith("Cannot parse") || words.startsWith("Data conversion") || words.startsWith("Value not")
                ? words.replaceAll("(?s)\".*", "?")
                : words;
    }

    @Override
    long reserve(Session session, Table table, Column counter, long count) throws SQLException {
        boolean sequence = counter.defaultSql().startsWith(NEXT_VALUE);
        long next = sequence
                ? session.number("SELECT " + counter.defaultSql())
                : session.number(
                        "SELECT IDENTITY_BASE FROM INFORMATION_SCHEMA.COLUMNS"
                                + " WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ? AND COLUMN_NAME = ?",
                        table.name().schema(),
                        table.name().name(),
                        counter.name());
        long first = Math.max(next, afterLargest(session, table, counter));
        String target = sequence
                ? "SEQUENCE " + counter.defaultSql().substring(NEXT_VALUE.length())
                : "TABLE " + quote(table.name()) + " ALTER COLUMN " + quote(counter.name());
        session.execute("ALTER " + target + " RESTART WITH " + (first + count));
        return first;
    }
}
