package dev.datafactory.graphql;

import dev.datafactory.DataFactoryException;
import dev.datafactory.rest.RestRequest;
import dev.datafactory.rest.internal.Channel;
import dev.datafactory.spi.StoreCall;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Where operations are posted: a path below a channel's base URL. */
record Endpoint(Channel channel, String path) {

    RestRequest request(String document, Map<String, ? extends @Nullable Object> variables) {
        Map<String, Object> body = new LinkedHashMap<>();
        body.put("query", document);
        body.put("variables", variables);
        return RestRequest.of("POST", path).body(body);
    }

    Result send(StoreCall call, Supplier<RestRequest> request) {
        return new Result(channel.exchange(Channel.beforeSending(request), call, Result::wantsLogin));
    }

    /** Without credentials or query, and the same whether it was given whole or as a base and a path. */
    String url() {
        String below = path.split("\\?", 2)[0].replaceAll("^/+|/+$", "");
        return below.isEmpty() || channel.endpoint().isEmpty() ? channel.endpoint() : channel.endpoint() + "/" + below;
    }

    List<String> problems() {
        List<String> problems = new ArrayList<>(channel.problems());
        try {
            if (RestRequest.of("POST", path).url().contains("://")) {
                problems.add("the GraphQL path is a whole URL. Use GraphQlApi.at(url), or a path such as /graphql");
            }
        } catch (DataFactoryException e) {
            problems.add(String.valueOf(e.getMessage()));
        }
        return problems;
    }
}
