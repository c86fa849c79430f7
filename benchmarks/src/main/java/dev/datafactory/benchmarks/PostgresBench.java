package dev.datafactory.benchmarks;

import dev.datafactory.ApiDataFactory;
import dev.datafactory.DataRecord;
import dev.datafactory.jdbc.Database;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;

/** A million generated rows into a table with a primary key: our load, and JDBC batches of the same rows. */
final class PostgresBench {
    private static final int ROWS = 1_000_000;
    private static final int BATCH = 10_000;
    private static final int RUNS = 3;
    private static final List<String> COLUMNS = List.of("uuid", "first_name", "last_name", "email", "city", "age");

    private interface Work {
        void run() throws SQLException;
    }

    private PostgresBench() {}

    public static void main(String[] args) throws IOException, SQLException {
        try (EmbeddedPostgres postgres = EmbeddedPostgres.start()) {
            DataSource source = postgres.getPostgresDatabase();
            execute(
                    source,
                    "CREATE TABLE people (id bigserial PRIMARY KEY, uuid uuid NOT NULL, first_name text NOT NULL,"
                            + " last_name text NOT NULL, email text NOT NULL, city text NOT NULL, age int NOT NULL)");
            Database database = Database.of(source);
            ApiDataFactory factories =
                    ApiDataFactory.builder().registerAll(database.tables()).build();
            double ours = time(
                    source, () -> database.load(factories).rows("people", ROWS).run());
            double batched = time(source, () -> insert(source, factories));
            DataSource rewriting = postgres.getPostgresDatabase(Map.of("reWriteBatchedInserts", "true"));
            double rewritten = time(source, () -> insert(rewriting, factories));
            System.out.println("1 million rows into PostgreSQL");
            Measures.figure("DataFactory (COPY)", ours, "ms");
            Measures.figure("Batched INSERTs", batched, "ms");
            Measures.figure("Batched INSERTs with reWriteBatchedInserts", rewritten, "ms");
            Measures.atLeast("Batched INSERTs / DataFactory", batched / ours, 2);
        }
    }

    private static double time(DataSource source, Work work) throws SQLException {
        List<Double> times = new ArrayList<>();
        for (int run = 0; run < RUNS; run++) {
            execute(source, "TRUNCATE people RESTART IDENTITY");
            execute(source, "CHECKPOINT");
            long start = System.nanoTime();
            work.run();
            times.add(Measures.millisSince(start));
            try (Connection connection = source.getConnection();
                    Statement statement = connection.createStatement();
                    ResultSet count = statement.executeQuery("SELECT count(*) FROM people")) {
                Measures.require(count.next() && count.getInt(1) == ROWS, "rows are missing");
            }
        }
        return Measures.median(times);
    }

    private static void insert(DataSource source, ApiDataFactory factories) throws SQLException {
        try (Connection connection = source.getConnection();
                PreparedStatement insert = connection.prepareStatement(
                        "INSERT INTO people (" + String.join(", ", COLUMNS) + ") VALUES (?::uuid, ?, ?, ?, ?, ?)")) {
            connection.setAutoCommit(false);
            for (int from = 0; from < ROWS; from += BATCH) {
                for (DataRecord row :
                        factories.stream("people", from, from + BATCH).toList()) {
                    for (int i = 0; i < COLUMNS.size(); i++) {
                        insert.setObject(i + 1, row.get(COLUMNS.get(i)));
                    }
                    insert.addBatch();
                }
                insert.executeBatch();
                connection.commit();
            }
        }
    }

    private static void execute(DataSource source, String sql) throws SQLException {
        try (Connection connection = source.getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }
}
