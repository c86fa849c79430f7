package dev.datafactory.demo.ui;

import static dev.datafactory.demo.BlogFactories.BLOG;
import static org.assertj.core.api.Assertions.assertThat;

import dev.datafactory.DataRecord;
import dev.datafactory.TestData;
import dev.datafactory.browser.Shows;
import dev.datafactory.browser.Target;
import dev.datafactory.browser.testing.Chromium;
import dev.datafactory.demo.BlogFactories;
import dev.datafactory.selenium.SeleniumPages;
import dev.datafactory.testng.TestScopes;
import dev.datafactory.testng.WithTestData;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.testng.annotations.AfterClass;
import org.testng.annotations.BeforeClass;
import org.testng.annotations.BeforeMethod;
import org.testng.annotations.Test;

/** Selenium under TestNG, with a browser for each worker. */
@WithTestData(BlogFactories.class)
public class SeleniumBlogTest {
    private final Map<Thread, ChromeDriver> browsers = new ConcurrentHashMap<>();
    private Object databaseBefore;

    /** With both programs given, Selenium downloads nothing. BiDi lets a test see responses. */
    private static ChromeDriver launch() {
        ChromeOptions options =
                new ChromeOptions().setBinary(Chromium.browser().toFile()).enableBiDi();
        options.addArguments(Chromium.flags()).addArguments("--headless");
        ChromeDriverService.Builder service = new ChromeDriverService.Builder();
        return new ChromeDriver(
                service.usingDriverExecutable(Chromium.driver().toFile()).build(), options);
    }

    private ChromeDriver driver() {
        return browsers.computeIfAbsent(Thread.currentThread(), worker -> launch());
    }

    private Journeys journeys() {
        TestData I = TestScopes.test();
        return new Journeys(BlogPages.configured(SeleniumPages.of(driver(), I, BLOG.url())), I);
    }

    @BeforeClass
    public void noteTheDatabase() {
        databaseBefore = BLOG.snapshot();
    }

    @BeforeMethod
    public void forgetTheLastTestsLogin() {
        driver().executeCdpCommand(
                        "Storage.clearDataForOrigin",
                        Map.of("origin", BLOG.url(), "storageTypes", "cookies,local_storage"));
    }

    @AfterClass(alwaysRun = true)
    public void theDatabaseIsAsItWas() {
        browsers.values().forEach(ChromeDriver::quit);
        assertThat(BLOG.snapshot()).isEqualTo(databaseBefore);
    }

    @Test
    public void readerFindsAPostByItsTag() {
        TestData I = TestScopes.test();
        List<String> tags = I.mutateMultiple("createTag", 2).stream()
                .map(tag -> tag.text("name"))
                .toList();
        DataRecord post = I.have("post", Map.of("tags", tags));

        SeleniumPages.of(driver(), I, BLOG.url())
                .open("/?tag=" + tags.get(0))
                .click(Target.role("link", post.text("title")))
                .verify(Shows.text(post.text("body")))
                .verify(Shows.count(Target.testId("tag"), 2));
    }

    @Test
    public void authorPublishesWithATypedForm() {
        journeys().publishWithATypedForm();
    }

    @Test
    public void authorPublishesABuiltRecord() {
        journeys().publishABuiltRecord();
    }

    @Test
    public void authorPreviewsARichText() {
        journeys().previewARichText();
    }

    @Test
    public void secondUserComments() {
        journeys().switchUsersAndComment();
    }

    @Test
    public void authorSharesOnTheLiveFeed() {
        journeys().shareOnTheLiveFeed();
    }

    @Test
    public void apiAndBrowserShareALogin() {
        journeys().shareTheLoginBothWays();
    }

    @Test
    public void aFailureExplainsItself() {
        journeys().explainAFailure();
    }
}
