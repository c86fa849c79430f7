package dev.datafactory;

import dev.datafactory.spi.StoreException;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;

/** How long to wait before another attempt. */
final class Backoff {
    private static final long FIRST_MILLIS = 100;

    private Backoff() {}

    /** What the store asked for, or else a doubling wait with jitter; never more than the setting allows. */
    static Duration after(int attempt, StoreException failure, Settings settings) {
        Duration wait = failure.retryAfter();
        if (wait == null || wait.isNegative()) {
            long millis = FIRST_MILLIS << Math.min(attempt - 1, 20);
            wait = Duration.ofMillis(millis / 2 + ThreadLocalRandom.current().nextLong(millis / 2));
        }
        return wait.compareTo(settings.maxWait()) > 0 ? settings.maxWait() : wait;
    }
}
