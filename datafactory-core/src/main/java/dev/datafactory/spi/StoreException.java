package dev.datafactory.spi;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.datafactory.DataFactoryException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How one attempt of a {@link Store} failed. The kind decides what the scope does next.
 *
 * <p>The message is a clause such as {@code POST http://localhost/posts answered 422}. Pass bodies whole and unredacted:
 * the scope removes secrets, then shortens them, and throws an exception of its own.
 */
public final class StoreException extends DataFactoryException {
    private static final long serialVersionUID = 1L;

    /** What is known about the effect of the attempt. */
    public enum Kind {
        /** Nothing changed, and an immediate repeat would end the same way. */
        REFUSED,
        /** Nothing changed, and a repeat after a wait may work. */
        BUSY,
        /** The store reported an error of its own. A create counts as failed, a delete as unclear. */
        FAILED,
        /** The attempt is over, and may or may not have taken effect. */
        UNKNOWN,
        /** No answer came in time, so the attempt may still take effect. */
        TIMED_OUT
    }

    private final Kind kind;
    private @Nullable Duration retryAfter;
    private transient @Nullable String sent;
    private transient @Nullable String received;
    private transient @Nullable Stored created;
    private @Nullable Throwable reason;

    private StoreException(Kind kind, String message) {
        super(message);
        this.kind = kind;
    }

    /** See {@link Kind#REFUSED}. */
    public static StoreException refused(String message) {
        return new StoreException(Kind.REFUSED, message);
    }

    /** See {@link Kind#BUSY}. The wait is the one that the store asked for, if any. */
    public static StoreException busy(String message, @Nullable Duration retryAfter) {
        StoreException e = new StoreException(Kind.BUSY, message);
        e.retryAfter = retryAfter;
        return e;
    }

    /** See {@link Kind#FAILED}. */
    public static StoreException failed(String message) {
        return new StoreException(Kind.FAILED, message);
    }

    /** See {@link Kind#UNKNOWN}. */
    public static StoreException unknown(String message) {
        return new StoreException(Kind.UNKNOWN, message);
    }

    /** See {@link Kind#TIMED_OUT}. */
    public static StoreException timedOut(String message) {
        return new StoreException(Kind.TIMED_OUT, message);
    }

    /** Adds the request's and the reply's body. */
    @CanIgnoreReturnValue
    public StoreException bodies(@Nullable String sentBody, @Nullable String receivedBody) {
        this.sent = sentBody;
        this.received = receivedBody;
        return this;
    }

    /** Says that the create made this record in spite of the failure, so that it is cleaned up. */
    @CanIgnoreReturnValue
    public StoreException butCreated(Stored record) {
        this.created = record;
        return this;
    }

    /** Adds the underlying exception. */
    @CanIgnoreReturnValue
    public synchronized StoreException causedBy(Throwable cause) {
        this.reason = cause;
        return this;
    }

    @Override
    public synchronized @Nullable Throwable getCause() {
        return reason;
    }

    public Kind kind() {
        return kind;
    }

    public @Nullable Duration retryAfter() {
        return retryAfter;
    }

    public @Nullable String sent() {
        return sent;
    }

    public @Nullable String received() {
        return received;
    }

    public @Nullable Stored created() {
        return created;
    }
}
