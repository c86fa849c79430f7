package dev.datafactory.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.entry;

import dev.datafactory.ApiDataFactory;
import dev.datafactory.CleanupException;
import dev.datafactory.SweepReport;
import dev.datafactory.TestData;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a delete touches, and what it leaves. */
abstract class CleanupContract extends OnDatabase {
    CleanupContract(Server server) {
        super(server);
    }

    private void postsWithComments(String action) {
        db.run("""
                CREATE TABLE posts (id $KEY, title VARCHAR(50));
                CREATE TABLE comments (id $KEY, post_id INT, FOREIGN KEY (post_id) REFERENCES posts (id) %s);
                """.formatted(action));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "ON DELETE CASCADE", "ON DELETE SET NULL"})
    void aChildOfTheApplicationBlocksTheDeleteAndIsNamed(String action) {
        postsWithComments(action);
        TestData I = open();
        I.haveMultiple("posts", 2);
        db.run("INSERT INTO comments (post_id) VALUES (1)");
        assertThatThrownBy(I::close)
                .isInstanceOf(CleanupException.class)
                .hasMessageContaining("left 1 record")
                .hasMessageContaining("blocked by rows of comments");
        assertThat(db.texts("SELECT post_id FROM comments")).containsExactly("1");
        assertThat(db.texts("SELECT id FROM posts")).containsExactly("1");
    }

    @Test
    void aTriggerThatRaisesIsARefusalAndTheConnectionGoesOn() {
        db.run("CREATE TABLE notes (id $KEY, n INT)");
        db.run(
                switch (server) {
                    case H2 -> "ALTER TABLE notes ADD CONSTRAINT unlucky CHECK (n + 0 <> 13)";
                    case SQLITE ->
                        "CREATE TRIGGER t BEFORE INSERT ON notes WHEN NEW.n = 13 BEGIN SELECT RAISE(ROLLBACK, 'unlucky'); END";
                    case POSTGRES ->
                        "CREATE FUNCTION f() RETURNS trigger LANGUAGE plpgsql AS $$BEGIN RAISE 'unlucky'; END$$;\n"
                                + "CREATE TRIGGER t BEFORE INSERT ON notes FOR EACH ROW WHEN (NEW.n = 13) EXECUTE FUNCTION f()";
                    case MARIADB ->
                        "CREATE TRIGGER t BEFORE INSERT ON notes FOR EACH ROW"
                                + " IF NEW.n = 13 THEN SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = 'unlucky'; END IF";
                });
        try (TestData I = open()) {
            assertThatThrownBy(() -> I.have("notes", Map.of("n", 13)))
                    .hasMessageMatching("(?is).*was refused: .*unlucky.*");
            I.have("notes", Map.of("n", 1));
            assertThat(db.count("notes")).isOne();
        }
    }

    @Test
    void aChildThatIsNotCommittedYetIsNotCascadedInto() throws SQLException {
        postsWithComments("ON DELETE CASCADE");
        TestData I = open();
        I.have("posts");
        db.own.setAutoCommit(false);
        db.run("INSERT INTO comments (post_id) VALUES (1)");
        CompletableFuture<Throwable> cleanup = CompletableFuture.supplyAsync(() -> catchThrowable(I::close));
        // Time for the delete to run into the insert. It must end the same way if it comes later.
        cleanup.copy().completeOnTimeout(null, 150, TimeUnit.MILLISECONDS).join();
        db.own.commit();
        Throwable leak = cleanup.join();
        assertThat(db.count("comments")).isOne();
        // H2 does not lock the parent of a new row, so there the child is not seen.
        if (server != Server.H2) {
            assertThat(leak).hasMessageContaining("blocked by rows of comments");
        }
    }

    @Test
    void aCascadeRunsWhereTheUserAllowsIt() {
        postsWithComments("ON DELETE CASCADE");
        database = database.cascade("comments");
        try (TestData I = open()) {
            db.run("INSERT INTO comments (post_id) VALUES (" + I.have("posts").id() + "), (NULL)");
        }
        assertThat(db.count("posts")).isZero();
        assertThat(db.texts("SELECT id FROM comments")).containsExactly("2");
    }

    @Test
    void aSweepFindsRowsByKeysOfAnyTypeAndOpensCycles() {
        humanResources();
        db.run("""
                CREATE TABLE shifts (employee_id INT NOT NULL, worked_on DATE NOT NULL, began TIMESTAMP NOT NULL,
                  rate NUMERIC(4, 2) NOT NULL, badge %s NOT NULL, PRIMARY KEY (employee_id, worked_on, began, rate, badge),
                  FOREIGN KEY (employee_id) REFERENCES employees (employee_id));
                """.formatted(server == Server.POSTGRES ? "BYTEA" : "VARBINARY(16)"));
        ApiDataFactory factories = factories();
        try (TestData I = factories.open("test")) {
            I.have("shifts");
            I.blueprint("departments").include("manager_id").create();
            I.keepAll();
        }
        assertThat(db.count("shifts")).isOne();
        SweepReport report = factories.sweep(sweep -> sweep.includeKept());
        assertThat(report.isClean()).as(report.toString()).isTrue();
        assertOnlyTheExistingStaffRemain();
    }

    @Test
    void aSweepSparesARowThatTookOurKey() {
        db.run("CREATE TABLE notes (id INT PRIMARY KEY, title VARCHAR(50))");
        ApiDataFactory factories = factories();
        try (TestData I = factories.open("test")) {
            I.keep(I.have("notes", Map.of("id", 5)));
        }
        db.run("DELETE FROM notes;\nINSERT INTO notes VALUES (5, 'theirs')");
        factories.sweep(sweep -> sweep.includeKept());
        assertThat(db.texts("SELECT title FROM notes")).containsExactly("theirs");
    }

    @Test
    void aRowWithoutAKeyIsDeletedOnlyWhileItHasNoTwin() {
        db.run("CREATE TABLE log (message VARCHAR(50), level INT);\nINSERT INTO log VALUES ('old', NULL)");
        TestData I = open();
        I.blueprint("log").with("message", "new").with("level", null).create();
        assertThatThrownBy(() -> I.blueprint("log")
                        .with("message", "old")
                        .with("level", null)
                        .create())
                .hasMessageContaining("could not tell the two apart");
        I.have("log", Map.of("message", "twin", "level", 1));
        db.run("INSERT INTO log VALUES ('twin', 1)");
        assertThatThrownBy(I::close).hasMessageContaining("more than one row");
        assertThat(db.texts("SELECT message FROM log")).containsExactlyInAnyOrder("old", "twin", "twin");
    }

    @Test
    void anIdThatIsNotTheWholeKeyDeletesNothing() {
        db.run("""
                CREATE TABLE pairs (a INT, b INT, PRIMARY KEY (a, b));
                INSERT INTO pairs VALUES (0, 0), (0, 1);
                """);
        TestData I = open();
        I.track("pairs", 0);
        I.track("pairs", Map.of("a", 0));
        I.track("pairs", Map.of("a", "0 OR 1 = 1", "b", "x"));
        assertThatThrownBy(I::close).hasMessageContaining("is named by [a, b]");
        assertThat(db.count("pairs")).isEqualTo(2);
    }

    @Test
    void noPartOfASecretIsInAnError() {
        db.run("""
                CREATE TABLE logins (id $KEY, password VARCHAR(200) UNIQUE, token VARCHAR(5), api_key INT,
                  age INT CHECK (age > 0));
                """);
        String secret = "s3cr3t'é-" + "zq".repeat(60);
        try (TestData I = open()) {
            I.have("logins", Map.of("password", secret));
            List<Map<String, Object>> refused = new ArrayList<>();
            refused.add(Map.of("password", secret));
            refused.add(Map.of("password", secret + "2", "age", -1));
            if (server != Server.SQLITE) {
                refused.add(Map.of("token", secret));
                refused.add(Map.of("api_key", secret));
            }
            for (Map<String, Object> overrides : refused) {
                Throwable error = catchThrowable(() -> I.have("logins", overrides));
                assertThat(error).hasMessageContaining("Could not create \"logins\"");
                for (; error != null; error = error.getCause()) {
                    assertThat(error.toString()).doesNotContain("s3cr3t").doesNotContain("zqzq");
                }
            }
        }
    }

    @Test
    void aLockedRowIsReportedAndNotWaitedForWithoutEnd() throws SQLException {
        postsWithComments("");
        database = database.timeout(Duration.ofMillis(1));
        TestData I = builder()
                .registerAll(database.tables())
                .retries(1, Duration.ofMillis(1))
                .build()
                .open("test");
        I.have("posts");
        db.own.setAutoCommit(false);
        db.run("UPDATE posts SET title = 'held'");
        assertThatThrownBy(I::close).hasMessageContaining("met a lock or ran out of time");
        db.own.rollback();
        assertThat(db.count("posts")).isOne();
    }

    @Test
    void aWipeEmptiesCyclesButNoMigrationHistory() {
        humanResources();
        db.run("""
                UPDATE departments SET manager_id = 1;
                UPDATE employees SET manager_id = 1;
                CREATE TABLE flyway_schema_history (version INT);
                INSERT INTO flyway_schema_history VALUES (1);
                """);
        Map<String, Long> rows = Map.of("departments", 1L, "employees", 1L, "jobs", 1L);
        assertThat(database.counts()).isEqualTo(rows);
        assertThat(database.wipeAll()).isEqualTo(rows);
        assertThat(database.counts().values()).containsOnly(0L);
        assertThat(db.count("flyway_schema_history")).isOne();
    }

    @Test
    void aWipeTouchesNoTableThatWasNotNamed() {
        postsWithComments("ON DELETE CASCADE");
        db.run("INSERT INTO posts (title) VALUES ('a');\nINSERT INTO comments (post_id) VALUES (1)");
        assertThatThrownBy(() -> database.wipe("posts")).hasMessageContaining("rows of comments refer to posts");
        assertThatThrownBy(() -> database.wipe("comments", "post")).hasMessageContaining("Did you mean \"posts\"");
        assertThat(database.wipe("comments")).containsExactly(entry("comments", 1L));
        assertThat(db.count("posts")).isOne();
        assertThat(database.wipe("posts")).containsExactly(entry("posts", 1L));
        assertThat(db.count("posts")).isZero();
    }
}
