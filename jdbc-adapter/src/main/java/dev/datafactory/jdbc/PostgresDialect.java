package dev.datafactory.jdbc;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** PostgreSQL 12 and later. Its own catalog is read, since the driver's metadata lacks domains, enums and checks. */
final class PostgresDialect extends Dialect {
    private static final Set<String> BUSY = Set.of("55P03", "57014", "53300");
    private static final Pattern NEXTVAL = Pattern.compile("nextval\\('(.+)'::regclass\\)");

    /** Each column with its type, and then with each type beneath that: a domain's base, or an array's items. */
    private static final String TYPES = """
            WITH RECURSIVE types AS (
              SELECT attnum, attname, atttypid AS type, atttypmod AS modifier, '' AS brackets, 0 AS depth
              FROM pg_attribute WHERE attrelid = ?::regclass AND attnum > 0 AND NOT attisdropped
              UNION ALL
              SELECT attnum, attname, CASE WHEN typtype = 'd' THEN typbasetype ELSE typelem END,
                CASE WHEN typtype = 'd' THEN typtypmod ELSE modifier END,
                brackets || CASE WHEN typtype = 'd' THEN '' ELSE '[]' END, depth + 1
              FROM types JOIN pg_type t ON t.oid = type WHERE typtype = 'd' OR typcategory = 'A')
            """;

    PostgresDialect() {
        super("\"");
    }

    @Override
    boolean upperCaseIsUnquoted() {
        return false;
    }

    @Override
    boolean readsAllSchemas() {
        return true;
    }

    @Override
    List<TableName> tables(Session session) throws SQLException {
        return session.query("""
                SELECT nspname, relname FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
                WHERE relkind IN ('r', 'p') AND NOT relispartition AND nspname !~ '^(pg_|information_schema$)'
                  AND has_schema_privilege(n.oid, 'USAGE')
                  AND NOT EXISTS (
                    SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = c.oid AND deptype = 'e')
                """, row -> new TableName(row.getString(1), row.getString(2)));
    }

    @Override
    List<ForeignKey> foreignKeys(Session session, List<TableName> tables) throws SQLException {
        // A key that is declared on, or points at, one partition counts for the whole table.
        return session.foreignKeys("""
                SELECT k.oid, cn.nspname, c.relname, ca.attname, pn.nspname, p.relname, pa.attname,
                  CASE confdeltype WHEN 'c' THEN 'CASCADE' WHEN 'n' THEN 'SET NULL' WHEN 'd' THEN 'SET DEFAULT' ELSE '' END
                FROM pg_constraint k CROSS JOIN unnest(conkey, confkey) WITH ORDINALITY AS u (child, parent, place)
                JOIN pg_class c ON c.oid = conrelid JOIN pg_namespace cn ON cn.oid = c.relnamespace
                JOIN pg_class p ON p.oid = coalesce(pg_partition_root(confrelid), confrelid)
                JOIN pg_namespace pn ON pn.oid = p.relnamespace
                JOIN pg_attribute ca ON ca.attrelid = conrelid AND ca.attnum = u.child
                JOIN pg_attribute pa ON pa.attrelid = confrelid AND pa.attnum = u.parent
                WHERE contype = 'f' AND conparentid = 0 ORDER BY conname, k.oid, place""");
    }

    @Override
    List<Column> columns(Session session, TableName table) throws SQLException {
        return session.query(TYPES + """
                SELECT DISTINCT ON (y.attnum) y.attname,
                  CASE t.typtype WHEN 'e' THEN (
                      SELECT 'enum(' || string_agg('''' || replace(enumlabel, '''', '''''') || '''', ','
                        ORDER BY enumsortorder) || ')' FROM pg_enum WHERE enumtypid = t.oid)
                    WHEN 'c' THEN 'record' ELSE format_type(y.type, y.modifier) END || y.brackets,
                  NOT (a.attnotnull OR own.typnotnull), coalesce(pg_get_expr(d.adbin, d.adrelid), own.typdefault),
                  a.attidentity <> '', a.attgenerated <> ''
                FROM types y JOIN pg_type t ON t.oid = y.type
                JOIN pg_attribute a ON a.attrelid = ?::regclass AND a.attnum = y.attnum
                JOIN pg_type own ON own.oid = a.atttypid
                LEFT JOIN pg_attrdef d ON d.adrelid = a.attrelid AND d.adnum = a.attnum
                ORDER BY y.attnum, y.depth DESC""", PostgresDialect::column, quote(table), quote(table));
    }

    private static Column column(ResultSet row) throws SQLException {
        String defaultSql = row.getString(4);
        boolean counter =
                row.getBoolean(5) || NEXTVAL.matcher(String.valueOf(defaultSql)).matches();
        return Column.of(
                row.getString(1),
                Objects.requireNonNullElse(row.getString(2), "enum"),
                row.getBoolean(3),
                defaultSql,
                Column.Source.of(counter, row.getBoolean(6)));
    }

