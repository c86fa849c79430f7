package dev.datafactory.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.datafactory.ApiDataFactory;
import dev.datafactory.Factory;
import dev.datafactory.TestData;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Settings, guards and a first day's mistakes. */
class DatabaseTest extends OnDatabase {
    DatabaseTest() {
        super(Server.H2);
    }

    @Test
    void theProductionGuardStopsAWipeAndALoad() {
        humanResources();
        Load load = database.load(factories()).rows("jobs", 1);
        System.setProperty("datafactory.env", "production");
        try {
            assertThatThrownBy(database::wipeAll).hasMessageContaining("datafactory.env is \"production\"");
            assertThatThrownBy(() -> database.wipe("employees")).hasMessageContaining("nothing was sent");
            assertThatThrownBy(load::run).hasMessageContaining("nothing was sent");
        } finally {
            System.clearProperty("datafactory.env");
        }
        assertOnlyTheExistingStaffRemain();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            jdbc:postgresql://db.example:5432/app?user=a&password=b@c/d  | jdbc:postgresql://db.example:5432/app
            jdbc:postgresql://db.example:5432?password=b@c               | jdbc:postgresql://db.example:5432
            jdbc:postgresql://db.example/app?currentSchema=Shop,public   | jdbc:postgresql://db.example/app#shop
            jdbc:mariadb://ada:p@ss?w;rd@db.example:3306/app             | jdbc:mariadb://db.example:3306/app
            jdbc:mysql://(host=db.example,user=a,password=b)/app         | jdbc:mysql://(host=db.example)/app
            jdbc:h2:mem:app;USER=sa;PASSWORD=b;SCHEMA=PUBLIC             | jdbc:h2:mem:app
            jdbc:sqlserver://db.example:1;password=b@c;databaseName=app  | jdbc:sqlserver://db.example:1;databaseName=app
            jdbc:oracle:thin:ada/secret@//db.example:1521/app            | jdbc:oracle:thin:@//db.example:1521/app
            jdbc:sqlite:/data/app.db?foreign_keys=on                     | jdbc:sqlite:/data/app.db
            """)
    void anEndpointHasNoCredentialsOrParameters(String url, String endpoint) {
        assertThat(JdbcUrl.endpoint(url)).isEqualTo(endpoint);
    }

    @Test
    void eachMistakeSaysWhatToDo() {
        assertThatThrownBy(database::tables).hasMessageContaining("Run the migrations first");
        assertThatThrownBy(() -> Database.at("postgres:app")).hasMessageContaining("starts with \"jdbc:\"");
        assertThatThrownBy(Database.at("jdbc:nothing:app;password=hunter22")::tables)
                .hasMessageContaining("Add the database's driver")
                .hasMessageNotContaining("hunter22");
        assertThatThrownBy(Database.at(db.url, "nobody", "hunter22")::tables)
                .hasMessageContaining("Check the URL, the credentials")
                .hasMessageNotContaining("hunter22");
        humanResources();
        assertThatThrownBy(database.existing("job")::tables).hasMessageContaining("Did you mean \"jobs\"");
        assertThatThrownBy(database::wipe).hasMessageContaining("call wipeAll()");
        assertThatThrownBy(() -> database.concurrency(0)).hasMessageContaining("at least 1");
        assertThatThrownBy(() -> database.timeout(Duration.ZERO)).hasMessageContaining("must be positive");
        try (TestData I = builder()
                .register(Factory.named("job"), database.store("job"))
                .build()
                .open("test")) {
            assertThatThrownBy(() -> I.have("job"))
                    .hasMessageContaining("There is no table \"job\". Did you mean \"jobs\"");
        }
    }

    @Test
    void theSameSeedAndRunGiveTheSameRows() {
        humanResources();
        List<Map<String, Object>> rows = new ArrayList<>();
        for (int run = 0; run < 2; run++) {
            try (TestData I =
                    builder().registerAll(database.tables()).run("r1").build().open("test")) {
                rows.add(I.have("jobs").toMap());
            }
        }
        assertThat(rows.get(1)).isEqualTo(rows.get(0));
    }

    @Test
    void aConnectionGoesBackAsItCame() throws SQLException {
        humanResources();
        try (TestData I = open()) {
            I.have("jobs");
        }
        try (Connection pooled = db.pool.getConnection()) {
            Connection real = pooled.unwrap(Connection.class);
            String limit = "SELECT SETTING_VALUE FROM INFORMATION_SCHEMA.SETTINGS WHERE SETTING_NAME = 'QUERY_TIMEOUT'";
            assertThat(new Session(real, new H2Dialect(), 0).query(limit, row -> row.getInt(1)))
                    .containsExactly(0);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE", "MODE=MySQL;DATABASE_TO_UPPER=FALSE"})
    void theModesInWhichH2StandsInForOthers(String mode) throws SQLException {
        String url = "jdbc:h2:mem:modes" + mode.length() + ";" + mode;
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            statement.execute("""
                    CREATE SEQUENCE numbers;
                    CREATE DOMAIN grade AS INT CHECK (VALUE > 5000);
                    CREATE TABLE teams (id BIGINT DEFAULT NEXT VALUE FOR numbers PRIMARY KEY, kind ENUM('a', 'b'), g grade NOT NULL);
                    CREATE TABLE players (id INT GENERATED BY DEFAULT AS IDENTITY PRIMARY KEY, team_id BIGINT NOT NULL REFERENCES teams)""");
            database = Database.at(url);
            ApiDataFactory factories = factories();
            assertThat(factories.check()).hasSize(2);
            database.load(factories).rows("teams", 3).rows("players", 9).run();
            statement.execute("INSERT INTO teams (g) VALUES (5001)");
            assertThat(database.counts()).containsOnly(entry("teams", 4L), entry("players", 9L));
        }
    }

    @Test
    void worksWithoutThePostgresDriver() throws Exception {
        humanResources();
        List<URL> others = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            if (!entry.contains("postgresql-")) {
                others.add(Path.of(entry).toUri().toURL());
            }
        }
        try (URLClassLoader loader =
                new URLClassLoader(others.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            assertThatThrownBy(() -> loader.loadClass("org.postgresql.PGConnection"))
                    .isInstanceOf(ClassNotFoundException.class);
            Class.forName(PostgresDialect.class.getName(), true, loader);
            Class<?> type = loader.loadClass(Database.class.getName());
            Object isolated = type.getMethod("of", DataSource.class).invoke(null, db.pool);
            assertThat((List<?>) type.getMethod("tables").invoke(isolated)).hasSize(3);
        }
    }
}
