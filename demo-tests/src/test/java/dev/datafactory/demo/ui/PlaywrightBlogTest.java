package dev.datafactory.demo.ui;

import static dev.datafactory.demo.BlogFactories.BLOG;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.junit.Options;
import com.microsoft.playwright.junit.OptionsFactory;
import com.microsoft.playwright.junit.UsePlaywright;
import dev.datafactory.DataRecord;
import dev.datafactory.TestData;
import dev.datafactory.browser.Shows;
import dev.datafactory.browser.Target;
import dev.datafactory.browser.testing.Chromium;
import dev.datafactory.demo.BlogFactories;
import dev.datafactory.junit.WithTestData;
import dev.datafactory.playwright.PlaywrightPages;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Playwright under JUnit. Playwright's extension keeps a browser for each worker, and gives each test a fresh page. */
@UsePlaywright(PlaywrightBlogTest.InstalledChromium.class)
@WithTestData(BlogFactories.class)
class PlaywrightBlogTest {
    private static Object databaseBefore;

    private Journeys journeys;

    public static final class InstalledChromium implements OptionsFactory {
        @Override
        public Options getOptions() {
            return new Options()
                    .setPlaywrightCreateOptions(new Playwright.CreateOptions().setEnv(Chromium.NO_DOWNLOAD))
                    .setLaunchOptions(new BrowserType.LaunchOptions()
                            .setExecutablePath(Chromium.browser())
                            .setArgs(Chromium.flags()));
        }
    }

    @BeforeAll
    static void noteTheDatabase() {
        databaseBefore = BLOG.snapshot();
    }

    @AfterAll
    static void theDatabaseIsAsItWas() {
        assertThat(BLOG.snapshot()).isEqualTo(databaseBefore);
    }

    @BeforeEach
    void wrapThePage(Page tab, TestData I) {
        journeys = new Journeys(BlogPages.configured(PlaywrightPages.of(tab, I, BLOG.url())), I);
    }

    @Test
    void readerSeesComments(Page tab, TestData I) {
        DataRecord post = I.have("post");
        List<DataRecord> comments = I.mutateMultiple("createComment", 3, Map.of("postId", post.id()));

        PlaywrightPages.of(tab, I, BLOG.url())
                .as(post)
                .open("/posts/{post.id}")
                .verify(Shows.field("post.title"))
                .verify(Shows.count(Target.testId("comment"), 3))
                .verify(Shows.text(comments.get(2).text("body")));
    }

    @Test
    void authorPublishesWithATypedForm() {
        journeys.publishWithATypedForm();
    }

    @Test
    void authorPublishesABuiltRecord() {
        journeys.publishABuiltRecord();
    }

    @Test
    void authorPreviewsARichText() {
        journeys.previewARichText();
    }

    @Test
    void secondUserComments() {
        journeys.switchUsersAndComment();
    }

    @Test
    void authorSharesOnTheLiveFeed() {
        journeys.shareOnTheLiveFeed();
    }

    @Test
    void apiAndBrowserShareALogin() {
        journeys.shareTheLoginBothWays();
    }

    @Test
    void aFailureExplainsItself() {
        journeys.explainAFailure();
    }
}
