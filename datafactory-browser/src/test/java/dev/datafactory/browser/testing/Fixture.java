package dev.datafactory.browser.testing;

import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.datafactory.DataFactoryException;
import dev.datafactory.TestData;
import dev.datafactory.browser.Action;
import dev.datafactory.browser.FluentPage;
import java.time.Duration;

/** What each part of the contract works with. A driver's test extends {@link BrowserFixture} and implements parts. */
public interface Fixture {
    /** Quotes, markup, a selector's syntax, a template's, other scripts, an emoji, and a key code of WebDriver. */
    String AWKWARD = "It's \"<b>x</b>\" & \\ ] {a.b} $1 Привет 你好 שלום 😀 \uE007";

    Site site();

    TestData data();

    FluentPage page();

    /** Whether the driver sees cookies that the current page is not sent. */
    default boolean seesAllCookies() {
        return true;
    }

    @CanIgnoreReturnValue
    default FluentPage show(String html) {
        site().page("/page", html);
        return page().open("/page");
    }

    /** The message of a step that fails at its first look. */
    default String failure(Action step) {
        FluentPage impatient = page().timeout(Duration.ZERO);
        return assertThrows(DataFactoryException.class, () -> step.performOn(impatient))
                .getMessage();
    }

    default String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
    }
}
