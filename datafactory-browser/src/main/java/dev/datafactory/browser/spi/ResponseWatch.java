package dev.datafactory.browser.spi;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects responses from {@link BrowserDriver#watch} until it is closed. */
public interface ResponseWatch extends AutoCloseable {

    /** The responses that have arrived since the last call, oldest first. */
    List<Response> drain();

    /** Removes this watch's listeners and no others. Never fails. */
    @Override
    void close();

    /**
     * One response. {@link #toString()} gives only the status.
     *
     * @param location the {@code Location} header, if there is one
     * @param body null if the browser no longer has it
     */
    record Response(
            String url,
            int status,
            @Nullable String location,
            @Nullable String body) {
        @Override
        public String toString() {
            return "Response " + status;
        }
    }
}
