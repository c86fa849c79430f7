package dev.datafactory;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** A time by which work must end. Its waits ignore interrupts, since an interrupted test must still clean up. */
final class Deadline {
    private final long end;
    private volatile boolean interrupted;

    Deadline(Duration from) {
        this.end = System.nanoTime() + from.toNanos();
    }

    long nanosLeft() {
        return end - System.nanoTime();
    }

    boolean passed() {
        return nanosLeft() <= 0;
    }

    /** Whether a wait swallowed an interrupt, which the caller should restore when it is done. */
    boolean wasInterrupted() {
        return interrupted;
    }

    void noteInterrupt() {
        interrupted = true;
    }

    void await(CountDownLatch latch) {
        while (latch.getCount() > 0 && !passed()) {
            try {
                if (latch.await(nanosLeft(), TimeUnit.NANOSECONDS)) {
                    return;
                }
            } catch (InterruptedException e) {
                noteInterrupt();
            }
        }
    }

    /** Waits, and returns true, unless that would pass the deadline. */
    boolean pause(Duration wait) {
        if (wait.toNanos() >= nanosLeft()) {
            return false;
        }
        Deadline pause = new Deadline(wait);
        pause.await(new CountDownLatch(1));
        if (pause.wasInterrupted()) {
            noteInterrupt();
        }
        return true;
    }
}
