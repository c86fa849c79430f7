package dev.datafactory;

import java.util.List;

/** A scope's cleanup left records behind, or one of its cleanup actions failed. The records stay in the journal. */
public final class CleanupException extends DataFactoryException {
    private static final long serialVersionUID = 1L;

    private final transient List<TrackedRecord> leaks;

    CleanupException(String message, List<TrackedRecord> leaks) {
        super(message);
        this.leaks = leaks;
    }

    /** All the records that may still exist; the message names the first fifty. */
    public List<TrackedRecord> leaks() {
        return leaks == null ? List.of() : leaks;
    }
}
