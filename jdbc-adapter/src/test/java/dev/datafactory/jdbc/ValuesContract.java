package dev.datafactory.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.datafactory.ApiDataFactory;
import dev.datafactory.DataFactoryException;
import dev.datafactory.DataRecord;
import dev.datafactory.TestData;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Types, checks and unique keys. */
abstract class ValuesContract extends OnDatabase {
    ValuesContract(Server server) {
        super(server);
    }

    @Test
    void valuesFitTheirTypesAndAreReadBackEqual() {
        String own = switch (server) {
            case H2 ->
                "u UUID NOT NULL, j JSON NOT NULL, e ENUM('né', 'it''s') NOT NULL, b VARBINARY(4) NOT NULL,"
                        + " a VARCHAR(5) ARRAY[2] NOT NULL, z TIMESTAMP WITH TIME ZONE NOT NULL, y TINYINT NOT NULL";
            case SQLITE -> "u UUID NOT NULL, j JSON NOT NULL, b BLOB NOT NULL, untyped NOT NULL, z DATETIME NOT NULL";
            case POSTGRES ->
                "u UUID NOT NULL, j JSONB NOT NULL, b BYTEA NOT NULL, a VARCHAR(5)[] NOT NULL,"
                        + " z TIMESTAMPTZ NOT NULL, tz TIMETZ NOT NULL, ip INET NOT NULL UNIQUE, n INTERVAL NOT NULL,"
                        + " m MONEY NOT NULL, x XML NOT NULL, bits BIT(3) NOT NULL, mac MACADDR NOT NULL, p POINT";
            case MARIADB ->
                "u UUID NOT NULL, j JSON NOT NULL, e ENUM('né', 'it''s') NOT NULL, b BINARY(4) NOT NULL,"
                        + " z DATETIME(3) NOT NULL, y TINYINT UNSIGNED NOT NULL, yr YEAR NOT NULL, o SET('a', 'b') NOT NULL,"
                        + " bits BIT(8) NOT NULL, flag BIT(1) NOT NULL";
        };
        db.run("""
                CREATE TABLE things (id $KEY, description VARCHAR(40), s SMALLINT NOT NULL, l BIGINT NOT NULL,
                  d NUMERIC(3, 3) NOT NULL, r REAL NOT NULL, f DOUBLE PRECISION NOT NULL, c CHAR(1) NOT NULL,
                  city CHAR(30) NOT NULL, email VARCHAR(3) NOT NULL, ok BOOLEAN NOT NULL, dt DATE NOT NULL, t TIME NOT NULL,
                  ts TIMESTAMP NOT NULL, deleted_at DATE, twice INT GENERATED ALWAYS AS (s * 2) %s, %s);
                """.formatted(server == Server.H2 ? "" : "STORED", own));
        ApiDataFactory factories = factories();
        try (TestData I = factories.open("test")) {
            for (DataRecord thing : I.haveMultiple("things", 25)) {
                assertThat(thing.get("twice")).isEqualTo(2 * thing.get("s", Integer.class));
                assertThat(thing.get("ts")).isInstanceOf(LocalDateTime.class);
                assertThat(thing.get("t")).isInstanceOf(LocalTime.class);
                assertThat(thing.get("ok")).isInstanceOf(Boolean.class);
                assertThat(thing.get("j")).isInstanceOf(Map.class);
                assertThat(thing.get("b")).isInstanceOf(byte[].class);
                assertThat(thing.get("deleted_at")).isNull();
                assertThat(thing.text("email")).hasSizeBetween(1, 3);
            }
            Map<String, Object> given = Map.of(
                    "u",
                    "0b0e7f6c-52d1-4c39-9d0b-7a3a1f6f2e11",
                    "j",
                    Map.of("a", List.of(1, "\"é\\")),
                    "l",
                    9007199254740993L,
                    "d",
                    new BigDecimal("0.125"),
                    "ts",
                    LocalDateTime.of(2024, 3, 31, 2, 30),
                    "city",
                    "Oslo");
            assertThat(I.have("things", given).toMap()).containsAllEntriesOf(given);
        }
        database.load(factories).rows("things", 25).run();
        assertThat(db.count("things")).isEqualTo(25);
    }

