package dev.datafactory;

import dev.datafactory.internal.values.Hash;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** A registry's settings, after system properties have overridden the builder's. */
record Settings(
        long seed,
        String run,
        boolean runPinned,
        Path journal,
        @Nullable Path report,
        Locale locale,
        Instant referenceTime,
        boolean cleanup,
        boolean keepOnFailure,
        boolean failOnLeak,
        boolean verifyBeforeDelete,
        boolean strictOverrides,
        int maxDepth,
        int attempts,
        Duration maxWait,
        Duration cleanupDeadline,
        List<String> allowedHosts) {

    /** The defaults, drawn once, so that one replay command covers every registry of the process. */
    static final long PROCESS_SEED = (entropy() >>> 1) % 1_000_000_000L;

    static final String PROCESS_RUN = Long.toString(entropy() >>> 12, 36);

    /** Not SecureRandom, which is slow to start. Containers share process ids, so the clocks are mixed in too. */
    private static long entropy() {
        long mixed = Hash.combine(
                ThreadLocalRandom.current().nextLong(), ProcessHandle.current().pid());
        return Hash.combine(Hash.combine(mixed, System.nanoTime()), System.currentTimeMillis());
    }

    /** The option that replays a test's values. */
    String replay() {
        return "-Ddatafactory.seed=" + seed;
    }
}
