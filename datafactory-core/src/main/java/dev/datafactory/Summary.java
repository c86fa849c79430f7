package dev.datafactory;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What one scope created and what became of it, at one moment. Immutable, and free of secrets. */
public final class Summary {
    private final String test;
    private final List<TrackedRecord> records;
    private final List<String> warnings;
    private final Duration seedingTime;
    private final Duration cleanupTime;
    private final String replay;
    private final @Nullable String failure;

    Summary(
            String test,
            List<TrackedRecord> records,
            List<String> warnings,
            Duration seedingTime,
            Duration cleanupTime,
            String replay,
            @Nullable String failure) {
        this.test = test;
        this.records = records;
        this.warnings = warnings;
        this.seedingTime = seedingTime;
        this.cleanupTime = cleanupTime;
        this.replay = replay;
        this.failure = failure;
    }

    /** The scope's name. */
    public String test() {
        return test;
    }

    /** The records that were created or tracked, oldest first. */
    public List<TrackedRecord> records() {
        return records;
    }

    /** What the cleanup found suspicious, and the cleanup actions that failed. */
    public List<String> warnings() {
        return warnings;
    }

    /** The time spent in calls that create records. */
    public Duration seedingTime() {
        return seedingTime;
    }

    /** Zero until the scope is closed. */
    public Duration cleanupTime() {
        return cleanupTime;
    }

    /** The command, or else the JVM option, that runs this test again with the same values. */
    public String replay() {
        return replay;
    }

    /** The first line of the test's own failure, if {@link TestData#failed} was told of one. */
    public Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    @Override
    public String toString() {
        return test + ": " + records.size() + (records.size() == 1 ? " record" : " records") + Failures.list(records);
    }
}
