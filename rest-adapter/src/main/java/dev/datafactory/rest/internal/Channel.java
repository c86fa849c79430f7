package dev.datafactory.rest.internal;

import dev.datafactory.DataFactoryException;
import dev.datafactory.rest.RestApi;
import dev.datafactory.rest.RestReply;
import dev.datafactory.rest.RestRequest;
import dev.datafactory.spi.StoreCall;
import dev.datafactory.spi.StoreException;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Sends requests with the settings of a {@link RestApi}. Thread-safe. */
public abstract class Channel {
    private static volatile @Nullable Function<RestApi, Channel> access;

    /** Called by {@link RestApi} as it loads, so that it needs no public method that returns this type. */
    public static void provide(Function<RestApi, Channel> channels) {
        access = channels;
    }

    public static Channel of(RestApi api) {
        return Objects.requireNonNull(access).apply(api);
    }

    /** Runs a step that sends nothing, so that its failure is known to have changed nothing. */
    public static <T> T beforeSending(Supplier<T> step) {
        try {
            return step.get();
        } catch (StoreException e) {
            throw e;
        } catch (DataFactoryException e) {
            throw StoreException.refused("nothing was sent: " + e.getMessage());
        } catch (RuntimeException | AssertionError e) {
            throw StoreException.refused("nothing was sent, because preparing the request threw " + e)
                    .causedBy(e);
        }
    }

    /** The base URL without credentials or query. */
    public abstract String endpoint();

    public abstract int concurrency();

    /** Whether the API sets this header on each request. Case is ignored. */
    public abstract boolean hasHeader(String name);

    /** The answer as users see it. */
    public abstract RestReply reply(Answer answer);

    /** What is wrong with the settings. */
    public abstract List<String> problems();

    /** Text that is equal for two requests that act on the same thing, whoever sends them. Never to be shown. */
    public abstract String fingerprint(RestRequest request);

    /**
     * Sends a request for a store, and once more with fresh credentials if the predicate says that they were rejected.
     *
     * @throws dev.datafactory.spi.StoreException if no answer came
     */
    public abstract Answer exchange(RestRequest request, StoreCall call, Predicate<Answer> rejected);

    /**
     * Sends a request that belongs to no record, and reads its answer.
     *
     * @throws dev.datafactory.DataFactoryException in place of any StoreException, with secrets removed
     */
    public abstract <T> T plain(RestRequest request, Predicate<Answer> rejected, Function<Answer, T> reader);
}
