package dev.datafactory.spark;

import dev.datafactory.ApiDataFactory;
import dev.datafactory.DataRecord;
import dev.datafactory.Factory;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Definitions without a seed or a run token, so that another process would draw its own. */
final class Shop {
    private Shop() {}

    static ApiDataFactory.Builder definitions() {
        return ApiDataFactory.builder()
                .register(Factory.named("customer")
                        .attr("id", g -> g.unique().uuid())
                        .attr("name", g -> g.person().fullName())
                        .attr("email", g -> g.person().email()))
                .register(Factory.named("order")
                        .belongsTo("customerId", "customer")
                        .attr("total", g -> g.fake().decimalBetween(1, 500, 2))
                        .attr("placedAt", g -> g.fake().past(Duration.ofDays(90)))
                        .attr("gift", g -> g.faker().commerce().productName()));
    }

    static SparkSession.Builder session(String master) {
        return SparkSession.builder()
                .master(master)
                .config("spark.ui.enabled", false)
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.sql.shuffle.partitions", 2)
                .config("spark.sql.datetime.java8API.enabled", true)
                .config("spark.sql.warehouse.dir", "target/warehouse");
    }

    static List<Map<String, Object>> maps(Dataset<Row> rows) {
        return rows.collectAsList().stream().map(Shop::map).toList();
    }

    private static Map<String, Object> map(Row row) {
        return Arrays.stream(row.schema().fieldNames()).collect(Collectors.toMap(name -> name, row::<Object>getAs));
    }

    static List<Map<String, Object>> maps(Stream<DataRecord> records) {
        return records.map(DataRecord::toMap).toList();
    }
}
