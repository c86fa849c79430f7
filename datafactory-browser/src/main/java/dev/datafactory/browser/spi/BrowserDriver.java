package dev.datafactory.browser.spi;

import dev.datafactory.browser.Key;
import java.time.Duration;
import java.util.List;
import java.util.function.BiPredicate;

/**
 * One browser tab. Targets, forms, checks and waiting are not the driver's work: they are scripts that it runs.
 *
 * <p>Each method makes one attempt, and fails with a {@link DriverException}. One thread calls it at a time.
 */
public interface BrowserDriver {

    /** The user's own page or driver, which the adapter never closes. */
    Object unwrap();

    /** Loads an address, and waits until the document has loaded. */
    void navigate(String url);

    /**
     * Calls a function in the page.
     *
     * @param function JavaScript that takes one string, and returns a string or the promise of one
     */
    String evaluate(String function, String argument);

    /**
     * Clicks the middle of an element with real mouse events, and waits for a navigation that this starts.
     *
     * @param element a JavaScript expression for the element, whose value is null if it has gone
     * @return false if a dialog is now open which another script would dismiss
     */
    boolean click(String element);

    /** As {@link #click}, for a key that is pressed in the element. */
    boolean press(String element, Key key);

    /** As {@link #click}, at a point of the window: for an element that is replaced faster than a handle can be used. */
    boolean clickAt(int x, int y);

    /** As {@link #clickAt}, for a key that goes to whatever has the focus. */
    boolean pressFocused(Key key);

    /** The browser's cookies: all, or at least those that the current page is sent. */
    List<BrowserCookie> cookies();

    /** Sets a session cookie for the current page's host. */
    void addCookie(BrowserCookie cookie);

    /** Removes one of {@link #cookies()}. */
    void removeCookie(BrowserCookie cookie);

    /** Starts to collect the responses to this tab's requests whose method and URL pass the filter. */
    ResponseWatch watch(BiPredicate<String, String> filter);

    /** The visible part of the page, as a PNG. */
    byte[] screenshot();

    /** Lets time pass between two attempts, while the driver goes on handling events. */
    void pause(Duration time);
}
