package dev.datafactory.spark;

import dev.datafactory.Bulk;
import dev.datafactory.DataRecord;
import java.util.Collections;
import java.util.Iterator;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/** Turns one partition's indexes into rows, one at a time. All indexes are below {@code end}. */
record Task(Source source, StructType schema, long end) implements MapPartitionsFunction<Long, Row> {
    @Override
    public Iterator<Row> call(Iterator<Long> indexes) {
        Bulk set = source.rebuild();
        Rows rows = new Rows(schema);
        return new Iterator<>() {
            private Iterator<DataRecord> records = Collections.emptyIterator();
            private long expected = -1;

            @Override
            public boolean hasNext() {
                return indexes.hasNext();
            }

            @Override
            public Row next() {
                long index = indexes.next();
                if (index != expected) {
                    records = set.stream(index, end).iterator();
                }
                expected = index + 1;
                return rows.of(records.next());
            }
        };
    }
}
