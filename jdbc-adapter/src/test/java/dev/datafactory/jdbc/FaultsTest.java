package dev.datafactory.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.datafactory.Factory;
import dev.datafactory.TestData;
import dev.datafactory.TrackedRecord;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import javax.sql.DataSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How an attempt is classified when the database or the connection fails. */
class FaultsTest extends OnDatabase {
    private final Deque<Fault> faults = new ArrayDeque<>();

    /** The next call of a connection's method fails, after or instead of taking effect. */
    private record Fault(String method, boolean takesEffect, String state) {}

    FaultsTest() {
        super(Server.H2);
    }

    @BeforeEach
    void createTable() {
        db.run("CREATE TABLE notes (id $KEY, title VARCHAR(60))");
        database = Database.of((DataSource) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {DataSource.class},
                (source, method, arguments) -> faulty()));
    }

    private Object faulty() throws SQLException {
        Connection real = DriverManager.getConnection(db.url);
        return Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Connection.class}, (proxy, method, arguments) -> {
                    Fault fault =
                            !faults.isEmpty() && faults.peek().method.equals(method.getName()) ? faults.remove() : null;
                    try {
                        Object result = fault == null || fault.takesEffect ? method.invoke(real, arguments) : null;
                        if (fault != null) {
                            throw new SQLException("injected", fault.state);
                        }
                        return result;
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                });
    }

    private TestData ready() {
        TestData I = builder()
                .registerAll(database.tables())
                .retries(3, Duration.ofMillis(1))
                .build()
                .open("test");
        I.have("notes");
        return I;
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLostCommitIsUnknownAndCleanupLooksForTheRow(boolean committed) {
        try (TestData I = ready()) {
            faults.add(new Fault("commit", committed, "08006"));
            assertThatThrownBy(() -> I.have("notes")).hasMessageContainingAll("no answer to its commit", "unknown");
            assertThat(db.count("notes")).isEqualTo(committed ? 2 : 1);
        }
        assertThat(db.count("notes")).isZero();
    }

    @ParameterizedTest
    @CsvSource({"prepareStatement, 40001", "prepareStatement, 08006", "commit, 40001"})
    void whatCertainlyChangedNothingIsTriedAgain(String method, String state) {
        try (TestData I = ready()) {
            faults.add(new Fault(method, false, state));
            I.have("notes");
            assertThat(faults).isEmpty();
            assertThat(db.count("notes")).isEqualTo(2);
        }
    }

    @Test
    void aFailureAfterTheCommitLosesNoRow() {
        try (TestData I = ready()) {
            faults.add(new Fault("close", true, "08006"));
            assertThat(I.have("notes").id()).isEqualTo(2);
        }
        assertThat(db.count("notes")).isZero();
    }

    @Test
    void aDeleteWhoseCommitIsLostIsReadBack() {
        TestData I = ready();
        faults.add(new Fault("commit", true, "08006"));
        I.close();
        assertThat(I.summary().records()).extracting(TrackedRecord::state).containsExactly(TrackedRecord.State.DELETED);
    }

    @Test
    void aLostRowOfAHandwrittenFactoryIsFoundByItsCamelCaseName() {
        db.run("CREATE TABLE users (id $KEY, user_name VARCHAR(60))");
        Factory user = Factory.named("user").attr("userName", g -> g.unique().userName());
        try (TestData I =
                builder().register(user, database.store("users")).build().open("test")) {
            I.have("user");
            faults.add(new Fault("commit", true, "08006"));
            assertThatThrownBy(() -> I.have("user")).hasMessageContaining("look for it by \"userName\"");
        }
        assertThat(db.count("users")).isZero();
    }

    @Test
    void aLoadSaysThatItsLastBatchIsInDoubt() {
        Load load = database.load(factories())
                .rows("notes", 30)
                .batch(10)
                .progress((factory, rows) -> faults.add(new Fault("commit", true, "08006")));
        assertThatThrownBy(load::run).hasMessageContainingAll("committed: 10 rows", "the last batch may be in as well");
    }

    @Test
    void anInterruptedLoadStopsAfterItsBatch() {
        Load load = database.load(factories())
                .rows("notes", 30)
                .batch(10)
                .progress((factory, rows) -> Thread.currentThread().interrupt());
        assertThatThrownBy(load::run).hasMessageContainingAll("interrupted", "committed: 10 rows");
        assertThat(Thread.interrupted()).isTrue();
        assertThat(db.count("notes")).isEqualTo(10);
    }
}
