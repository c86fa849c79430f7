package dev.datafactory.selenium;

import dev.datafactory.browser.testing.Chromium;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** With both programs given, Selenium Manager is never started. */
final class Chrome {
    private Chrome() {}

    static ChromeDriverService service() {
        return new ChromeDriverService.Builder()
                .usingDriverExecutable(Chromium.driver().toFile())
                .build();
    }

    static ChromeOptions options() {
        return new ChromeOptions()
                .setBinary(Chromium.browser().toFile())
                .addArguments("--headless")
                .addArguments(Chromium.flags());
    }
}
