package dev.datafactory.spi;

import java.net.URI;
import java.util.Map;

/** Who a record is created as. Its delete uses the same credentials. They are never written to the journal. */
@FunctionalInterface
public interface Credentials {

    /** The headers that prove this identity to the given address. May be called from any thread. */
    Map<String, String> headers(URI target);

    /**
     * Called once after a request with these headers was rejected as unauthenticated. Returns true if {@link #headers}
     * now gives fresh ones, so that the request is worth repeating.
     */
    default boolean refresh(Map<String, String> rejected) {
        return false;
    }

    /**
     * Returns credentials that work from any thread for as long as the scope lives. Called on the test's thread at the
     * start of each create, so that a browser's cookies are copied while the browser is still open.
     */
    default Credentials snapshot() {
        return this;
    }
}