    @Test
    void simpleChecksAreMet() {
        db.run("""
                CREATE TABLE offers (id $KEY,
                  rating INT NOT NULL CHECK (rating BETWEEN 7001 AND 7003),
                  loss NUMERIC(6, 2) NOT NULL CHECK (loss < -5.5 AND loss >= -6),
                  tiny NUMERIC(6, 5) NOT NULL CHECK (0 < tiny AND tiny < 0.001),
                  size VARCHAR(5) NOT NULL CHECK (size IN ('S', 'é', 'it''s')),
                  side CHAR(1) NOT NULL CHECK (side = 'L' OR side = 'R'),
                  step INT NOT NULL CHECK (step >= 0 AND step <= 2 AND step NOT IN (0, 1)),
                  pin VARCHAR(40) NOT NULL CHECK (LENGTH(pin) >= 30 AND pin <> ''),
                  sku VARCHAR(12) NOT NULL CHECK (sku LIKE 'A-%'),
                  opens DATE NOT NULL CHECK (opens >= '2031-01-01'), closes DATE NOT NULL,
                  bonus INT CHECK (bonus IS NULL OR bonus > 900000), odd INT CHECK (odd % 1009 = 7),
                  post VARCHAR(20), pickup VARCHAR(20), way VARCHAR(9) DEFAULT 'pickup',
                  CHECK (closes > opens),
                  CHECK ((way = 'post' AND post IS NOT NULL AND pickup IS NULL)
                    OR (way = 'pickup' AND post IS NULL AND pickup IS NOT NULL)));
                """);
        try (TestData I = open()) {
            List<DataRecord> offers = I.haveMultiple("offers", 40);
            assertThat(offers).extracting(offer -> offer.get("size")).contains("S", "é", "it's");
            assertThat(offers).extracting(offer -> offer.get("bonus")).doesNotContainNull();
            assertThat(db.count("offers")).isEqualTo(40);
        }
    }

    @Test
    void checksThatLimitEachOtherAreMet() {
        db.run("""
                CREATE TABLE slots (id $KEY, lo INT NOT NULL, mid INT NOT NULL CHECK (mid <= 5), hi NUMERIC(3, 1) NOT NULL,
                  opens TIME NOT NULL CHECK (opens >= '09:00:00'), closes TIME NOT NULL CHECK (closes <= '10:00:00'),
                  seats INT NOT NULL CHECK (seats NOT BETWEEN 0 AND 5000), tag VARCHAR(30) NOT NULL CHECK (tag = UPPER(tag)),
                  kind VARCHAR(5) NOT NULL CHECK (LOWER(kind) IN ('x', 'y')), fee INT NOT NULL CHECK (COALESCE(fee, 0) > 9000),
                  other VARCHAR(5) NOT NULL CHECK (other IN ('x', 'y')), CHECK (other <> kind),
                  CHECK (lo < mid AND mid < hi), CHECK (closes > opens));
                """);
        try (TestData I = open()) {
            I.haveMultiple("slots", 40);
            assertThat(db.count("slots")).isEqualTo(40);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", UNIQUE (payer, payee)"})
    void twoReferencesToOneTableDifferWhereTheyMust(String unique) {
        db.run("""
                CREATE TABLE accounts (id $KEY, n INT);
                CREATE TABLE transfers (id $KEY, payer INT NOT NULL, payee INT NOT NULL, CHECK (payer <> payee)%s,
                  FOREIGN KEY (payer) REFERENCES accounts (id), FOREIGN KEY (payee) REFERENCES accounts (id));
                INSERT INTO accounts (n) VALUES (1), (2), (3), (4);
                """.formatted(unique));
        database = database.existing("accounts");
        try (TestData I = open()) {
            I.haveMultiple("transfers", 12);
            assertThat(db.count("transfers")).isEqualTo(12);
        }
        database.load(factories()).rows("transfers", 12).run();
        assertThat(db.count("transfers")).isEqualTo(12);
    }

    @Test
    void theApplicationCanInsertAfterTenSeededRows() {
        db.run("CREATE TABLE notes (id $KEY, body VARCHAR(50))");
        try (TestData I = open()) {
            I.haveMultiple("notes", 10);
            db.run("INSERT INTO notes (body) VALUES ('theirs')");
        }
        assertThat(db.texts("SELECT id FROM notes")).containsExactly("11");
    }

