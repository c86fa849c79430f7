package dev.datafactory.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.datafactory.ApiDataFactory;
import dev.datafactory.Attachment;
import dev.datafactory.DataFactoryException;
import dev.datafactory.Factory;
import dev.datafactory.TestData;
import dev.datafactory.browser.spi.BrowserDriver;
import dev.datafactory.browser.spi.DriverException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Mistakes that are caught before a browser does anything, and faults that a real one does not give on request. */
class MistakesTest {
    private static final Target TITLE = Target.label("Title");

    private final List<String> calls = new ArrayList<>();
    private TestData I;
    private FluentPage page;

    @BeforeEach
    void openAPageWhoseClicksFail(@TempDir Path directory) {
        I = ApiDataFactory.builder()
                .register(Factory.named("post").attr("title", "a"))
                .journal(directory)
                .build()
                .open("t");
        BrowserDriver driver = (BrowserDriver) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {BrowserDriver.class}, (proxy, method, arguments) -> {
                    calls.add(method.getName());
                    return switch (method.getName()) {
                        case "evaluate" -> "{\"aimed\": true, \"url\": \"http://localhost/\", \"count\": 0}";
                        case "unwrap" -> "a driver";
                        default -> throw DriverException.failed("no answer");
                    };
                });
        page = FluentPage.of(driver, I, "http://localhost").screenshots(directory);
    }

    @AfterEach
    void close() {
        I.close();
    }

    @Test
    void badArgumentsAreRefusedAtOnceWithTheRemedy() {
        refused(() -> Target.label(" \u00a0"), "is blank");
        refused(() -> Shows.text(""), "is blank");
        refused(() -> Target.css(null), "is null");
        refused(() -> TITLE.nth(-1), "Count from 0");
        refused(() -> Shows.count(TITLE, -1), "0 or more");
        refused(() -> Form.create().fill(TITLE, Map.of("a", 1)), "parts of its own");
        refused(() -> Form.create().fill(TITLE, I.blueprint("post").build()), "one of its fields");
        refused(() -> Form.create().fill(TITLE, Path.of("no-such-file")), "Check that the file exists");
        refused(() -> Form.create().fill(TITLE, Attachment.of("a", "a/b", new byte[17 << 20])), "16 MiB");
        refused(() -> Form.create().tags(TITLE, List.of("a", " ")), "A tag for label \"Title\" is blank");
        refused(
                () -> FormMapping.create()
                        .fill("titel", TITLE)
                        .from(I.blueprint("post").build()),
                "Did you mean \"title\"");
        refused(() -> IdFrom.url("/posts/*"), "/posts/{id}");
        refused(() -> IdFrom.response("GET", "/posts"), "someone else's record");
        refused(() -> page.timeout(Duration.ofSeconds(-1)), "out of range");
        refused(() -> page.signIn("pots", (p, user) -> {}), "Did you mean \"post\"");
        refused(() -> page.track("pots", IdFrom.url("/{id}"), p -> p.click(TITLE)), "Did you mean \"post\"");
        refused(() -> page.open("/posts/{id}"), "as in post.id");
        refused(() -> page.open("/posts/{post.id}"), "with as(...) or remember(...)");
        assertThat(calls).isEmpty();

        refused(() -> page.unwrap(Integer.class), "wraps a java.lang.String");
    }

    @Test
    void aTargetCannotNestWithoutEnd() {
        refused(
                () -> {
                    Target nested = TITLE;
                    for (int i = 0; i < 100_000; i++) {
                        nested = TITLE.within(nested);
                    }
                    return nested;
                },
                "more than 32");
    }

    @Test
    void aFormIsImmutableAndPrintsNoValue() {
        Form empty = Form.create();
        Form filled = empty.fill(TITLE, "hunter22");

        assertThat(empty).hasToString("Form of []");
        assertThat(filled.fill(Target.label("Title"), "again")).hasToString("Form of [label \"Title\"]");
    }

    @Test
    void aClickThatMayHaveArrivedIsNotRepeated() {
        refused(() -> page.click(TITLE), "no answer");

        assertThat(calls).containsOnlyOnce("click");
    }

    @Test
    void anInterruptEndsTheWait() {
        Thread.currentThread().interrupt();
        try {
            refused(() -> page.timeout(Duration.ofDays(1)).verify(Shows.visible(TITLE)), "interrupted");
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void theHostAllowListAppliesToTheBrowser() {
        System.setProperty("datafactory.allowHosts", "127.0.0.1");
        try {
            refused(() -> page.open("/"), "allow-list");
        } finally {
            System.clearProperty("datafactory.allowHosts");
        }
        assertThat(calls).doesNotContain("navigate");
    }

    private static void refused(Supplier<?> mistake, String message) {
        assertThatThrownBy(mistake::get)
                .isInstanceOf(DataFactoryException.class)
                .hasMessageContaining(message);
    }
}
