package dev.datafactory;

import java.util.Locale;

/** What became of one record, in a {@link Summary} or a {@link SweepReport}. Immutable, and free of secrets. */
public final class TrackedRecord {
    /** Where a record stands. Later releases may add states. */
    public enum State {
        /** It exists, and will be deleted: by the scope's cleanup, or by a sweep that is no dry run. */
        LIVE,
        /** It was deleted, or was gone already. */
        DELETED,
        /** Its id now belongs to another record, which was left alone. */
        REPLACED,
        /** It was kept on request, and stays in the journal. */
        KEPT,
        /** The test gave it up, and it is no longer in the journal. */
        FORGOTTEN,
        /** Its store cannot delete, which the user accepted. */
        PERMANENT,
        /** Its delete failed. */
        LEAKED,
        /** It was not deleted, because it could not be shown to be ours. */
        UNVERIFIED,
        /** The reply to its create was lost, so it may exist. */
        IN_DOUBT,
        /** A sweep left it, because it belongs to another endpoint or to an unknown factory. */
        SKIPPED;

        /** Whether the record may still exist although it should not. */
        public boolean isLeak() {
            return this == LEAKED || this == UNVERIFIED || this == IN_DOUBT;
        }
    }

    private final String test;
    private final String factory;
    private final String id;
    private final State state;
    private final String detail;

    TrackedRecord(String test, String factory, String id, State state, String detail) {
        this.test = test;
        this.factory = factory;
        this.id = id;
        this.state = state;
        this.detail = detail;
    }

    /** The name of the scope that made it. */
    public String test() {
        return test;
    }

    public String factory() {
        return factory;
    }

    /** The id as text, or empty if it is not known. */
    public String id() {
        return id;
    }

    public State state() {
        return state;
    }

    /** Why it is in this state, or empty. */
    public String detail() {
        return detail;
    }

    @Override
    public String toString() {
        return factory + (id.isEmpty() ? "" : " " + id) + ": "
                + state.name().toLowerCase(Locale.ROOT).replace('_', ' ') + (detail.isEmpty() ? "" : ": " + detail);
    }
}
