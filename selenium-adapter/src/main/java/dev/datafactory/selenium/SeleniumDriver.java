package dev.datafactory.selenium;

import dev.datafactory.browser.Key;
import dev.datafactory.browser.spi.BrowserCookie;
import dev.datafactory.browser.spi.BrowserDriver;
import dev.datafactory.browser.spi.DriverException;
import dev.datafactory.browser.spi.ResponseWatch;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.openqa.selenium.ElementNotInteractableException;
import org.openqa.selenium.HasCapabilities;
import org.openqa.selenium.JavascriptExecutor;
import org.openqa.selenium.Keys;
import org.openqa.selenium.NoSuchSessionException;
import org.openqa.selenium.NoSuchWindowException;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.TakesScreenshot;
import org.openqa.selenium.UnhandledAlertException;
import org.openqa.selenium.WebDriver;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.interactions.MoveTargetOutOfBoundsException;

/** A Selenium WebDriver as a driver. */
final class SeleniumDriver implements BrowserDriver {
    /** What drivers say, under various exception types, when a navigation overtakes a script. */
    private static final Pattern PAGE_CHANGED = Pattern.compile(
            "aborted by navigation|execution context|cannot find context|document (was )?unloaded|target navigated"
                    + "|does not belong to the document|no node with given id|loader has changed|frame (is )?detached"
                    + "|cannot determine loading status|promise was collected",
            Pattern.CASE_INSENSITIVE);

    private final WebDriver driver;
    private final JavascriptExecutor scripts;
    private final SeleniumCookies cookies;

    SeleniumDriver(WebDriver driver, JavascriptExecutor scripts) {
        this.driver = driver;
        this.scripts = scripts;
        this.cookies = new SeleniumCookies(driver);
    }

    @Override
    public Object unwrap() {
        return driver;
    }

    @Override
    public void navigate(String url) {
        run(() -> driver.get(url));
    }

    @Override
    public String evaluate(String function, String argument) {
        return call(() -> {
            if (scripts.executeScript("return (" + function + ")(arguments[0]);", argument) instanceof String text) {
                return text;
            }
            throw DriverException.retryable("a navigation or a dialog interrupted the script");
        });
    }

    @Override
    public boolean click(String element) {
        return use(element, WebElement::click);
    }

    @Override
    public boolean press(String element, Key key) {
        return use(element, found -> found.sendKeys(code(key)));
    }

    @Override
    public boolean clickAt(int x, int y) {
        // Without the usual quarter of a second for the pointer's way.
        return send(new Actions(driver, Duration.ZERO).moveToLocation(x, y).click()::perform);
    }

    @Override
    public boolean pressFocused(Key key) {
        return send(new Actions(driver).sendKeys(code(key))::perform);
    }

    private static Keys code(Key key) {
        return switch (key) {
            // Keys.ENTER is the one on the number pad.
            case ENTER -> Keys.RETURN;
            case TAB -> Keys.TAB;
            case ESCAPE -> Keys.ESCAPE;
            case ARROW_UP -> Keys.ARROW_UP;
            case ARROW_DOWN -> Keys.ARROW_DOWN;
        };
    }

    private boolean use(String element, Consumer<WebElement> input) {
        WebElement found = call(() -> {
            if (scripts.executeScript("return " + element + ";") instanceof WebElement present) {
                return present;
            }
            throw DriverException.retryable("the element has gone");
        });
        return send(() -> input.accept(found));
    }

    private boolean send(Runnable input) {
        try {
            input.run();
        } catch (StaleElementReferenceException
                | ElementNotInteractableException
                | MoveTargetOutOfBoundsException notSent) {
            throw DriverException.retryable(reason(notSent));
        } catch (WebDriverException e) {
            // The input may be what started this navigation, so only an element that was not found is safe to repeat.
            String reason = reason(e);
            throw reason.contains("does not belong to the document") || reason.contains("No node with given id")
                    ? DriverException.retryable(reason)
                    : DriverException.failed(reason);
        }
        return !hasDialog();
    }

    private boolean hasDialog() {
        try {
            driver.switchTo().alert();
            return true;
        } catch (WebDriverException noDialogOrNoWindow) {
            return false;
        }
    }

    @Override
    public List<BrowserCookie> cookies() {
        return call(cookies::all);
    }

    @Override
    public void addCookie(BrowserCookie cookie) {
        run(() -> cookies.add(cookie));
    }

    @Override
    public void removeCookie(BrowserCookie cookie) {
        run(() -> cookies.remove(cookie));
    }

    @Override
    public ResponseWatch watch(BiPredicate<String, String> filter) {
        if (driver instanceof HasCapabilities session
                && session.getCapabilities().getCapability("webSocketUrl") instanceof String url) {
            return new BiDiResponses(url, call(driver::getWindowHandle), filter);
        }
        throw DriverException.failed("Selenium sees responses only in a session with BiDi, so the action was not run."
                + " Start the driver with options.enableBiDi(), or use IdFrom.url");
    }

    @Override
    public byte[] screenshot() {
        if (driver instanceof TakesScreenshot camera) {
            return call(() -> camera.getScreenshotAs(OutputType.BYTES));
        }
        throw DriverException.failed("this driver takes no screenshots");
    }

    @Override
    public void pause(Duration time) {
        LockSupport.parkNanos(time.toNanos());
    }

    private static void run(Runnable action) {
        call(() -> {
            action.run();
            return true;
        });
    }

    private static <T> T call(Supplier<T> action) {
        try {
            return action.get();
        } catch (NoSuchSessionException | NoSuchWindowException e) {
            throw DriverException.failed("the page or its browser is closed. Keep it open until the last step");
        } catch (UnhandledAlertException e) {
            throw DriverException.failed("a dialog was open. Answer it first, with the driver's switchTo().alert()");
        } catch (WebDriverException e) {
            String reason = reason(e);
            boolean changed = e instanceof StaleElementReferenceException
                    || PAGE_CHANGED.matcher(reason).find();
            throw changed ? DriverException.retryable(reason) : DriverException.failed(reason);
        }
    }

    /** The full message goes on with the command and its arguments, which may hold a password. */
    private static String reason(WebDriverException error) {
        return String.join(
                " ",
                String.valueOf(error.getRawMessage())
                        .lines()
                        .limit(3)
                        .filter(line -> !line.contains("(Session info:"))
                        .map(String::strip)
                        .toList());
    }
}
