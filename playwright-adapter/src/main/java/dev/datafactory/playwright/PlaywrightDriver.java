package dev.datafactory.playwright;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.ElementHandle;
import com.microsoft.playwright.JSHandle;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import com.microsoft.playwright.options.Cookie;
import dev.datafactory.browser.Key;
import dev.datafactory.browser.spi.BrowserCookie;
import dev.datafactory.browser.spi.BrowserDriver;
import dev.datafactory.browser.spi.DriverException;
import dev.datafactory.browser.spi.ResponseWatch;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** A Playwright page as a driver. */
final class PlaywrightDriver implements BrowserDriver {
    /** Playwright has no exception types for these, which all come before any input is sent. */
    private static final Pattern PAGE_CHANGED = Pattern.compile("Execution context was destroyed"
            + "|Cannot find context with specified id|not attached to the DOM|Element is not visible"
            + "|outside of the viewport|interrupted by another navigation|Unable to adopt element handle");

    private final Page page;

    PlaywrightDriver(Page page) {
        this.page = page;
    }

    @Override
    public Object unwrap() {
        return page;
    }

    @Override
    public void navigate(String url) {
        run(() -> page.navigate(url));
    }

    @Override
    public String evaluate(String function, String argument) {
        return call(() -> String.valueOf(page.evaluate(function, argument)));
    }

    /** Forced, since the script has made the checks that Selenium's clicks get too. */
    @Override
    public boolean click(String element) {
        return use(element, handle -> handle.click(new ElementHandle.ClickOptions().setForce(true)));
    }

    @Override
    public boolean press(String element, Key key) {
        return use(element, handle -> handle.press(name(key)));
    }

    @Override
    public boolean clickAt(int x, int y) {
        run(() -> page.mouse().click(x, y));
        return true;
    }

    @Override
    public boolean pressFocused(Key key) {
        run(() -> page.keyboard().press(name(key)));
        return true;
    }

    private static String name(Key key) {
        return switch (key) {
            case ENTER -> "Enter";
            case TAB -> "Tab";
            case ESCAPE -> "Escape";
            case ARROW_UP -> "ArrowUp";
            case ARROW_DOWN -> "ArrowDown";
        };
    }

    /** Always true: Playwright answers a dialog before the input returns, by the user's listener or by dismissing it. */
    private boolean use(String element, Consumer<ElementHandle> input) {
        JSHandle handle = call(() -> page.evaluateHandle("() => " + element));
        try {
            ElementHandle found = handle.asElement();
            if (found == null) {
                throw DriverException.retryable("the element has gone");
            }
            run(() -> input.accept(found));
            return true;
        } catch (DriverException e) {
            // The input may be what closed the page, as with the button of a pop-up.
            if (page.isClosed()) {
                return true;
            }
            throw e;
        } finally {
            try {
                handle.dispose();
            } catch (PlaywrightException goneWithItsPage) {
                // There is nothing left to release.
            }
        }
    }

    @Override
    public List<BrowserCookie> cookies() {
        return call(() -> page.context().cookies()).stream()
                .map(cookie -> new BrowserCookie(
                        cookie.name,
                        cookie.value,
                        Objects.requireNonNullElse(cookie.domain, ""),
                        Objects.requireNonNullElse(cookie.path, "/"),
                        Objects.equals(cookie.secure, true)))
                .toList();
    }

    @Override
    public void addCookie(BrowserCookie cookie) {
        Cookie own = new Cookie(cookie.name(), cookie.value())
                .setDomain(cookie.domain())
                .setPath(cookie.path())
                .setSecure(cookie.secure());
        run(() -> page.context().addCookies(List.of(own)));
    }

    @Override
    public void removeCookie(BrowserCookie cookie) {
        BrowserContext.ClearCookiesOptions only = new BrowserContext.ClearCookiesOptions()
                .setName(cookie.name())
                .setDomain(cookie.domain())
                .setPath(cookie.path());
        run(() -> page.context().clearCookies(only));
    }

    @Override
    public ResponseWatch watch(BiPredicate<String, String> filter) {
        CDPSession session;
        try {
            session = page.context().newCDPSession(page);
        } catch (PlaywrightException notChromium) {
            return call(() -> new PlaywrightResponses(page, filter));
        }
        return call(() -> new ChromiumResponses(session, filter));
    }

    @Override
    public byte[] screenshot() {
        return call(page::screenshot);
    }

    /** Playwright runs the user's routes and listeners only inside its own calls, so a sleep would stall them. */
    @Override
    public void pause(Duration time) {
        run(() -> page.waitForTimeout((double) time.toMillis()));
    }

    private void run(Runnable action) {
        call(() -> {
            action.run();
            return true;
        });
    }

    private <T> T call(Supplier<T> action) {
        try {
            return action.get();
        } catch (PlaywrightException e) {
            if (page.isClosed()) {
                throw DriverException.failed("the page or its browser is closed. Keep it open until the last step");
            }
            String reason = String.valueOf(e.getMessage())
                    .replaceFirst("^Error \\{\\s*message='", "")
                    .lines()
                    .findFirst()
                    .orElse("");
            throw PAGE_CHANGED.matcher(reason).find()
                    ? DriverException.retryable(reason)
                    : DriverException.failed(reason);
        }
    }
}
