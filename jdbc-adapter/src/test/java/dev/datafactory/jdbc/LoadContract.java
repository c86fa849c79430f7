package dev.datafactory.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.datafactory.ApiDataFactory;
import dev.datafactory.Bulk;
import dev.datafactory.Factory;
import dev.datafactory.Gen;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Bulk loading. */
abstract class LoadContract extends OnDatabase {
    LoadContract(Server server) {
        super(server);
    }

    @Test
    void childrenReferToTheLoadedParentsAndTheApplicationCanGoOn() {
        humanResources();
        List<String> progress = new ArrayList<>();
        Map<String, Long> loaded = database.load(factories())
                .rows("employees", 250)
                .rows("jobs", 5)
                .rows("departments", 4)
                .batch(100)
                .progress((factory, rows) -> progress.add(factory + " " + rows))
                .run();
        assertThat(loaded).containsExactly(entry("jobs", 5L), entry("departments", 4L), entry("employees", 250L));
        assertThat(progress)
                .containsExactly("jobs 5", "departments 4", "employees 100", "employees 200", "employees 250");
        assertThat(db.texts("SELECT DISTINCT department_id FROM employees WHERE employee_id > 1"))
                .containsExactlyInAnyOrder("2", "3", "4", "5");
        assertThat(
                        db.count(
                                "employees e JOIN jobs j ON j.job_id = e.job_id WHERE salary BETWEEN min_salary AND max_salary"))
                .isEqualTo(250);
        assertThat(db.count("employees e JOIN employees m ON m.employee_id = e.manager_id WHERE m.employee_id > 1"))
                .isEqualTo(249);
        db.run("INSERT INTO departments (name) VALUES ('Theirs')");
        assertThat(db.texts("SELECT department_id FROM departments WHERE name = 'Theirs'"))
                .containsExactly("6");
    }

    @Test
    void aParentThatIsNotLoadedIsPickedFromTheExistingRows() {
        humanResources();
        ApiDataFactory factories = factories();
        database.load(factories).rows("employees", 20).run();
        assertThat(db.count("employees WHERE job_id = 'BAKER' AND department_id = 1 AND salary BETWEEN 2000 AND 3000"))
                .isEqualTo(20);
        database.wipeAll();
        assertThatThrownBy(() -> database.load(factories)
                        .rows("employees", 1)
                        .rows("jobs", 2)
                        .run())
                .hasMessageContaining("The table departments has no row")
                .hasMessageContaining("committed: 2 rows");
    }

    @Test
    void anOverriddenReferenceStaysAndAnOverriddenKeyIsFollowed() {
        humanResources();
        ApiDataFactory factories = factories();
        database.load(factories)
                .rows("departments", 3)
                .rows("jobs", factories.bulk("jobs").with("job_id", g -> "J" + g.sequence()), 10, 12)
                .rows("employees", factories.bulk("employees").with("department_id", 1), 0, 30)
                .run();
        assertThat(db.count("employees WHERE department_id = 1")).isEqualTo(31);
        assertThat(db.texts("SELECT DISTINCT job_id FROM employees")).containsExactlyInAnyOrder("BAKER", "J11", "J12");
    }

    @Test
    void uniqueKeysOfParentsGetDistinctOnes() {
        db.run("""
                CREATE TABLE pupils (id $KEY);
                CREATE TABLE clubs (code CHAR(2) PRIMARY KEY);
                CREATE TABLE lockers (id INTEGER PRIMARY KEY, FOREIGN KEY (id) REFERENCES pupils (id));
                CREATE TABLE members (locker_id INT NOT NULL, club CHAR(2) NOT NULL, PRIMARY KEY (locker_id, club),
                  FOREIGN KEY (locker_id) REFERENCES lockers (id), FOREIGN KEY (club) REFERENCES clubs (code));
                """);
        Load parents =
                database.load(factories()).rows("pupils", 6).rows("lockers", 6).rows("clubs", 4);
        parents.rows("members", 24).run();
        assertThat(db.count("members JOIN clubs ON code = club JOIN pupils ON id = locker_id"))
                .isEqualTo(24);
        assertThatThrownBy(parents.rows("members", 25)::run)
                .hasMessageContaining("allows only 24 rows with these parents");
        assertThat(db.count("clubs")).isEqualTo(8);
    }

    @Test
    void keysWithoutAGeneratorStepOverExistingRows() {
        db.run("CREATE TABLE digits (n NUMERIC(1) PRIMARY KEY);\nINSERT INTO digits VALUES (1), (2), (4), (6), (9)");
        Load load = database.load(factories());
        assertThatThrownBy(load.rows("digits", 5)::run).hasMessageContaining("fewer than 5 free values");
        load.rows("digits", 4).run();
        assertThat(db.count("digits")).isEqualTo(9);
    }

    @Test
    void handwrittenFactoriesLoadTooAndTheirOwnKeysMoveTheCounter() {
        db.run("""
                CREATE TABLE authors (author_id $KEY, name VARCHAR(80) DEFAULT 'anonymous');
                CREATE TABLE books (id $KEY, author_id INT NOT NULL, title VARCHAR(80),
                  FOREIGN KEY (author_id) REFERENCES authors (author_id));
                INSERT INTO authors (name) VALUES ('old');
                """);
        String awkward = "a\tb\nc\r\\N \\. '\"é🙂";
        Factory author = Factory.named("author").attr("name", g -> g.sequence() % 2 == 0 ? g.omit() : "named");
        Factory book = Factory.named("books")
                .attr("id", Gen::sequence)
                .attr("title", awkward)
                .belongsTo("authorId", "author");
        ApiDataFactory factories = builder()
                .register(author, database.store("authors"))
                .register(book)
                .build();
        database.load(factories).rows("books", 40).rows("author", 4).run();
        assertThat(db.count("authors WHERE name = 'anonymous'")).isEqualTo(2);
        assertThat(db.texts("SELECT DISTINCT author_id FROM books")).containsExactlyInAnyOrder("2", "3", "4", "5");
        assertThat(db.texts("SELECT DISTINCT title FROM books")).containsExactly(awkward);
        db.run("INSERT INTO books (author_id) VALUES (1)");
        assertThat(db.texts("SELECT id FROM books WHERE author_id = 1")).containsExactly("41");
    }

    @Test
    void aFailureSaysHowManyRowsWereCommitted() {
        db.run("CREATE TABLE logins (id $KEY, password VARCHAR(50) UNIQUE)");
        ApiDataFactory factories = factories();
        Load load = database.load(factories).batch(10);
        Bulk repeating = factories.bulk("logins").with("password", g -> "hunter" + Math.min(g.sequence(), 25));
        assertThatThrownBy(load.rows("logins", repeating, 0, 100)::run)
                .hasMessageContainingAll("Could not load \"logins\"", "was refused", "committed: 20 rows")
                .hasMessageNotContaining("hunter");
        assertThat(db.count("logins")).isEqualTo(20);
        Bulk failing = factories.bulk("logins").with("password", g -> "p" + 100 / (15 - g.sequence()) + g.sequence());
        assertThatThrownBy(load.rows("logins", failing, 0, 100)::run)
                .hasMessageContainingAll("by zero", "committed: 10 rows");
        assertThat(db.count("logins")).isEqualTo(30);
    }
}