    @Test
    void keysWithoutAGeneratorAvoidExistingRows() {
        db.run("""
                CREATE TABLE digits (n NUMERIC(1) PRIMARY KEY);
                INSERT INTO digits VALUES (1), (2), (4), (6), (9);
                """);
        try (TestData I = open()) {
            assertThat(I.haveMultiple("digits", 4)).extracting(DataRecord::id).containsExactlyInAnyOrder(3, 5, 7, 8);
            assertThatThrownBy(() -> I.have("digits"))
                    .hasMessageContaining("All 9 possible values of the unique key [n]");
            assertThatThrownBy(() -> I.have("digits", Map.of("n", 1))).hasMessageContaining("was refused");
        }
        assertThat(db.count("digits")).isEqualTo(5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"BIGINT", "CHAR(2)", "VARCHAR(30)", "DATE"})
    void aPinnedRunAvoidsTheKeysOfItsLeftovers(String type) {
        db.run("CREATE TABLE codes (code " + type + " PRIMARY KEY)");
        for (int run = 0; run < 2; run++) {
            try (TestData I = builder()
                    .registerAll(database.tables())
                    .run("pinned")
                    .build()
                    .open("test")) {
                I.haveMultiple("codes", 5).forEach(I::forget);
            }
        }
        assertThat(db.count("codes")).isEqualTo(10);
    }

    @Test
    void aCompositeKeyCountsBeneathItsParent() {
        db.run("""
                CREATE TABLE carts (id $KEY);
                CREATE TABLE items (cart_id INT NOT NULL, line_no INT NOT NULL, colour CHAR(1) NOT NULL CHECK (colour IN ('r', 'g')),
                  size INT NOT NULL CHECK (size BETWEEN 1 AND 2), PRIMARY KEY (cart_id, line_no), UNIQUE (cart_id, colour, size),
                  FOREIGN KEY (cart_id) REFERENCES carts (id));
                """);
        try (TestData I = open()) {
            Map<String, Object> cart = Map.of("cart_id", I.have("carts"));
            assertThat(I.haveMultiple("items", 4, cart))
                    .extracting(item -> item.get("line_no"))
                    .containsExactly(1, 2, 3, 4);
            assertThatThrownBy(() -> I.have("items", cart)).hasMessageContaining("All 4 possible values");
            assertThat(I.haveMultiple("items", 6)).hasSize(6);
        }
    }

    private void joinTable() {
        db.run("""
                CREATE TABLE pupils (id $KEY, name VARCHAR(30));
                CREATE TABLE clubs (id $KEY, name VARCHAR(30));
                CREATE TABLE members (pupil_id INT NOT NULL, club_id INT NOT NULL, PRIMARY KEY (pupil_id, club_id),
                  FOREIGN KEY (pupil_id) REFERENCES pupils (id), FOREIGN KEY (club_id) REFERENCES clubs (id));
                INSERT INTO pupils (name) VALUES ('a'), ('b'), ('c');
                INSERT INTO clubs (name) VALUES ('x'), ('y'), ('z');
                """);
        database = database.existing("pupils", "clubs");
    }

    @Test
    void aJoinTableOfThreeByThreeHasNinePairsAndNoTenth() {
        joinTable();
        try (TestData I = open()) {
            assertThatThrownBy(() -> I.haveMultiple("members", 10)).hasMessageContaining("All 9 possible values");
            assertThat(db.count("members")).isZero();
            I.have("members");
            assertThat(I.haveMultiple("members", 8)).extracting(DataRecord::id).doesNotHaveDuplicates();
            assertThatThrownBy(() -> I.have("members"))
                    .isInstanceOf(DataFactoryException.class)
                    .hasMessageContaining("[pupil_id, club_id] of members are taken. Add parents");
        }
        assertThat(db.count("members")).isZero();
        assertThat(db.count("pupils") + db.count("clubs")).isEqualTo(6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"pupil_id", "club_id"})
    void oneSideOfAJoinTableMayBeGiven(String given) {
        joinTable();
        try (TestData I = open()) {
            assertThat(I.haveMultiple("members", 3, Map.of(given, 2)))
                    .extracting(row -> row.get(given))
                    .containsOnly(2);
            assertThatThrownBy(() -> I.have("members", Map.of(given, 2))).hasMessageContaining("All 3 possible values");
        }
    }

    @Test
    void parallelTestsShareATableOfFewKeys() throws Exception {
        db.run("CREATE TABLE seats (n NUMERIC(2) PRIMARY KEY)");
        ApiDataFactory factories = factories();
        List<TestData> scopes =
                IntStream.range(0, 4).mapToObj(i -> factories.open("test " + i)).toList();
        ExecutorService threads = Executors.newFixedThreadPool(4);
        try {
            for (Future<?> done : scopes.stream()
                    .map(I -> threads.submit(() -> I.haveMultiple("seats", 20)))
                    .toList()) {
                done.get();
            }
        } finally {
            threads.shutdown();
        }
        for (int i = 0; i < 4; i++) {
            assertThat(db.count("seats")).isEqualTo(80 - 20L * i);
            scopes.get(i).close();
        }
    }
}
