package dev.datafactory.playwright;

import com.google.errorprone.annotations.CheckReturnValue;
import com.microsoft.playwright.Page;
import dev.datafactory.DataFactoryException;
import dev.datafactory.TestData;
import dev.datafactory.browser.FluentPage;

/** Makes a {@link FluentPage} of a Playwright page: your own, or the one that {@code @UsePlaywright} gives a test. */
public final class PlaywrightPages {
    private PlaywrightPages() {}

    /**
     * Wraps the page for one test. You still close both the page and the scope, in either order. Playwright is called
     * only from the thread that runs the steps.
     *
     * @param baseUrl what paths are appended to, such as {@code http://localhost:8080}
     */
    @CheckReturnValue
    public static FluentPage of(Page page, TestData data, String baseUrl) {
        if (page == null) {
            throw new DataFactoryException("The Playwright page is null. Open one first, with newPage().");
        }
        return FluentPage.of(new PlaywrightDriver(page), data, baseUrl);
    }
}
