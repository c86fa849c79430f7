package dev.datafactory.rest;

import dev.datafactory.spi.Credentials;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import okhttp3.OkHttpClient;
import org.jspecify.annotations.Nullable;

/** What a {@link RestApi} was told. The fields are set only on a fresh copy, before it is shared. */
final class HttpSettings {
    static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(30);
    private static final Duration LONGEST_CONNECT = Duration.ofSeconds(10);

    final @Nullable String url;
    final Function<HttpSettings, Transport> transport;
    Map<String, String> headers = Map.of();
    List<UnaryOperator<RestRequest>> hooks = List.of();
    List<String> problems = List.of();
    int concurrency = 32;

    @Nullable
    Duration timeout;

    @Nullable
    Credentials credentials;

    @Nullable
    ProxyAddress proxy;

    @Nullable
    KeyStore trustStore;

    @Nullable
    OkHttpClient client;

    HttpSettings(@Nullable String url, Function<HttpSettings, Transport> transport) {
        this.url = url;
        this.transport = transport;
    }

    HttpSettings change(Consumer<HttpSettings> edit) {
        HttpSettings copy = new HttpSettings(url, transport);
        copy.headers = headers;
        copy.hooks = hooks;
        copy.problems = problems;
        copy.concurrency = concurrency;
        copy.timeout = timeout;
        copy.credentials = credentials;
        copy.proxy = proxy;
        copy.trustStore = trustStore;
        copy.client = client;
        edit.accept(copy);
        return copy;
    }

    Duration connectTimeout() {
        return timeout != null && timeout.compareTo(LONGEST_CONNECT) < 0 ? timeout : LONGEST_CONNECT;
    }

    static <T> List<T> plus(List<T> list, T item) {
        List<T> more = new ArrayList<>(list);
        more.add(item);
        return List.copyOf(more);
    }
}
