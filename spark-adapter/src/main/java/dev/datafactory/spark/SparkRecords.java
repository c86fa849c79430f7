package dev.datafactory.spark;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.datafactory.ApiDataFactory;
import dev.datafactory.Bulk;
import dev.datafactory.DataFactoryException;
import java.io.Serializable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.encoders.RowEncoder;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A set of records as a Spark dataset, equal row for row to {@link Bulk#stream}. Nothing is stored, tracked or cleaned
 * up. Immutable and thread-safe.
 *
 * <pre>{@code
 * SparkRecords.of(Shop::definitions, "customer").dataset(spark, 0, 1_000_000).write().parquet(path);
 * }</pre>
 */
@CheckReturnValue
public final class SparkRecords {
    private final Source source;
    private final Bulk local;
    private final @Nullable StructType schema;
    private final int partitions;

    /**
     * Makes the definitions anew. Factories hold lambdas and cannot be sent to executors, so each task calls this. A
     * reference to a static method is the usual form.
     */
    @FunctionalInterface
    public interface Definitions extends Serializable {
        /** A new builder. The seed, run token and reference time that it has on the driver hold for all executors. */
        ApiDataFactory.Builder builder();
    }

    /** Picks a set from the registry, with any traits, overrides and parents. It runs on the executors too. */
    @FunctionalInterface
    public interface Selection extends Serializable {
        Bulk from(ApiDataFactory factories);
    }

    private SparkRecords(Source source, Bulk local, @Nullable StructType schema, int partitions) {
        this.source = source;
        this.local = local;
        this.schema = schema;
        this.partitions = partitions;
    }

    /** The plain set of a factory. See {@link #of(Definitions, Selection)}. */
    public static SparkRecords of(Definitions definitions, String factory) {
        return of(definitions, factories -> factories.bulk(factory));
    }

    /**
     * Builds the registry on the driver, which fixes its seed, run token and reference time.
     *
     * @throws DataFactoryException if the definitions are not valid, or if either argument is not serializable
     */
    public static SparkRecords of(Definitions definitions, Selection selection) {
        ApiDataFactory factories = definitions.builder().sweepOnStart(false).build();
        return new SparkRecords(Source.of(definitions, selection, factories), selection.from(factories), null, 0);
    }

    /**
     * States the columns, which are otherwise inferred from the set's first 1,000 records. A value that does not fit
     * its column exactly, or has none, fails the job.
     */
    public SparkRecords schema(StructType columns) {
        return new SparkRecords(source, local, columns, partitions);
    }

    /** The number of partitions; by default Spark's own. It does not change the rows. */
    public SparkRecords partitions(int count) {
        if (count < 1) {
            throw new DataFactoryException("The number of partitions must be at least 1, but is " + count + ".");
        }
        return new SparkRecords(source, local, schema, count);
    }

    /**
     * The records with indexes {@code from} (included) to {@code to} (excluded), in order. They are made when Spark
     * runs a job, in which a {@link DataFactoryException} arrives as the cause of Spark's own exception.
     *
     * @throws DataFactoryException if the range is not valid, or if the first records do not fit the schema
     */
    public Dataset<Row> dataset(SparkSession spark, long from, long to) {
        StructType columns = schema != null ? schema : Inference.schemaOf(local);
        Rows rows = new Rows(columns);
        local.stream(from, to).limit(Inference.SAMPLE).forEach(rows::of);
        Dataset<Long> indexes = partitions == 0 ? spark.range(from, to) : spark.range(from, to, 1, partitions);
        // The lenient encoder takes java.time values whatever the session's settings are.
        return indexes.mapPartitions(new Task(source, columns, to), RowEncoder.encoderFor(columns, true));
    }
}
