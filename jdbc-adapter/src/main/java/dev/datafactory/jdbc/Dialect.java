package dev.datafactory.jdbc;

import dev.datafactory.spi.StoreException;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What differs between databases. This class is what plain JDBC offers, and serves those without a subclass. */
class Dialect {
    private final String quote;

    Dialect(String quote) {
        this.quote = quote;
    }

    static Dialect of(DatabaseMetaData meta) throws SQLException {
        return switch (meta.getDatabaseProductName()) {
            case "PostgreSQL" -> new PostgresDialect();
            case "H2" -> new H2Dialect();
            case "SQLite" -> new SqliteDialect();
            case "MariaDB", "MySQL" ->
                new MariaDbDialect(meta.getDatabaseProductVersion().contains("MariaDB"));
            default -> new Dialect(meta.getIdentifierQuoteString().strip());
        };
    }

    final String quote(String name) {
        return quote + name.replace(quote, quote + quote) + quote;
    }

    final String quote(TableName table) {
        return (table.schema().isEmpty() ? "" : quote(table.schema()) + ".") + quote(table.name());
    }

    final String list(Collection<Column> columns) {
        return columns.stream().map(column -> quote(column.name())).collect(Collectors.joining(", "));
    }

    /** Whether a name in capitals may have been written without quotes. */
    boolean upperCaseIsUnquoted() {
        return true;
    }

    /** Whether the schemas belong to one application, so that all are read unless some are named. */
    boolean readsAllSchemas() {
        return false;
    }

    String defaultSchema(Session session) throws SQLException {
        return Objects.requireNonNullElse(session.connection().getSchema(), "");
    }

    /** The tables of every schema but the system's. */
    List<TableName> tables(Session session) throws SQLException {
        return DriverMetadata.tables(session.connection());
    }

    /** At least the foreign keys from and to the given tables and their ancestors. */
    List<ForeignKey> foreignKeys(Session session, List<TableName> tables) throws SQLException {
        return DriverMetadata.foreignKeys(session.connection(), tables);
    }

    List<Column> columns(Session session, TableName table) throws SQLException {
        return DriverMetadata.columns(session.connection(), table);
    }

    List<UniqueKey> uniqueKeys(Session session, TableName table, List<Column> columns) throws SQLException {
        return DriverMetadata.uniqueKeys(session.connection(), table, columns);
    }

    List<String> checks(Session session, TableName table) throws SQLException {
        return List.of();
    }

    /** See {@link Table#replaces}. */
    boolean replacesOnConflict(Session session, TableName table) throws SQLException {
        return false;
    }

    /** Reads a check, and the column that VALUE stands for if the check is a domain's. */
    final String check(ResultSet row) throws SQLException {
        String sql = row.getString(1);
        String column = row.getString(2);
        StringBuilder check = new StringBuilder(sql);
        if (column != null) {
            List<SqlToken> tokens = SqlToken.split(sql);
            for (int i = tokens.size() - 1; i >= 0; i--) {
                if (tokens.get(i).is("VALUE")) {
                    check.replace(tokens.get(i).start(), tokens.get(i).start() + "VALUE".length(), quote(column));
                }
            }
        }
        return check.toString();
    }

    void bind(PreparedStatement statement, int index, Column column, @Nullable Object value) throws SQLException {
        statement.setObject(index, SqlValues.toSql(column, value));
    }

    @Nullable
    Object read(ResultSet rows, int index, ColumnType type) throws SQLException {
        return SqlValues.read(rows, index, type);
    }

    /** An INSERT with a parameter for each column. */
    final String insert(Table table, Collection<Column> columns) {
        String into = (table.replaces() ? "INSERT OR ABORT INTO " : "INSERT INTO ") + quote(table.name());
        if (columns.isEmpty()) {
            return into + noValues();
        }
        boolean counter = columns.stream().anyMatch(column -> column.source() == Column.Source.COUNTER);
        return into + " (" + list(columns) + ")" + (counter ? overridingCounter() : "") + " VALUES ("
                + String.join(", ", Collections.nCopies(columns.size(), "?")) + ")";
    }

    String noValues() {
        return " DEFAULT VALUES";
    }

    /** The clause that lets an insert give an identity column its value. */
    String overridingCounter() {
        return "";
    }

    /** The insert as a query for the new row's columns, or null if the database has no such thing. */
    @Nullable
    String returning(String insert, List<Column> columns) {
        return null;
    }

    /** Makes sure that no child can be added to the rows that the query finds, and returns the query to run. */
    String locking(Session session, Table table, String select) throws SQLException {
        return select;
    }

    /** Keeps others from writing to the table, or from adding children to its rows, until the transaction ends. */
    void lockTable(Session session, Table table) throws SQLException {}

    /** Empties as many of the tables as it can in one stroke, and returns the rest. */
    List<Table> truncate(Session session, List<Table> tables) throws SQLException {
        return tables;
    }

    /** Whether the database is sure to refuse the delete of a row that has children, or an insert without parent. */
    boolean enforcesForeignKeys() {
        return false;
    }

    void limit(Statement statement, int seconds) throws SQLException {
        statement.setQueryTimeout(seconds);
    }

    void rollback(Connection connection) throws SQLException {
        connection.rollback();
    }

    /** Runs work in which the ON DELETE actions of foreign keys must take place. */
    <T> T withActions(Connection connection, Session.Step<T> work) throws SQLException {
        return work.run();
    }

    /** Whether the error is a lock, a deadlock or a time-out that a later attempt may not meet. */
    boolean isBusy(SQLException error) {
        return error instanceof SQLTimeoutException || SqlErrors.state(error).startsWith("40");
    }

    /** The database's own words, without the parts in which it quotes values. */
    String withoutValues(String message) {
        return message.replaceAll("(?s)(U&|X|JSON )?'.*", "...");
    }

    /**
     * Takes the next {@code count} values of a counter out of use, and returns the first. With a count of 0 it only
     * moves the counter past the rows that are there.
     */
    long reserve(Session session, Table table, Column counter, long count) throws SQLException {
        throw StoreException.refused("the counter of " + table.factory() + "." + counter.attribute()
                + " cannot be moved on this kind of database. Leave that attribute to the database");
    }

    /** Whether {@link #reserve} works, which plain JDBC has no means for. */
    final boolean canReserve() {
        return getClass() != Dialect.class;
    }

    final long afterLargest(Session session, Table table, Column column) throws SQLException {
        return 1 + session.number("SELECT MAX(" + quote(column.name()) + ") FROM " + quote(table.name()));
    }

    /** What makes the empty chunks of a bulk load into the table, given their columns. */
    Function<List<Column>, Chunk> chunks(Session session, Table table) throws SQLException {
        return columns -> new InsertChunk(table, columns);
    }
}
