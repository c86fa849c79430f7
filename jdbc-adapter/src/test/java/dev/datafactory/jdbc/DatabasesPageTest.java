package dev.datafactory.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.datafactory.ApiDataFactory;
import dev.datafactory.DataRecord;
import dev.datafactory.Factory;
import dev.datafactory.TestData;
import java.util.Map;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The examples of docs/databases.md. */
class DatabasesPageTest extends OnDatabase {
    DatabasesPageTest() {
        super(Server.H2);
    }

    @BeforeEach
    void createTables() {
        humanResources();
        System.setProperty("datafactory.journal", directory.resolve("journal").toString());
    }

    @AfterEach
    void forgetJournal() {
        System.clearProperty("datafactory.journal");
    }

    @Test
    void firstExample() {
        DataSource dataSource = db.pool;

        ApiDataFactory factories = ApiDataFactory.builder()
                .registerAll(Database.of(dataSource).tables())
                .build();

        try (TestData I = factories.open("payroll")) {
            DataRecord employee = I.have("employees", Map.of("last_name", "Byron")); // and a job and a department
            assertThat(employee.get("status")).isEqualTo("active"); // the column's default
        } // these three rows are gone, and no other

        assertOnlyTheExistingStaffRemain();
    }

    @Test
    void parents() {
        ApiDataFactory factories = ApiDataFactory.builder()
                .registerAll(database.existing("jobs").tables())
                .customize(
                        "employees",
                        f -> f.attr("salary", g -> g.related("jobs").get("max_salary")))
                .build();

        try (TestData I = factories.open("managers")) {
            DataRecord department =
                    I.blueprint("departments").include("manager_id").create();
            DataRecord manager = department.related("manager_id");
            assertThat(manager.get("department_id")).isEqualTo(department.id());
        }

        assertThat(factories.stream("employees", 0, 1).findFirst().orElseThrow().get("salary"))
                .isEqualTo(3000);
        assertOnlyTheExistingStaffRemain();
    }

    @Test
    void handwritten() {
        Factory team = Factory.named("team").attr("name", g -> g.unique().name("team", 30));
        ApiDataFactory factories = ApiDataFactory.builder()
                .register(team, database.store("departments"))
                .build();

        assertThat(factories.check()).containsExactly("team: created, read and deleted");
    }

    @Test
    void loadAndWipe() {
        ApiDataFactory factories = factories();

        Map<String, Long> loaded = database.load(factories)
                .rows("departments", 20)
                .rows("employees", factories.bulk("employees").with("status", "retired"), 0, 1000)
                .progress((factory, rows) -> System.out.println(factory + ": " + rows))
                .run();

        assertThat(loaded).containsEntry("employees", 1000L);

        Map<String, Long> deleted = database.wipe("employees", "departments");

        assertThat(deleted).containsExactly(entry("employees", 1001L), entry("departments", 21L));
    }
}
