package dev.datafactory.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.datafactory.DataFactoryException;
import dev.datafactory.spi.Credentials;
import java.net.URI;
import java.util.Base64;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Credentials for HTTP, to pass to {@link RestApi#auth}, {@code I.actAs}, {@code Blueprint.as} or {@code Factory.as}.
 * Thread-safe. Their values appear in no message.
 *
 * <p>A supplier is asked when the first request needs it, and again when the server rejects its value with 401: once,
 * however many requests were rejected together. It may run on any thread. A value that is null, blank or not fit for a
 * header fails the request before anything is sent.
 */
public final class Auth implements Credentials {
    private final String header;
    private final Supplier<String> source;
    private final UnaryOperator<String> format;
    private @Nullable Map<String, String> current;
    private @Nullable Map<String, String> previous;
    private boolean fetching;

    private Auth(String header, Supplier<String> source, UnaryOperator<String> format) {
        this.header = header;
        this.source = source;
        this.format = format;
    }

    /** HTTP Basic, in UTF-8, sent without waiting for a challenge. */
    public static Auth basic(String user, String password) {
        return new Auth(
                "Authorization",
                () -> pair(user, password),
                pair -> "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8)));
    }

    private static String pair(@Nullable String user, @Nullable String password) {
        if (user == null || password == null || user.contains(":")) {
            throw new DataFactoryException("Basic authentication needs a user without a colon, and a password."
                    + " If they come from environment variables, set those");
        }
        return user + ":" + password;
    }

    public static Auth bearer(String token) {
        return bearer(() -> token);
    }

    /** A bearer token that is fetched when needed, and refreshed when it has expired. */
    public static Auth bearer(Supplier<String> token) {
        return new Auth("Authorization", token, value -> "Bearer " + value);
    }

    public static Auth cookie(String name, String value) {
        return cookie(name, () -> value);
    }

    /** A session cookie that is fetched when needed, and refreshed when it has expired. */
    public static Auth cookie(String name, Supplier<String> value) {
        return new Auth("Cookie", value, text -> {
            if (!HeaderRules.isToken(name) || text.contains(";")) {
                throw new DataFactoryException("A cookie's name or value has a separator in it. Pass one cookie's"
                        + " name and value, or several with Auth.header(\"Cookie\", ...)");
            }
            return name + "=" + text;
        });
    }

    /** Any header that proves an identity, such as an API key. */
    public static Auth header(String name, String value) {
        return header(name, () -> value);
    }

    /** As {@link #header(String, String)}, fetched when needed and refreshed when it has expired. */
    public static Auth header(String name, Supplier<String> value) {
        return new Auth(name, value, UnaryOperator.identity());
    }

    @Override
    public synchronized Map<String, String> headers(URI target) {
        if (current == null || fetching) {
            current = fetch();
        }
        return current;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // A refresh may give an equal value; the instance tells which one was used.
    public synchronized boolean refresh(Map<String, String> rejected) {
        if (rejected != previous && rejected.equals(current)) {
            Map<String, String> fresh = fetch();
            previous = current;
            current = fresh;
        }
        return !rejected.equals(current);
    }

    boolean sets(String name) {
        return name.equalsIgnoreCase(header);
    }

    private Map<String, String> fetch() {
        if (fetching) {
            throw new DataFactoryException(
                    "The login needs the credentials that it is meant to fetch. Log in through an API without auth(...)");
        }
        fetching = true;
        try {
            String value = source.get();
            if (value == null || value.isBlank()) {
                throw new DataFactoryException("The token for the header " + header
                        + " is null or blank. If it comes from an environment variable, set that");
            }
            String formatted = format.apply(value);
            HeaderRules.require(header, formatted);
            return Map.of(header, formatted);
        } finally {
            fetching = false;
        }
    }

    @Override
    public String toString() {
        return "Auth " + (HeaderRules.isToken(header) ? header : "header") + ": ***";
    }
}
