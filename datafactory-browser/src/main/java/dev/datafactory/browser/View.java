package dev.datafactory.browser;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.datafactory.DataFactoryException;
import dev.datafactory.browser.spi.DriverException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A session as one {@link FluentPage} sees it. Runs steps, and waits within them. */
record View(Session session, Settings settings, @Nullable Target container) {
    private static final long FIRST_PAUSE_MILLIS = 10;
    private static final long LONGEST_PAUSE_MILLIS = 100;

    FluentPage page() {
        return new FluentPage(this);
    }

    View unscoped() {
        return new View(session, settings, null);
    }

    Target scoped(Target target) {
        Arguments.present(target, "The target");
        return container == null ? target : target.within(container);
    }

    PageScript command(String name) {
        return new PageScript(session, name).with("testIdAttribute", settings.testIdAttribute());
    }

    PageScript command(String name, Target target) {
        return command(name).with("target", scoped(target).toTree());
    }

    void step(String description, Runnable body) {
        stepFor(description, () -> {
            body.run();
            return true;
        });
    }

    /** Runs a step. The innermost one that fails gives the account, since it knows the whole path. */
    @CanIgnoreReturnValue
    <T> T stepFor(String description, Supplier<T> body) {
        if (session.checking) {
            return body.get();
        }
        session.thread = Thread.currentThread();
        if (session.steps.isEmpty()) {
            session.stepNumber++;
        }
        session.steps.addLast(description);
        try {
            return body.get();
        } catch (Unmet e) {
            throw new StepException(Account.of(this, e.expected, e.seen));
        } catch (DriverException e) {
            throw new StepException(Account.of(this, "", String.valueOf(e.getMessage())));
        } catch (DataFactoryException explained) {
            throw explained;
        } catch (RuntimeException | AssertionError foreign) {
            // It keeps its type, which may tell the test framework to skip the test.
            Account.attach(this, foreign);
            throw foreign;
        } finally {
            session.steps.removeLast();
        }
    }

    /** Repeats an attempt until it works. The last one starts after the timeout, so a slow machine still gets a look. */
    @CanIgnoreReturnValue
    <T> T await(String expected, Supplier<T> attempt) {
        if (session.checking) {
            return attempt.get();
        }
        long start = System.nanoTime();
        for (long pause = FIRST_PAUSE_MILLIS; ; pause = Math.min(pause * 2, LONGEST_PAUSE_MILLIS)) {
            boolean last = System.nanoTime() - start >= settings.timeout().toNanos();
            Unmet unmet;
            try {
                return attempt.get();
            } catch (Unmet e) {
                unmet = e;
            } catch (DriverException e) {
                String reason = String.valueOf(e.getMessage());
                unmet = e.isRetryable() ? Unmet.notYet(reason) : Unmet.refused(reason);
            }
            if (!unmet.worthWaiting) {
                throw Unmet.of(expected, unmet.seen);
            } else if (Thread.currentThread().isInterrupted()) {
                throw Unmet.of(expected + ", before the thread was interrupted", unmet.seen);
            } else if (last) {
                BigDecimal seconds = BigDecimal.valueOf(settings.timeout().toMillis(), 3);
                throw Unmet.of(
                        expected + ", within " + seconds.stripTrailingZeros().toPlainString() + " s", unmet.seen);
            }
            session.driver.pause(Duration.ofMillis(pause));
        }
    }
}
