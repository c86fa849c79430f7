package dev.datafactory;

import org.jspecify.annotations.Nullable;

/** Any failure of DataFactory. The message names the cause and the remedy, and holds no secret. */
public class DataFactoryException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public DataFactoryException(String message) {
        super(message);
    }

    public DataFactoryException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
