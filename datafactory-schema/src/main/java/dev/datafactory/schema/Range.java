package dev.datafactory.schema;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;

/** The limits on a length or a count, which only ever narrow. */
final class Range {
    int min;
    int max = Integer.MAX_VALUE;

    static int count(JsonNode number) {
        return number.decimalValue()
                .min(BigDecimal.valueOf(Integer.MAX_VALUE - 1L))
                .intValue();
    }

    void atLeast(int least) {
        min = Math.max(min, least);
    }

    void atMost(int most) {
        max = Math.min(max, most);
    }

    int clamp(int value) {
        return Math.max(min, Math.min(max, value));
    }

    boolean contains(int value) {
        return min <= value && value <= max;
    }

    /** The unit is a plural, such as "items". */
    void requirePossible(Object where, String unit, int limit) {
        if (min > max) {
            throw new Unmet(where, "it needs at least " + min + " and at most " + max + " " + unit);
        } else if (min > limit) {
            throw new Unmet(where, "it needs " + min + " " + unit + ", and the limit is " + limit);
        }
    }
}