    @Override
    List<UniqueKey> uniqueKeys(Session session, TableName table, List<Column> columns) throws SQLException {
        return session.query(
                """
                SELECT ARRAY(
                    SELECT coalesce(attname::text, pg_get_indexdef(indexrelid, place, true))
                    FROM generate_series(1, indnkeyatts) place
                    LEFT JOIN pg_attribute ON attrelid = indrelid AND attnum = indkey[place - 1] ORDER BY place),
                  indisprimary, pg_get_expr(indpred, indrelid)
                FROM pg_index WHERE indrelid = ?::regclass AND indisunique ORDER BY indexrelid::regclass::text""",
                row -> UniqueKey.ofParts(
                        List.of((String[]) row.getArray(1).getArray()), columns, row.getBoolean(2), row.getString(3)),
                quote(table));
    }

    @Override
    List<String> checks(Session session, TableName table) throws SQLException {
        return session.query(TYPES + """
                SELECT pg_get_expr(conbin, conrelid), NULL FROM pg_constraint
                WHERE contype = 'c' AND conrelid = ?::regclass
                UNION ALL
                SELECT pg_get_expr(conbin, 0), attname FROM types JOIN pg_constraint ON contypid = type
                WHERE contype = 'c' ORDER BY 1""", this::check, quote(table), quote(table));
    }

    /** As text of no stated type, which the server reads as the column's own: enums, domains and arrays need no cast. */
    @Override
    void bind(PreparedStatement statement, int index, Column column, @Nullable Object value) throws SQLException {
        statement.setObject(index, value == null ? null : PostgresText.of(column, value), Types.OTHER);
    }

    @Override
    String overridingCounter() {
        return " OVERRIDING SYSTEM VALUE";
    }

    @Override
    String returning(String insert, List<Column> columns) {
        return insert + " RETURNING " + list(columns);
    }

    @Override
    String locking(Session session, Table table, String select) throws SQLException {
        // The lock needs the right to update. A user with less is still protected by the keys that refuse a delete.
        boolean acts = table.children().stream().anyMatch(key -> !key.action().isEmpty());
        return acts ? select + " FOR UPDATE" : select;
    }

    @Override
    void lockTable(Session session, Table table) throws SQLException {
        session.execute("SET LOCAL lock_timeout = '30s'");
        session.execute("LOCK TABLE " + quote(table.name()) + " IN EXCLUSIVE MODE");
    }

    /** A DELETE scans each child without an index once for every row. TRUNCATE needs all of a table's children too. */
    @Override
    List<Table> truncate(Session session, List<Table> tables) throws SQLException {
        Set<TableName> whole = new LinkedHashSet<>();
        for (Table table : tables) {
            if (session.number("SELECT has_table_privilege(?, 'TRUNCATE')::int", quote(table.name())) == 1) {
                whole.add(table.name());
            }
        }
        for (int before = -1; before != whole.size(); ) {
            before = whole.size();
            for (Table table : tables) {
                if (!table.children().stream().allMatch(key -> whole.contains(key.child()))) {
                    whole.remove(table.name());
                }
            }
        }
        if (!whole.isEmpty()) {
            session.execute("TRUNCATE " + whole.stream().map(this::quote).collect(Collectors.joining(", ")));
        }
        return tables.stream().filter(table -> !whole.contains(table.name())).toList();
    }

    @Override
    boolean enforcesForeignKeys() {
        return true;
    }

    @Override
    boolean isBusy(SQLException error) {
        return super.isBusy(error) || BUSY.contains(SqlErrors.state(error));
    }

    @Override
    String withoutValues(String message) {
        return message.replaceAll("(?s)(: \"|\n  \\S+: ).*", "").replaceAll("(?s)value \".*\" is", "value ? is");
    }

    @Override
    long reserve(Session session, Table table, Column counter, long count) throws SQLException {
        Matcher named = NEXTVAL.matcher(counter.defaultSql());
        String sequence = named.matches()
                ? named.group(1).replace("''", "'")
                : session.query(
                                "SELECT pg_get_serial_sequence(?, ?)",
                                row -> row.getString(1),
                                quote(table.name()),
                                counter.name())
                        .get(0);
        // No insert may draw from the sequence between the two statements.
        lockTable(session, table);
        long first = Math.max(
                session.number("SELECT nextval(?::regclass)", sequence), afterLargest(session, table, counter));
        session.execute("SELECT setval(?::regclass, ?::bigint, false)", sequence, Long.toString(first + count));
        return first;
    }

    @Override
    Function<List<Column>, Chunk> chunks(Session session, Table table) throws SQLException {
        // COPY is refused under row-level security, and ignores the rules that rewrite an INSERT.
        String unfit = "SELECT (row_security_active(oid) OR relhasrules)::int FROM pg_class WHERE oid = ?::regclass";
        boolean copy = offersCopy(session.connection()) && session.number(unfit, quote(table.name())) == 0;
        return columns -> copy && !columns.isEmpty() ? new CopyChunk(table, columns) : new InsertChunk(table, columns);
    }

    private static boolean offersCopy(Connection connection) throws SQLException {
        try {
            return connection.isWrapperFor(Class.forName("org.postgresql.PGConnection"));
        } catch (ClassNotFoundException anotherDriverOrClassLoader) {
            return false;
        }
    }
}
