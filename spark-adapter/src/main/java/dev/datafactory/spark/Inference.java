package dev.datafactory.spark;

import dev.datafactory.Attachment;
import dev.datafactory.Bulk;
import dev.datafactory.DataFactoryException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The narrowest type that holds all values seen at one place of the records. */
final class Inference {
    /** Always the set's first records, so that all ranges of it get one schema. */
    static final int SAMPLE = 1000;

    private static final List<DataType> WHOLE = List.of(DataTypes.IntegerType, DataTypes.LongType);

    private final String path;
    private final Map<String, Inference> fields = new LinkedHashMap<>();
    private @Nullable Inference items;
    private @Nullable DataType scalar;
    private String kind = "";

    private Inference(String path) {
        this.path = path;
    }

    static StructType schemaOf(Bulk set) {
        Inference root = new Inference("");
        set.stream(0, SAMPLE).forEach(record -> root.add(record.toMap()));
        return root.struct();
    }

    private void add(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            expect("an object");
            map.forEach((name, part) -> fields.computeIfAbsent(
                            name.toString(), key -> new Inference(Rows.join(path, key)))
                    .add(part));
        } else if (value instanceof List<?> list) {
            expect("a list");
            items = items == null ? new Inference(path + "[]") : items;
            list.forEach(items::add);
        } else if (value != null) {
            DataType type = typeOf(value);
            expect(value instanceof Number ? "a number" : "a " + type.simpleString());
            scalar = scalar == null ? type : wider(scalar, type);
        }
    }

    private void expect(String found) {
        if (!kind.isEmpty() && !kind.equals(found)) {
            throw new DataFactoryException("No column type fits \"" + path + "\", which is " + kind
                    + " in one place and " + found + " in another. Make its generator return one type.");
        }
        kind = found;
    }

    private static DataType typeOf(Object value) {
        if (value instanceof Integer || value instanceof Short || value instanceof Byte) {
            return DataTypes.IntegerType;
        } else if (value instanceof Long) {
            return DataTypes.LongType;
        } else if (value instanceof BigDecimal || value instanceof BigInteger) {
            int scale = value instanceof BigDecimal decimal ? decimal.scale() : 0;
            int most = DecimalType.MAX_PRECISION();
            return DataTypes.createDecimalType(most, Math.max(0, Math.min(scale, most)));
        } else if (value instanceof Number) {
            return DataTypes.DoubleType;
        } else if (value instanceof Boolean) {
            return DataTypes.BooleanType;
        } else if (value instanceof LocalDate) {
            return DataTypes.DateType;
        } else if (value instanceof LocalDateTime) {
            return DataTypes.TimestampNTZType;
        } else if (value instanceof Instant || value instanceof OffsetDateTime || value instanceof ZonedDateTime) {
            return DataTypes.TimestampType;
        }
        return value instanceof byte[] || value instanceof Attachment ? DataTypes.BinaryType : DataTypes.StringType;
    }

    private static DataType wider(DataType a, DataType b) {
        if (a instanceof DecimalType first && b instanceof DecimalType second) {
            return first.scale() >= second.scale() ? a : b;
        }
        return rank(a) >= rank(b) ? a : b;
    }

    private static int rank(DataType type) {
        return WHOLE.contains(type) ? WHOLE.indexOf(type) : WHOLE.size() + (type instanceof DecimalType ? 0 : 1);
    }

    private StructType struct() {
        StructType struct = new StructType();
        for (Map.Entry<String, Inference> field : fields.entrySet()) {
            struct = struct.add(field.getKey(), field.getValue().type());
        }
        return struct;
    }

    /** Text where only nulls were seen. An object that is always empty is a map, since Parquet has no empty struct. */
    private DataType type() {
        if (items != null) {
            return DataTypes.createArrayType(items.type());
        } else if (scalar != null || kind.isEmpty()) {
            return scalar != null ? scalar : DataTypes.StringType;
        }
        return fields.isEmpty() ? DataTypes.createMapType(DataTypes.StringType, DataTypes.StringType) : struct();
    }
}
