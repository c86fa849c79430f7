/** Bulk generation on Spark. Start at {@link dev.datafactory.spark.SparkRecords}. */
@NullMarked
package dev.datafactory.spark;

import org.jspecify.annotations.NullMarked;
