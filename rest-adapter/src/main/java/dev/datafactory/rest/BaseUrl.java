package dev.datafactory.rest;

import dev.datafactory.DataFactoryException;
import java.util.Locale;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** An API's address, against which paths are resolved. Its user, password and query are never shown. */
final class BaseUrl {
    private final HttpUrl given;
    private final HttpUrl bare;
    private final String endpoint;

    /** Fails with a DataFactoryException if the text is no HTTP URL. */
    BaseUrl(@Nullable String text) {
        HttpUrl url = text == null || !isAbsolute(text.strip()) ? null : HttpUrl.parse(text);
        if (url == null) {
            throw new DataFactoryException("the base URL " + (text == null ? "null" : "\"" + shown(text) + "\"")
                    + " is not an http or https URL. Write it like http://localhost:8080/api");
        }
        given = url;
        bare = withoutUser(url).query(null).build();
        String full = bare.toString();
        endpoint = full.endsWith("/") ? full.substring(0, full.length() - 1) : full;
    }

    private static HttpUrl.Builder withoutUser(HttpUrl url) {
        return url.newBuilder().username("").password("").fragment(null);
    }

    /** Text that was meant as a URL, without the parts in which a secret may be. */
    static String shown(String text) {
        return text.replaceFirst("(?s)^(\\w+://)?.*@", "$1***@").replaceFirst("(?s)\\?.*", "?***");
    }

    static boolean isAbsolute(String target) {
        return target.regionMatches(true, 0, "http://", 0, 7) || target.regionMatches(true, 0, "https://", 0, 8);
    }

    String endpoint() {
        return endpoint;
    }

    /** The URL as it was given, with its secrets. */
    HttpUrl given() {
        return given;
    }

    boolean isSameOrigin(HttpUrl url) {
        return url.scheme().equals(bare.scheme()) && url.host().equals(bare.host()) && url.port() == bare.port();
    }

    /** The URL for a path below this one, or for an absolute URL; without the base URL's query. */
    HttpUrl resolve(String target) {
        requirePlain(target);
        String full = isAbsolute(target)
                ? target
                : target.isEmpty() || target.startsWith("?")
                        ? bare + target
                        : endpoint + (target.startsWith("/") ? "" : "/") + target;
        HttpUrl url = HttpUrl.parse(full);
        if (url == null) {
            throw new DataFactoryException("\"" + shown(target) + "\" is not a valid URL. Correct its host and port");
        }
        return withoutUser(url).build();
    }

    /** Adds the base URL's query, such as an API key. */
    HttpUrl withQuery(HttpUrl url) {
        String shared = given.encodedQuery();
        if (shared == null || !isSameOrigin(url)) {
            return url;
        }
        String own = url.encodedQuery();
        return url.newBuilder()
                .encodedQuery(own == null ? shared : shared + "&" + own)
                .build();
    }

    /** Refuses what a URL parser would drop or resolve, so that the request would go elsewhere than it reads. */
    static void requirePlain(String target) {
        int query = target.indexOf('?');
        String path = (query < 0 ? target : target.substring(0, query)).toLowerCase(Locale.ROOT);
        String segments = "/" + path.replace("%2e", ".") + "/";
        boolean plain = !segments.contains("/./")
                && !segments.contains("/../")
                && !path.contains("\\")
                && !target.contains("#")
                && target.strip().length() == target.length()
                && (!path.contains("://") || isAbsolute(path));
        for (int i = 0; plain && i < target.length(); i++) {
            plain = !Character.isISOControl(target.charAt(i));
        }
        if (!plain) {
            throw new DataFactoryException("the path \"" + shown(target).replaceAll("\\p{Cntrl}", "?")
                    + "\" has a dot segment, '#', '\\', stray white space or a scheme other than http(s)."
                    + " Pass values through placeholders, which are escaped");
        }
    }
}
