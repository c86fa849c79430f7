package dev.datafactory.config.internal;

/** One named record or batch as a fixture file gives it, before its values are read. */
record FixtureRecord(String name, String factory, Node fields) {
    static final String COUNT = "$count";
    static final String TRAITS = "$traits";
}
