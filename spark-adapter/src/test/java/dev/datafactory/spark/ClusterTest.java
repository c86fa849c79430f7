package dev.datafactory.spark;

import static dev.datafactory.spark.Shop.maps;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;

class ClusterTest {
    private static final String TIME = "datafactory.referenceTime";

    @Test
    void executorsInOtherJvmsGiveTheDriversRecords() throws IOException {
        // The workers insist on an installation, though the class path holds everything.
        Files.createDirectories(Path.of(System.getenv("SPARK_HOME"), "jars"));
        SparkSession spark = Shop.session("local-cluster[2,1,1024]")
                .config("spark.executor.memory", "512m")
                .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
                .config(
                        "spark.executor.extraJavaOptions",
                        "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Duser.language=tr -Duser.timezone=Asia/Tokyo")
                .config("spark.scheduler.minRegisteredResourcesRatio", "1")
                .config("spark.cores.max", 2)
                .getOrCreate();
        // Like the seed and the run token, this is known to the driver alone.
        System.setProperty(TIME, Instant.parse("2031-05-06T07:08:09Z").toString());
        try {
            Dataset<Row> rows =
                    SparkRecords.of(Shop::definitions, "order").partitions(6).dataset(spark, 0, 3000);

            assertThat(maps(rows)).isEqualTo(maps(Shop.definitions().build().stream("order", 0, 3000)));
            List<Long> processes =
                    rows.javaRDD().map(row -> ProcessHandle.current().pid()).collect();
            assertThat(processes)
                    .hasSize(3000)
                    .doesNotContain(ProcessHandle.current().pid());
        } finally {
            System.clearProperty(TIME);
            spark.stop();
        }
    }
}
