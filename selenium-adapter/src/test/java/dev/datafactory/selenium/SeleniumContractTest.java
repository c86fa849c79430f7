package dev.datafactory.selenium;

import static org.assertj.core.api.Assertions.assertThat;

import dev.datafactory.TestData;
import dev.datafactory.browser.FluentPage;
import dev.datafactory.browser.IdFrom;
import dev.datafactory.browser.SharedLogin;
import dev.datafactory.browser.Target;
import dev.datafactory.browser.testing.BrowserContract;
import dev.datafactory.browser.testing.BrowserFixture;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.WebDriver;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.chrome.ChromeDriver;

/** A local driver as most teams start it: without BiDi, incognito, and with an implicit wait. */
class SeleniumContractTest extends BrowserFixture implements BrowserContract {
    private ChromeDriver driver;

    @BeforeAll
    void launch() {
        driver = new ChromeDriver(Chrome.service(), Chrome.options().addArguments("--incognito"));
        driver.manage().timeouts().implicitlyWait(Duration.ofSeconds(20));
    }

    @AfterAll
    void quit() {
        driver.quit();
    }

    @Override
    protected FluentPage wrap(TestData scope, String baseUrl) {
        driver.executeCdpCommand("Network.clearBrowserCookies", Map.of());
        return SeleniumPages.of(driver, scope, baseUrl);
    }

    @Override
    public void dismissDialog() {
        page().unwrap(WebDriver.class).switchTo().alert().dismiss();
    }

    @Test
    void signsInFromABlankWindowAndCleansUpAfterItHasClosed() {
        String first = driver.getWindowHandle();
        driver.switchTo().newWindow(WindowType.TAB);
        try {
            data().actAs(SharedLogin.cookies()
                    .from(page().signIn("user", BY_COOKIE).as(data().blueprint("user"))));
            data().have("note");

            driver.close();
            data().have("note");

            assertThat(failure(page -> page.open("/"))).contains("is closed", "screenshot: none");
            data().close();
        } finally {
            driver.switchTo().window(first);
        }
    }

    @Test
    void withoutBiDiAnActionThatCouldNotBeTrackedIsNotRun() {
        show(EDITOR);

        assertThat(failure(page ->
                        page.track("note", IdFrom.response("POST", "/notes"), p -> p.click(Target.button("Publish")))))
                .contains("enableBiDi()", "IdFrom.url");
    }
}
