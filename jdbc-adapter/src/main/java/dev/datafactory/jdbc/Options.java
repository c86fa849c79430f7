package dev.datafactory.jdbc;

import java.util.List;

/** The settings of a {@link Database}. */
record Options(List<String> schemas, List<String> existing, List<String> cascade, int concurrency, int timeoutSeconds) {
    static final Options DEFAULT = new Options(List.of(), List.of(), List.of(), 1, 30);
}
