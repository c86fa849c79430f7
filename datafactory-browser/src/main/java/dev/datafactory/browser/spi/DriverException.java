package dev.datafactory.browser.spi;

import dev.datafactory.DataFactoryException;

/** A driver's failure. It has no cause, since a driver's own exception repeats the command, with what was typed. */
public final class DriverException extends DataFactoryException {
    private static final long serialVersionUID = 1L;

    private final boolean retryable;

    private DriverException(String reason, boolean retryable) {
        super(reason);
        this.retryable = retryable;
    }

    /** The page changed under the call, which had no effect and may be made again. */
    public static DriverException retryable(String reason) {
        return new DriverException(reason, true);
    }

    /** The call cannot work, or may have had its effect, so it must not be made again. */
    public static DriverException failed(String reason) {
        return new DriverException(reason, false);
    }

    public boolean isRetryable() {
        return retryable;
    }
}
