package dev.datafactory.cli;

import dev.datafactory.DataFactoryException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Ends a command with a message and an exit code of its own. */
final class Failure extends DataFactoryException {
    private static final long serialVersionUID = 1L;

    final Exit exit;

    Failure(Exit exit, @Nullable String message) {
        super(String.valueOf(message));
        this.exit = exit;
    }

    /** Runs a step whose refusal has this exit code. */
    static <T> T as(Exit exit, Supplier<T> step) {
        try {
            return step.get();
        } catch (Failure e) {
            throw e;
        } catch (DataFactoryException e) {
            throw new Failure(exit, e.getMessage());
        }
    }
}
