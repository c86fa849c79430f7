package dev.datafactory.playwright;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import dev.datafactory.browser.spi.ResponseWatch;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Listens to a page's responses in any browser. It only listens, so the user's routes work as before. */
final class PlaywrightResponses implements ResponseWatch {
    private final Page page;
    private final List<Response> arrived = new ArrayList<>();
    private final Consumer<com.microsoft.playwright.Response> listener;

    PlaywrightResponses(Page page, BiPredicate<String, String> filter) {
        this.page = page;
        this.listener = response -> {
            if (filter.test(response.request().method(), response.url())) {
                String location = response.headers().get("location");
                arrived.add(new Response(response.url(), response.status(), location, body(response)));
            }
        };
        page.onResponse(listener);
    }

    /** At once, since the browser drops it when the page navigates. */
    private static @Nullable String body(com.microsoft.playwright.Response response) {
        try {
            return response.text();
        } catch (PlaywrightException dropped) {
            return null;
        }
    }

    @Override
    public List<Response> drain() {
        List<Response> all = List.copyOf(arrived);
        arrived.clear();
        return all;
    }

    @Override
    public void close() {
        page.offResponse(listener);
    }
}
