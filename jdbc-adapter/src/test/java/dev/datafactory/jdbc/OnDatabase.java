package dev.datafactory.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.datafactory.ApiDataFactory;
import dev.datafactory.TestData;
import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** What the tests on one kind of database start from. */
abstract class OnDatabase {
    final Server server;

    @TempDir
    Path directory;

    TestDatabase db;
    Database database;

    OnDatabase(Server server) {
        this.server = server;
    }

    @BeforeEach
    void openDatabase() throws SQLException {
        db = new TestDatabase(server, directory);
        database = Database.of(db.pool);
    }

    @AfterEach
    void closeDatabase() throws SQLException {
        db.close();
    }

    ApiDataFactory.Builder builder() {
        return ApiDataFactory.builder().journal(directory.resolve("journal")).seed(7);
    }

    ApiDataFactory factories() {
        return builder().registerAll(database.tables()).build();
    }

    TestData open() {
        return factories().open("test");
    }

    /** Jobs, departments with managers, and employees with managers; one of each exists. */
    void humanResources() {
        String manager = "FOREIGN KEY (manager_id) REFERENCES employees (employee_id)";
        db.run("""
                CREATE TABLE jobs (
                  job_id VARCHAR(10) PRIMARY KEY, job_title VARCHAR(35) NOT NULL,
                  min_salary NUMERIC(6) NOT NULL CHECK (min_salary > 0), max_salary NUMERIC(6) NOT NULL,
                  CHECK (max_salary > min_salary));
                CREATE TABLE departments (department_id $KEY, name VARCHAR(30) NOT NULL, manager_id INT%s);
                CREATE TABLE employees (
                  employee_id $KEY, first_name VARCHAR(20), last_name VARCHAR(25) NOT NULL,
                  email VARCHAR(60) NOT NULL UNIQUE, hire_date DATE NOT NULL, salary NUMERIC(8, 2) CHECK (salary > 0),
                  status VARCHAR(10) DEFAULT 'active' NOT NULL,
                  job_id VARCHAR(10) NOT NULL, department_id INT NOT NULL, manager_id INT,
                  FOREIGN KEY (job_id) REFERENCES jobs (job_id),
                  FOREIGN KEY (department_id) REFERENCES departments (department_id), %s);
                INSERT INTO jobs VALUES ('BAKER', 'Baker', 2000, 3000);
                INSERT INTO departments (name) VALUES ('Kitchen');
                INSERT INTO employees (last_name, email, hire_date, job_id, department_id)
                  VALUES ('Old', 'old@example.com', '2020-02-03', 'BAKER', 1);
                """.formatted(server == Server.SQLITE ? ", " + manager : "", manager));
        if (server != Server.SQLITE) {
            db.run("ALTER TABLE departments ADD " + manager);
        }
    }

    void assertOnlyTheExistingStaffRemain() {
        assertThat(db.texts("SELECT job_id FROM jobs")).containsExactly("BAKER");
        assertThat(db.texts("SELECT name FROM departments")).containsExactly("Kitchen");
        assertThat(db.texts("SELECT last_name FROM employees")).containsExactly("Old");
    }
}
