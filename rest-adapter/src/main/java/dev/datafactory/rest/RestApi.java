package dev.datafactory.rest;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.CheckReturnValue;
import dev.datafactory.DataFactoryException;
import dev.datafactory.rest.internal.Answer;
import dev.datafactory.rest.internal.Channel;
import dev.datafactory.spi.Credentials;
import dev.datafactory.spi.StoreException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import okhttp3.OkHttpClient;
import org.jspecify.annotations.Nullable;

/**
 * An HTTP API: its address and settings, the source of {@link RestResource} stores, and a client for plain calls.
 * Immutable and thread-safe, with nothing to close.
 *
 * <pre>{@code
 * RestApi rest = RestApi.at("http://localhost:8080/api").auth(Auth.bearer(token));
 * builder.register(user, rest.resource("/users"));
 * }</pre>
 *
 * <p>No setting throws. A bad one is listed when the registry is built, or by the first plain call. Redirects are never
 * followed, and headers and credentials go only to the base URL's origin.
 */
@CheckReturnValue
public final class RestApi {
    private static final Duration LONGEST_TIMEOUT = Duration.ofDays(1);

    static {
        Channel.provide(RestApi::sender);
    }

    private final HttpSettings settings;
    private volatile @Nullable Sender sender;

    RestApi(HttpSettings settings) {
        this.settings = settings;
    }

    /** The API below a base URL. A query in it goes with each request; a user and password, as basic authentication. */
    public static RestApi at(String baseUrl) {
        return new RestApi(new HttpSettings(baseUrl, OkHttpTransport::new));
    }

    private RestApi change(Consumer<HttpSettings> edit) {
        try {
            return new RestApi(settings.change(edit));
        } catch (DataFactoryException e) {
            String problem = String.valueOf(e.getMessage());
            return new RestApi(settings.change(s -> s.problems = HttpSettings.plus(s.problems, problem)));
        }
    }

    /** A header for every request, in place of any earlier one of that name. */
    public RestApi header(String name, String value) {
        return change(s -> {
            HeaderRules.require(name, value);
            s.headers = HeaderRules.plus(s.headers, name, value);
        });
    }

    /** Who requests are sent as, unless a scope, a call or a factory names another user. See {@link Auth}. */
    public RestApi auth(Credentials credentials) {
        return change(s -> s.credentials = credentials);
    }

    /** The longest that one request may take, from connecting to the reply's last byte. The default is 30 seconds. */
    public RestApi timeout(Duration timeout) {
        return change(s -> {
            if (timeout.compareTo(Duration.ofMillis(1)) < 0 || timeout.compareTo(LONGEST_TIMEOUT) > 0) {
                throw new DataFactoryException("the timeout is " + timeout + ". Use one from a millisecond to a day");
            }
            s.timeout = timeout;
        });
    }

    /** The most requests in flight for this API's records, 32 by default. With 1, hooks run on the test's thread. */
    public RestApi concurrency(int requests) {
        return change(s -> {
            if (requests < 1) {
                throw new DataFactoryException("the concurrency is " + requests + ". Use 1 or more");
            }
            s.concurrency = requests;
        });
    }

    /** Sends through an HTTP proxy, given as {@code http://[user:password@]host:port}. The default is the JVM's. */
    public RestApi proxy(String url) {
        return change(s -> s.proxy = ProxyAddress.parse(url));
    }

    /** Trusts the certificates in a PEM or DER file, in place of the JVM's. */
    public RestApi trustStore(Path certificates) {
        return change(s -> s.trustStore = TrustStores.read(certificates, null));
    }

    /** Trusts the certificates in a PKCS12 or JKS file, in place of the JVM's. */
    public RestApi trustStore(Path keyStore, String password) {
        return change(s -> s.trustStore = TrustStores.read(keyStore, password));
    }

    /**
     * Sends through a copy of the given client, with its interceptors, authenticator, TLS settings and timeouts. The
     * copy has no cache, follows no redirect, and repeats a request other than GET only after 401 or 407.
     */
    public RestApi client(OkHttpClient client) {
        return change(s -> s.client = client);
    }

    /**
     * Adds a hook that sees each request just before it is sent, and returns the one to send. Hooks run in order, on
     * any thread. If one throws, nothing is sent.
     */
    public RestApi onRequest(UnaryOperator<RestRequest> hook) {
        return change(s -> s.hooks = HttpSettings.plus(s.hooks, hook));
    }

    /** A resource at the English plural of its factory's name: {@code /categories} for "category". */
    public RestResource resource() {
        return new RestResource(sender(), new Routes(null));
    }

    /** A resource that is created by POST to the path, and read and deleted at {@code path/{id}}. */
    public RestResource resource(String path) {
        return new RestResource(sender(), new Routes(path));
    }

    /** A plain GET. See {@link RestRequest#of} for the values and {@link #send} for how it fails. */
    @CanIgnoreReturnValue
    public RestReply get(String path, Object... values) {
        return send(RestRequest.of("GET", path, values));
    }

    /** A plain POST with a JSON body, or with none for null. What it creates is not tracked. */
    @CanIgnoreReturnValue
    public RestReply post(String path, @Nullable Object body, Object... values) {
        return send("POST", path, body, values);
    }

    /** A plain PUT with a JSON body, or with none for null. */
    @CanIgnoreReturnValue
    public RestReply put(String path, @Nullable Object body, Object... values) {
        return send("PUT", path, body, values);
    }

    /** A plain PATCH with a JSON body, or with none for null. */
    @CanIgnoreReturnValue
    public RestReply patch(String path, @Nullable Object body, Object... values) {
        return send("PATCH", path, body, values);
    }

    /** A plain DELETE. */
    @CanIgnoreReturnValue
    public RestReply delete(String path, Object... values) {
        return send(RestRequest.of("DELETE", path, values));
    }

    private RestReply send(String method, String path, @Nullable Object body, Object[] values) {
        RestRequest request = RestRequest.of(method, path, values);
        return send(body == null ? request : request.body(body));
    }

    /**
     * Sends a request on the calling thread. It is repeated only after a 401, if the credentials could be refreshed.
     *
     * @throws DataFactoryException if a guard forbids it, no readable answer comes, or the status is neither 2xx nor
     *     {@linkplain RestRequest#allowStatus allowed}
     */
    @CanIgnoreReturnValue
    public RestReply send(RestRequest request) {
        return sender().plain(request, Answer::isUnauthenticated, answer -> {
            boolean lostAtLogin = answer.asksForLogin() && !request.method().equals("GET");
            if ((!answer.isSuccess() || lostAtLogin) && !request.accepted.contains(answer.status())) {
                throw answer.failure();
            } else if (!answer.content().isWhole()) {
                throw answer.failure(
                        StoreException::unknown,
                        ", but the reply is " + answer.content().problem());
            }
            return new RestReply(answer);
        });
    }

    /** Made on first use, so that a chain of settings parses nothing. A race only makes a spare one. */
    private Sender sender() {
        Sender known = sender;
        if (known == null) {
            known = new Sender(settings);
            sender = known;
        }
        return known;
    }

    /** The base URL, without credentials or query. */
    @Override
    public String toString() {
        return "RestApi " + sender().endpoint();
    }
}
