package dev.datafactory.jdbc;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** MariaDB and MySQL, whose schemas are the server's databases. */
final class MariaDbDialect extends Dialect {
    private static final Set<Integer> BUSY = Set.of(1020, 1040, 1205, 1213, 1969);
    private static final String OF_TABLE = " WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ?";

    private final boolean mariaDb;

    MariaDbDialect(boolean mariaDb) {
        super("`");
        this.mariaDb = mariaDb;
    }

    @Override
    String defaultSchema(Session session) throws SQLException {
        return session.query("SELECT COALESCE(DATABASE(), '')", row -> row.getString(1))
                .get(0);
    }

    @Override
    List<TableName> tables(Session session) throws SQLException {
        return session.query("""
                SELECT TABLE_SCHEMA, TABLE_NAME FROM information_schema.TABLES
                WHERE TABLE_TYPE IN ('BASE TABLE', 'SYSTEM VERSIONED')
                  AND TABLE_SCHEMA NOT IN ('mysql', 'performance_schema', 'sys')
                """, row -> new TableName(row.getString(1), row.getString(2)));
    }

    @Override
    List<ForeignKey> foreignKeys(Session session, List<TableName> tables) throws SQLException {
        // A user who may only read and write rows sees the key but not its rule, which is then assumed to cascade.
        return session.foreignKeys("""
                SELECT k.CONSTRAINT_NAME, k.TABLE_SCHEMA, k.TABLE_NAME, k.COLUMN_NAME, k.REFERENCED_TABLE_SCHEMA,
                  k.REFERENCED_TABLE_NAME, k.REFERENCED_COLUMN_NAME, COALESCE(r.DELETE_RULE, 'CASCADE')
                FROM information_schema.KEY_COLUMN_USAGE k LEFT JOIN information_schema.REFERENTIAL_CONSTRAINTS r
                  ON r.CONSTRAINT_SCHEMA = k.CONSTRAINT_SCHEMA AND r.CONSTRAINT_NAME = k.CONSTRAINT_NAME
                  AND r.TABLE_NAME = k.TABLE_NAME
                WHERE k.REFERENCED_TABLE_NAME IS NOT NULL ORDER BY 2, 3, 1, k.ORDINAL_POSITION""");
    }

    @Override
    List<Column> columns(Session session, TableName table) throws SQLException {
        List<String> checks = checks(session, table);
        return session.query(
                "SELECT COLUMN_NAME, COLUMN_TYPE, IS_NULLABLE, COLUMN_DEFAULT, EXTRA FROM information_schema.COLUMNS"
                        + OF_TABLE + " ORDER BY ORDINAL_POSITION",
                row -> column(row, checks),
                table.schema(),
                table.name());
    }

    private Column column(ResultSet row, List<String> checks) throws SQLException {
        String name = row.getString(1);
        String type = row.getString(2);
        if (type.equals("tinyint(1)") || type.equals("bit(1)")) {
            type = "boolean";
        } else if (type.startsWith("bit(")) {
            type = "numeric(" + (int) (Integer.parseInt(type.replaceAll("\\D", "")) * Math.log10(2)) + ") unsigned";
        } else if (checks.contains("json_valid(" + quote(name) + ")")) {
            // MariaDB's JSON is a name for text with this check.
            type = "json";
        }
        String extra = String.valueOf(row.getString(5));
        Column.Source source =
                Column.Source.of(extra.contains("auto_increment"), extra.matches(".*(VIRTUAL|STORED) GENERATED.*"));
        return Column.of(name, type, row.getString(3).equals("YES"), row.getString(4), source);
    }

    @Override
    List<UniqueKey> uniqueKeys(Session session, TableName table, List<Column> columns) throws SQLException {
        Map<String, List<String>> indexes = new LinkedHashMap<>();
        session.query(
                        "SELECT INDEX_NAME, COALESCE(COLUMN_NAME, '') FROM information_schema.STATISTICS" + OF_TABLE
                                + " AND NON_UNIQUE = 0 ORDER BY INDEX_NAME, SEQ_IN_INDEX",
                        row -> Map.entry(row.getString(1), row.getString(2)),
                        table.schema(),
                        table.name())
                .forEach(part -> indexes.computeIfAbsent(part.getKey(), key -> new ArrayList<>())
                        .add(part.getValue()));
        return indexes.entrySet().stream()
                .map(index -> UniqueKey.ofParts(
                        index.getValue(), columns, index.getKey().equals("PRIMARY"), null))
                .toList();
    }

    @Override
    List<String> checks(Session session, TableName table) throws SQLException {
        String source =
                mariaDb ? "" : " JOIN information_schema.TABLE_CONSTRAINTS USING (CONSTRAINT_SCHEMA, CONSTRAINT_NAME)";
        return session.query(
                "SELECT CHECK_CLAUSE FROM information_schema.CHECK_CONSTRAINTS" + source
                        + " WHERE CONSTRAINT_SCHEMA = ? AND TABLE_NAME = ? ORDER BY 1",
                row -> row.getString(1).replace("\\'", mariaDb ? "''" : "'"),
                table.schema(),
                table.name());
    }

    @Override
    String noValues() {
        return " () VALUES ()";
    }

    @Override
    @Nullable
    String returning(String insert, List<Column> columns) {
        return mariaDb ? insert + " RETURNING " + list(columns) : null;
    }

    @Override
    String locking(Session session, Table table, String select) {
        return select + " FOR UPDATE";
    }

    @Override
    boolean enforcesForeignKeys() {
        return true;
    }

    @Override
    boolean isBusy(SQLException error) {
        return super.isBusy(error) || BUSY.contains(error.getErrorCode());
    }

    @Override
    String withoutValues(String message) {
        return message.replaceAll("^\\(conn=\\d+\\) ", "")
                .replaceAll("(?s)\nQuery is.*", "")
                .replaceAll("(?s)(entry|value:) '.*'( for |$)", "$1 ?$2");
    }

    /** An insert with a key of its own moves the counter, so nothing is left to do. */
    @Override
    long reserve(Session session, Table table, Column counter, long count) throws SQLException {
        long next = session.number(
                "SELECT AUTO_INCREMENT FROM information_schema.TABLES" + OF_TABLE,
                table.name().schema(),
                table.name().name());
        return Math.max(next, afterLargest(session, table, counter));
    }
}
