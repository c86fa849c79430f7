package dev.datafactory.schema;

import dev.datafactory.DataFactoryException;

/** One attempt at a value failed. Another choice further up may still succeed, so this is cheap and has no trace. */
final class Unmet extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Unmet(Object where, String reason) {
        super(where + ": " + reason, null, false, false);
    }

    DataFactoryException asFailure() {
        return new SchemaSet.Invalid("Found no value for the schema at " + getMessage()
                + ". Correct the schema, or override the attribute.");
    }
}
