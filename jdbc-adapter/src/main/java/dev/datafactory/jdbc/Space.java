package dev.datafactory.jdbc;

import java.util.List;
import java.util.function.LongFunction;

/** Every value that a key's column may take, numbered from 0. */
record Space(long size, LongFunction<Object> values) {

    static Space of(List<?> values) {
        return new Space(values.size(), index -> values.get((int) index));
    }

    Object at(long index) {
        return values.apply(index);
    }
}
