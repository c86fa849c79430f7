package dev.datafactory.browser.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.datafactory.ApiDataFactory;
import dev.datafactory.Factory;
import dev.datafactory.TestData;
import dev.datafactory.browser.FluentPage;
import dev.datafactory.spi.Store;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** One site and one browser for a class, and a scope for each test, after which no record may be left. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class BrowserFixture implements Fixture {
    private Site site;
    private ApiDataFactory factories;
    private Path directory;
    private TestData data;
    private FluentPage page;

    /** Wraps the class's tab, which has no cookies for 127.0.0.1. */
    protected abstract FluentPage wrap(TestData scope, String baseUrl);

    @BeforeAll
    final void startSite(@TempDir Path temporary) {
        site = new Site();
        directory = temporary;
        Factory user = Factory.named("user")
                .attr("name", g -> g.unique().name("user"))
                .attr("password", g -> "pw-" + g.fake().uuid());
        Store users = Store.of(
                fields -> {
                    site.passwords.put((String) fields.get("name"), (String) fields.get("password"));
                    return fields.get("name");
                },
                site.passwords::remove);
        factories = ApiDataFactory.builder()
                .register(user, users)
                .register(Factory.named("note").attr("title", g -> g.fake().sentence()), new NoteStore(site))
                .journal(directory.resolve("journal"))
                .build();
    }

    @BeforeEach
    final void openScope(TestInfo test) {
        data = factories.open(getClass().getSimpleName() + "."
                + test.getTestMethod().orElseThrow().getName());
        page = wrap(data, site.url()).timeout(Duration.ofSeconds(30)).screenshots(directory);
    }

    @AfterEach
    final void nothingIsLeft() {
        try {
            data.close();
            assertThat(site.notes).isEmpty();
            assertThat(site.passwords).isEmpty();
        } finally {
            site.notes.clear();
            site.passwords.clear();
        }
    }

    @AfterAll
    final void stopSite() {
        site.close();
    }

    @Override
    public Site site() {
        return site;
    }

    @Override
    public TestData data() {
        return data;
    }

    @Override
    public FluentPage page() {
        return page;
    }
}
