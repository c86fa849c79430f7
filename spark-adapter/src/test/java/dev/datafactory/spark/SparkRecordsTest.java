package dev.datafactory.spark;

import static dev.datafactory.spark.Shop.maps;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.datafactory.ApiDataFactory;
import dev.datafactory.DataFactoryException;
import dev.datafactory.Factory;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.UUID;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkRecordsTest {
    private static SparkSession spark;

    private final ApiDataFactory local = Shop.definitions().build();

    @BeforeAll
    static void start() {
        spark = Shop.session("local[2]").getOrCreate();
    }

    @AfterAll
    static void stop() {
        spark.stop();
    }

    private static SparkRecords things(SparkRecords.Selection selection) {
        return SparkRecords.of(() -> ApiDataFactory.builder().register(Factory.named("thing")), selection);
    }

    private static SparkRecords thingsWith(Object value) {
        return things(factories -> factories.bulk("thing").with("value", value));
    }

    @Test
    void anyPartitioningGivesTheLocalRecordsInOrder() {
        for (int partitions : new int[] {1, 7}) {
            Dataset<Row> rows = SparkRecords.of(Shop::definitions, "order")
                    .partitions(partitions)
                    .dataset(spark, 40, 1540);
            assertThat(rows.rdd().getNumPartitions()).isEqualTo(partitions);
            assertThat(maps(rows)).isEqualTo(maps(local.stream("order", 40, 1540)));
        }
        assertThat(SparkRecords.of(Shop::definitions, "order")
                        .dataset(spark, 5, 5)
                        .collectAsList())
                .isEmpty();
    }

    @Test
    void parquetHoldsTheRecordsAndTheirKeysJoin(@TempDir Path folder) {
        SparkRecords customers = SparkRecords.of(Shop::definitions, "customer");
        SparkRecords orders = SparkRecords.of(
                        Shop::definitions, f -> f.bulk("order").parents("customer", 500))
                .schema(StructType.fromDDL("customerId string, total decimal(8,2), placedAt timestamp, gift string"))
                .partitions(4);

        customers.dataset(spark, 0, 500).write().parquet(folder + "/customers");
        orders.dataset(spark, 0, 2_000).write().parquet(folder + "/orders");

        Dataset<Row> written = spark.read().parquet(folder + "/orders");
        Dataset<Row> parents = spark.read().parquet(folder + "/customers");
        assertThat(Set.copyOf(maps(written)))
                .isEqualTo(Set.copyOf(maps(local.bulk("order").parents("customer", 500).stream(0, 2000))));
        assertThat(written.join(parents, written.col("customerId").equalTo(parents.col("id")))
                        .count())
                .isEqualTo(2000);
    }

    @Test
    void writesThroughJdbc() throws SQLException {
        String url = "jdbc:h2:mem:spark";
        try (Connection database = DriverManager.getConnection(url)) {
            SparkRecords.of(Shop::definitions, "customer")
                    .dataset(spark, 0, 300)
                    .write()
                    .jdbc(url, "customers", new Properties());
            try (ResultSet count = database.createStatement().executeQuery("select count(*) from customers")) {
                assertThat(count.next()).isTrue();
                assertThat(count.getInt(1)).isEqualTo(300);
            }
        }
    }

    @Test
    void infersEveryKindOfValue() {
        SparkRecords records = things(factories -> factories
                .bulk("thing")
                .with("wide", g -> g.sequence() == 1 ? (Object) 1 : (Object) 5_000_000_000L)
                .with("price", g -> g.sequence() == 1 ? (Object) 1 : new BigDecimal("1.125"))
                .with("ratio", 0.5)
                .with("day", LocalDate.of(1500, 1, 2))
                .with("local", LocalDateTime.of(2020, 1, 2, 3, 4))
                .with("kind", DayOfWeek.MONDAY)
                .with("bytes", new byte[] {1, 2})
                .with("nothing", null)
                .with("empty", Map.of())
                .with("rare", g -> g.sequence() == 2 ? true : g.omit())
                .with("lines", List.of(Map.of("a", 1), Map.of("b", List.of("x")))));

        Dataset<Row> rows = records.dataset(spark, 0, 2);

        assertThat(rows.schema().catalogString())
                .isEqualTo(
                        "struct<wide:bigint,price:decimal(38,3),ratio:double,day:date,local:timestamp_ntz,kind:string,"
                                + "bytes:binary,nothing:string,empty:map<string,string>,"
                                + "lines:array<struct<a:int,b:array<string>>>,rare:boolean>");
        assertThat(rows.toJSON().collectAsList().get(1))
                .isEqualTo("{\"wide\":5000000000,\"price\":1.125,\"ratio\":0.5,\"day\":\"1500-01-02\","
                        + "\"local\":\"2020-01-02T03:04:00.000\",\"kind\":\"MONDAY\",\"bytes\":\"AQI=\",\"empty\":{},"
                        + "\"lines\":[{\"a\":1},{\"b\":[\"x\"]}],\"rare\":true}");
    }

    @Test
    void aStatedSchemaThatDoesNotFitFailsOnTheDriverWithoutShowingTheValue() {
        Map<String, Object> misfits = Map.of(
                "value int",
                5_000_000_000L,
                "value bigint",
                "hunter2",
                "value decimal(4,1)",
                new BigDecimal("1.25"),
                "value decimal(3,1)",
                new BigDecimal("100.5"),
                "value timestamp",
                Instant.ofEpochSecond(0, 1),
                "value string",
                7,
                "value array<int>",
                List.of(1.5));
        misfits.forEach((ddl, value) -> assertThatThrownBy(
                        () -> thingsWith(value).schema(StructType.fromDDL(ddl)).dataset(spark, 0, 1))
                .isInstanceOf(DataFactoryException.class)
                .hasMessageContainingAll("\"thing\"", "in \"value", "does not fit")
                .hasMessageNotContaining("hunter2"));
        Map.of(
                        "valeu int", "\"value\" has no column (Did you mean \"valeu\"?)",
                        "value int, other int not null", "\"other\" is null or absent",
                        "value int, value int", "twice",
                        "value interval day", "not supported")
                .forEach((ddl, message) -> assertThatThrownBy(() ->
                                thingsWith(1).schema(StructType.fromDDL(ddl)).dataset(spark, 0, 1))
                        .hasMessageContaining(message));
    }

    @Test
    void aValuePastTheSampleThatDoesNotFitFailsTheJob() {
        Dataset<Row> rows = things(f -> f.bulk("thing").with("value", g -> g.sequence() < 1500 ? (Object) 0 : "x"))
                .dataset(spark, 0, 2000);
        assertThatThrownBy(rows::collectAsList)
                .hasRootCauseInstanceOf(DataFactoryException.class)
                .hasMessageContaining("the String in \"value\" does not fit int");
    }

    @Test
    void valuesThatDoNotReplayFailTheJob() {
        Dataset<Row> rows = things(f -> f.bulk("thing").with("ok", 1).with("value", g -> UUID.randomUUID()))
                .dataset(spark, 0, 5);
        assertThatThrownBy(rows::collectAsList).hasMessageContaining("other values for [value] than the driver");
    }

    @Test
    void refusesWhatCannotWork() {
        Factory captured = Factory.named("thing");
        assertThatThrownBy(() -> SparkRecords.of(() -> ApiDataFactory.builder().register(captured), "thing"))
                .hasMessageContainingAll("capture a dev.datafactory.Factory", "static method");
        assertThatThrownBy(() -> SparkRecords.of(Shop::definitions, "ordr"))
                .hasMessageContaining("Did you mean \"order\"");
        assertThatThrownBy(() -> thingsWith(1).partitions(0)).hasMessageContaining("at least 1");
        assertThatThrownBy(() -> thingsWith(1).dataset(spark, 2, 1)).hasMessageContaining("from <= to");
        assertThatThrownBy(() -> thingsWith(List.of(1, "a")).dataset(spark, 0, 1))
                .hasMessageContaining("\"value[]\", which is a number in one place and a string in another");
    }
}
