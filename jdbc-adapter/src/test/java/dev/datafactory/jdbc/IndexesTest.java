package dev.datafactory.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.datafactory.ApiDataFactory;
import dev.datafactory.TestData;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Unique indexes with a condition or on an expression. */
class IndexesTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @EnumSource(names = {"POSTGRES", "SQLITE"})
    void aPartialIndexCausesNoFalseRefusal(Server server) throws SQLException {
        try (TestDatabase db = new TestDatabase(server, directory)) {
            db.run("""
                    CREATE TABLE users (id $KEY, nick VARCHAR(1) NOT NULL);
                    CREATE UNIQUE INDEX nicks ON users (lower(nick));
                    CREATE TABLE cards (id $KEY, user_id INT NOT NULL REFERENCES users, active BOOLEAN NOT NULL DEFAULT false);
                    CREATE UNIQUE INDEX one_active ON cards (user_id) WHERE active;
                    CREATE TABLE themes (id $KEY, role VARCHAR(9) NOT NULL CHECK (role IN ('main', 'spare')));
                    CREATE UNIQUE INDEX one_main ON themes (role) WHERE role = 'main';
                    INSERT INTO users (nick) VALUES ('?');
                    """);
            ApiDataFactory factories = ApiDataFactory.builder()
                    .registerAll(Database.of(db.pool).existing("users").tables())
                    .journal(directory.resolve("journal"))
                    .build();
            try (TestData I = factories.open("test")) {
                assertThat(I.haveMultiple("cards", 5))
                        .extracting(card -> card.get("user_id"))
                        .containsOnly(1);
                I.have("cards", Map.of("active", true));
                assertThatThrownBy(() -> I.have("cards", Map.of("active", true)))
                        .hasMessageContaining("was refused");
                assertThat(I.haveMultiple("themes", 10))
                        .extracting(theme -> theme.get("role"))
                        .containsOnly("spare");
                assertThat(I.haveMultiple("users", 30)).hasSize(30);
            }
            assertThat(db.count("cards") + db.count("themes") + db.count("users"))
                    .isOne();
        }
    }
}
