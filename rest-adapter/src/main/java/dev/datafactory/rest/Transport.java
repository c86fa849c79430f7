package dev.datafactory.rest;

import dev.datafactory.rest.internal.Content;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Puts one request on the wire once, and follows no redirect. Thread-safe. */
interface Transport {
    /** The headers that a call's own credentials displace, whoever set them. */
    List<String> IDENTITY_HEADERS = List.of("Authorization", "Cookie");

    /**
     * Sends a request whose URL is absolute.
     *
     * @param identity the headers of the call's own credentials, which must win over any that the client adds; or null
     * @param concealer to be shown the headers that the client adds
     */
    Received send(RestRequest request, @Nullable Map<String, String> identity, Concealer concealer) throws NoAnswer;

    /** The settings that this transport cannot honour. */
    default List<String> problems() {
        return List.of();
    }

    /** A reply, with headers whose names ignore case. */
    record Received(int status, Map<String, List<String>> headers, Content content) {}
}
