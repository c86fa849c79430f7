package dev.datafactory.playwright;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.options.AriaRole;
import dev.datafactory.TestData;
import dev.datafactory.browser.FluentPage;
import dev.datafactory.browser.SharedLogin;
import dev.datafactory.browser.Shows;
import dev.datafactory.browser.Target;
import dev.datafactory.browser.spi.ResponseWatch;
import dev.datafactory.browser.testing.BrowserContract;
import dev.datafactory.browser.testing.BrowserFixture;
import dev.datafactory.browser.testing.Chromium;
import dev.datafactory.browser.testing.ResponseContract;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class PlaywrightContractTest extends BrowserFixture implements BrowserContract, ResponseContract {
    private Playwright playwright;
    private Browser browser;
    private Page tab;

    @BeforeAll
    void launch() {
        playwright = Playwright.create(new Playwright.CreateOptions().setEnv(Chromium.NO_DOWNLOAD));
        browser = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(Chromium.browser())
                        .setArgs(Chromium.flags()));
        tab = browser.newPage();
    }

    @AfterAll
    void quit() {
        playwright.close();
    }

    @Override
    protected FluentPage wrap(TestData scope, String baseUrl) {
        tab.context().clearCookies();
        return PlaywrightPages.of(tab, scope, baseUrl);
    }

    @Test
    void signsInFromABlankTabAndCleansUpAfterItHasClosed() {
        Page own = browser.newPage();
        FluentPage page = PlaywrightPages.of(own, data(), site().url()).signIn("user", BY_COOKIE);
        data().actAs(SharedLogin.cookies().from(page.as(data().blueprint("user"))));
        data().have("note");

        page.unwrap(Page.class).close();
        data().have("note");

        assertThat(failure(unused -> page.open("/"))).contains("is closed", "screenshot: none");
    }

    @Test
    void aSharedLoginCallsPlaywrightOnlyFromTheTestsThread() {
        Set<Thread> callers = ConcurrentHashMap.newKeySet();
        Page watched = (Page) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Page.class}, (proxy, method, arguments) -> {
                    callers.add(Thread.currentThread());
                    return method.invoke(tab, arguments);
                });
        page().signIn("user", BY_COOKIE).as(data().blueprint("user"));
        data().actAs(SharedLogin.cookies().from(PlaywrightPages.of(watched, data(), site().url())));

        data().haveMultiple("note", 8);
        CompletableFuture.runAsync(() -> data().haveMultiple("note", 2)).join();
        data().close();

        assertThat(callers).containsExactly(Thread.currentThread());
    }

    @Test
    void theUsersRoutesAreServedWhileAStepWaits() {
        tab.route("**/mocked", route -> route.fulfill(new Route.FulfillOptions().setBody("From the route")));

        show("<body><script>setTimeout(async () => document.body.append(await (await fetch('/mocked')).text()), 100)</script>")
                .verify(Shows.text("From the route"));
        tab.unrouteAll();
    }

    @Test
    void theListenerForOtherBrowsersSeesResponsesUntilItIsClosed() {
        FluentPage page = show("<p>Page</p>");
        String post = "fetch('/api/notes', { method: 'POST', body: '{\"status\": 409, \"location\": \"/x\"}' })"
                + ".then(reply => reply.text())";
        List<ResponseWatch.Response> seen = new ArrayList<>();
        ResponseWatch watch = new PlaywrightResponses(tab, (method, url) -> method.equals("POST"));
        try (watch) {
            tab.evaluate("fetch('/').then(() => " + post + ")");
            page.verify(p -> !p.url().isEmpty() && seen.addAll(watch.drain()));
        }
        tab.evaluate(post);

        assertThat(seen)
                .containsExactly(new ResponseWatch.Response(site().url() + "/api/notes", 409, "/x", "{\"id\": }"));
        assertThat(watch.drain()).isEmpty();
    }

    @Test
    void rolesAndNamesAgreeWithPlaywrightsOwn() {
        FluentPage page = show("""
                <header>A</header><nav aria-label=A><a href=#>A</a><a>A</a></nav><main><h2>A</h2><h3>A <b>B</b></h3>
                <section aria-label=A>.</section><section>.</section><article><header>.</header></article>
                <ul><li>A<li>B</ul><table><caption>A</caption><tr><th scope=col>A<tr><th scope=row>B<td>A</table>
                <fieldset><legend>A</legend><label>A <input></label><input type=search title=A>
                <input type=number aria-label=A><input type=range aria-label=A><textarea placeholder=A></textarea>
                <label><input type=checkbox>A</label><label><input type=radio>A</label><input type=reset value=A>
                <select aria-label=A></select><select multiple aria-label=A></select></fieldset>
                <button><img alt=A width=9 height=9></button><button aria-label=A>B</button><button>A<i hidden>B</i></button>
                <button><svg width=9 height=9><title>A</title></svg></button><dialog open aria-label=A>.</dialog>
                <div role=tab>A</div><div role=alert>A</div></main><footer>A</footer>
                """);
        for (String role : List.of(("banner navigation link main heading region article list listitem table row cell"
                        + " columnheader rowheader group textbox searchbox spinbutton slider checkbox radio combobox listbox"
                        + " button dialog tab alert contentinfo")
                .split(" ", -1))) {
            AriaRole theirs = AriaRole.valueOf(role.toUpperCase(Locale.ROOT));
            Page.GetByRoleOptions named =
                    new Page.GetByRoleOptions().setName("A").setExact(true);
            assertThat(page.count(Target.role(role)))
                    .as(role)
                    .isPositive()
                    .isEqualTo(tab.getByRole(theirs).count());
            assertThat(page.count(Target.role(role, "A")))
                    .as(role)
                    .isEqualTo(tab.getByRole(theirs, named).count());
        }
    }
}
