package dev.datafactory.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;

/** A kind of database on which the tests can have an empty one. */
enum Server {
    H2("INT GENERATED ALWAYS AS IDENTITY PRIMARY KEY"),
    SQLITE("INTEGER PRIMARY KEY"),
    POSTGRES("INT GENERATED ALWAYS AS IDENTITY PRIMARY KEY"),
    MARIADB("INT AUTO_INCREMENT PRIMARY KEY");

    /** The declaration of a key that the database assigns. */
    final String key;

    Server(String key) {
        this.key = key;
    }

    /** The URL of an empty database. On a server it is the same one each time. */
    String empty(Path directory) throws SQLException {
        return switch (this) {
            case H2 -> reset("jdbc:h2:mem:tests;DB_CLOSE_DELAY=-1;LOCK_TIMEOUT=200", "DROP ALL OBJECTS");
            case SQLITE -> reset("jdbc:sqlite:" + directory.resolve("tests.db") + "?synchronous=off", "VACUUM");
            case POSTGRES ->
                reset(
                        Postgres.SERVER.getJdbcUrl("postgres", "postgres"),
                        "DROP SCHEMA IF EXISTS public, other CASCADE",
                        "CREATE SCHEMA public");
            case MARIADB -> emptyMariaDb(System.getProperty("interop.mariadb", ""));
        };
    }

    private static String emptyMariaDb(String server) throws SQLException {
        assertThat(server).as("-Dinterop.mariadb, which bin/interop sets").isNotEmpty();
        reset(
                server,
                "SET foreign_key_checks = 0",
                "DROP DATABASE IF EXISTS datafactory_other",
                "DROP DATABASE IF EXISTS datafactory_tests",
                "CREATE DATABASE datafactory_tests CHARACTER SET utf8mb4");
        return server.replaceFirst("(//[^/?]+)[^?]*", "$1/datafactory_tests");
    }

    /** The name of a second schema. */
    String otherSchema() {
        return this == MARIADB ? "datafactory_other" : "other";
    }

    private static String reset(String url, String... statements) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            for (String sql : statements) {
                statement.execute(sql);
            }
        }
        return url;
    }

    /** Started on first use; it stops with the JVM. */
    static final class Postgres {
        static final EmbeddedPostgres SERVER = start();

        private Postgres() {}

        private static EmbeddedPostgres start() {
            try {
                return EmbeddedPostgres.builder().start();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
