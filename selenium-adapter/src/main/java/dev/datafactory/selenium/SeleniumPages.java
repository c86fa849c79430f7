package dev.datafactory.selenium;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.datafactory.DataFactoryException;
import dev.datafactory.TestData;
import dev.datafactory.browser.FluentPage;
import org.openqa.selenium.JavascriptExecutor;
import org.openqa.selenium.WebDriver;

/** Makes a {@link FluentPage} of a Selenium driver, local or remote. */
public final class SeleniumPages {
    private SeleniumPages() {}

    /**
     * Wraps the driver's current window and frame for one test. You still quit the driver and close the scope, in
     * either order. The driver's settings stay as they are, and its implicit wait plays no part.
     *
     * @param baseUrl what paths are appended to, such as {@code http://localhost:8080}
     */
    @CheckReturnValue
    public static FluentPage of(WebDriver driver, TestData data, String baseUrl) {
        if (!(driver instanceof JavascriptExecutor scripts)) {
            throw new DataFactoryException("The WebDriver is null or cannot run JavaScript. Pass a started driver"
                    + " such as a ChromeDriver or a RemoteWebDriver, and not a wrapper that hides JavascriptExecutor.");
        }
        return FluentPage.of(new SeleniumDriver(driver, scripts), data, baseUrl);
    }
}
