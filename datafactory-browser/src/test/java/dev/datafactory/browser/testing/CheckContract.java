package dev.datafactory.browser.testing;

import static dev.datafactory.browser.Shows.not;
import static dev.datafactory.browser.Target.button;
import static dev.datafactory.browser.Target.css;
import static dev.datafactory.browser.Target.label;
import static dev.datafactory.browser.Target.role;
import static org.assertj.core.api.Assertions.assertThat;

import dev.datafactory.browser.Check;
import dev.datafactory.browser.FluentPage;
import dev.datafactory.browser.Shows;
import dev.datafactory.browser.Target;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Checks are true when they should be, false when they should be, and wait. */
public interface CheckContract extends Fixture {
    @Test
    default void eachCheckAndItsNegationWait() {
        Target go = button("Go");
        List<Check> before = List.of(
                Shows.text("Old"),
                Shows.text(css("p"), "Old"),
                Shows.visible(css("b")),
                Shows.count(css("b"), 1),
                Shows.value(css("input"), "old"),
                Shows.url("/page"));
        List<Check> after = List.of(
                Shows.text("New"),
                Shows.text(css("p"), "New"),
                Shows.visible(css("i")),
                Shows.count(css("b"), 0),
                Shows.value(css("input"), "new"),
                Shows.url("/next/*?tab=a b"));
        FluentPage page = show("""
                <p id=p><b>Old</b></p><input id=field value=old>
                <button onclick="setTimeout(() => { p.innerHTML = '<i>New</i>'; field.value = 'new';
                    history.pushState(null, '', '/next/7?x=1&tab=a+b#top') }, 200)">Go</button>
                """);
        assertThat(before).allMatch(check -> check.holdsOn(page) && !not(check).holdsOn(page));
        assertThat(after).allMatch(check -> !check.holdsOn(page) && not(check).holdsOn(page));

        page.click(go).verify(not(before.get(0)));

        assertThat(before).noneMatch(check -> check.holdsOn(page));
        after.forEach(page::verify);
    }

    @Test
    default void textIsWhatIsRendered() {
        FluentPage page = show("""
                <title>no</title><style>.no{}</style><script>'no'</script><p hidden>no</p><textarea>no</textarea>
                <input value=no><details><summary>One</summary>no<p>no</p></details>
                <p style="visibility:hidden">no</p><div>Tw<b>o</b></div><div style="display:contents">Three&nbsp;
                </div>Four<br>Five
                """);

        assertThat(page.text(css("body"))).isEqualTo("One Two Three Four Five");
        page.verify(not(Shows.text("no"))).verify(Shows.text("Three \n Four"));
    }

    @Test
    default void aNegationDoesNotPassOnAMissingTarget() {
        show("<p>Text</p>").verify(not(Shows.visible(label("Title"))));

        assertThat(failure(page -> page.verify(not(Shows.value(label("Title"), "x")))))
                .contains("nothing matches");
        assertThat(failure(page -> page.verify(not(Shows.text(css("h1"), "x")))))
                .contains("nothing matches");
    }

    @Test
    default void aLambdaIsACheckAndIsAskedAgain() {
        show("<script>setTimeout(() => document.body.innerHTML = '<h1>3 items</h1>', 200)</script><body>")
                .verify(page -> page.text(role("heading")).startsWith("3"));

        assertThat(failure(page -> page.verify(
                        "there are four", p -> p.text(role("heading")).startsWith("4"))))
                .contains("verify that there are four", "shows \"3 items\"");
        assertThat(failure(page -> page.verify(p -> {
                    throw new AssertionError("not sorted");
                })))
                .contains("a custom check holds", "not sorted");
    }

    @Test
    default void aCheckWaitsThroughPageLoads() {
        site().page("/hop", """
                <script>const n = Number(location.search.slice(1));
                setTimeout(() => location.replace(n < 5 ? '/hop?' + (n + 1) : '/'), 15)</script>
                """);

        show("<button onclick=\"location = '/hop?0'\">Go</button>")
                .click(button("Go"))
                .verify(Shows.text("Home"));
    }
}
