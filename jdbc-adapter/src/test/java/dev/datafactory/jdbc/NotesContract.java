package dev.datafactory.jdbc;

import dev.datafactory.spi.Store;
import dev.datafactory.testing.StoreContract;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The contract of all stores, on a table. */
abstract class NotesContract extends StoreContract {
    private final Server server;
    private TestDatabase db;

    NotesContract(Server server) {
        this.server = server;
    }

    @BeforeEach
    void createTable(@TempDir Path directory) throws SQLException {
        db = new TestDatabase(server, directory);
        db.run("CREATE TABLE note (id $KEY, code VARCHAR(60), body VARCHAR(200))");
    }

    @AfterEach
    void closeDatabase() throws SQLException {
        db.close();
    }

    @Override
    protected Store store() {
        return Database.at(db.url).concurrency(server == Server.SQLITE ? 1 : 4).store("note");
    }

    @Override
    protected Map<String, String> notes() {
        return db.texts("SELECT id FROM note").stream()
                .collect(Collectors.toMap(
                        id -> id,
                        id -> db.texts("SELECT body FROM note WHERE id = " + id).get(0)));
    }

    @Override
    protected Object insertBehindTheStore(String code, String body) {
        db.run("INSERT INTO note (code, body) VALUES ('" + code + "', '" + body + "')");
        return db.texts("SELECT MAX(id) FROM note").get(0);
    }

    @Override
    protected void deleteBehindTheStore(Object id) {
        db.run("DELETE FROM note WHERE id = " + id);
    }
}
