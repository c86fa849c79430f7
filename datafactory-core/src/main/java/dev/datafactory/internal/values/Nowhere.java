package dev.datafactory.internal.values;

import java.time.Instant;
import java.util.Locale;

/** The origin of values that belong to no record. */
enum Nowhere implements Draw.Origin {
    ORIGIN;

    @Override
    public long factoryKey() {
        return 0;
    }

    @Override
    public long uniqueKey() {
        return 0;
    }

    @Override
    public long number() {
        return 1;
    }

    @Override
    public Locale locale() {
        return Locale.ENGLISH;
    }

    @Override
    public Instant referenceTime() {
        return Instant.EPOCH;
    }

    @Override
    public void proof(String value) {}
}
