package dev.datafactory;

import dev.datafactory.internal.Secrets;
import dev.datafactory.spi.StoreException;
import java.util.List;

/** The wording of failures that involve a store. */
final class Failures {
    private static final int MAX_LISTED = 50;
    private static final int MAX_CLAUSE = 2000;

    private Failures() {}

    /** The store's clause and the bodies, redacted. */
    static String describe(StoreException failure, Secrets secrets) {
        // The bodies come first, since they teach the redaction what else is secret.
        String sent = failure.sent() == null ? "" : "\n  sent:     " + secrets.body(failure.sent());
        String received = failure.received() == null ? "" : "\n  received: " + secrets.body(failure.received());
        String clause = secrets.scrub(String.valueOf(failure.getMessage()));
        return (clause.length() > MAX_CLAUSE ? clause.substring(0, MAX_CLAUSE) + "... (cut)" : clause)
                + sent
                + received;
    }

    static DataFactoryException of(String verb, Entry entry, StoreException failure, String outcome) {
        String message = "Could not " + verb + " \"" + entry.factory() + "\" in test " + entry.test + ": "
                + describe(failure, entry.secrets) + (outcome.isEmpty() ? "" : "\n  outcome:  " + outcome)
                + "\n  replay:   " + entry.engine.settings.replay();
        Throwable cause = failure.getCause();
        return new DataFactoryException(message, cause == null ? null : entry.secrets.scrub(cause));
    }

    /** An indented list, of which only the start is shown if it is long. */
    static String list(List<?> items) {
        StringBuilder text = new StringBuilder();
        items.stream()
                .limit(MAX_LISTED)
                .forEach(item -> text.append("\n  - ").append(item.toString().replace("\n", "\n  ")));
        if (items.size() > MAX_LISTED) {
            text.append("\n  ... and ").append(items.size() - MAX_LISTED).append(" more");
        }
        return text.toString();
    }
}
