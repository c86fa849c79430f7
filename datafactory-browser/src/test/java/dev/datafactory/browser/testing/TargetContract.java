package dev.datafactory.browser.testing;

import static dev.datafactory.browser.Shows.not;
import static dev.datafactory.browser.Target.button;
import static dev.datafactory.browser.Target.css;
import static dev.datafactory.browser.Target.label;
import static dev.datafactory.browser.Target.placeholder;
import static dev.datafactory.browser.Target.role;
import static dev.datafactory.browser.Target.testId;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.datafactory.browser.FluentPage;
import dev.datafactory.browser.Form;
import dev.datafactory.browser.Shows;
import dev.datafactory.browser.Target;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Targets mean the same under every driver. */
public interface TargetContract extends Fixture {
    @Test
    default void findsAFieldByEachKindOfLabel() {
        FluentPage page = show("""
                <label for=a>Title <span aria-hidden=true>(?)</span> *</label><input id=a value=1>
                <input value=2 aria-label=Subtitle>
                <label>Body: <textarea>3</textarea></label>
                <label>Size <select><option>4</select></label>
                <i id=x hidden>First</i><i id=y>name</i><input aria-labelledby="x y" value=5>
                <form aria-label=Search><input aria-label=Search value=6></form>
                <input placeholder="Your  city" value=7> <input data-testid=t value=8> <input data-qa=t value=9>
                """);
        List<Target> targets = List.of(
                label("Title"),
                label("Subtitle"),
                label("Body"),
                label("Size"),
                label("First name"),
                label("Search"),
                placeholder("Your city"),
                testId("t"));

        assertThat(targets.stream().map(page::value)).containsExactly("1", "2", "3", "4", "5", "6", "7", "8");
        assertThat(page.testIdAttribute("data-qa").value(testId("t"))).isEqualTo("9");
    }

    @Test
    default void namesMatchAsAWholeAndHiddenElementsDoNotCount() {
        show("""
                <button>Save</button><button>Save all</button><button>save</button><a href=#>Save</a>
                <button hidden>Save</button><button style="visibility:hidden">Save</button>
                <div aria-hidden=true><button>Save</button></div>
                <input type=submit value=Send><div role=button><img alt=Close></div>
                <p><b>Hello</b> <i style="text-transform:uppercase">world</i></p>
                """)
                .verify(Shows.count(button("Save"), 1))
                .verify(Shows.count(role("link", "Save"), 1))
                .verify(Shows.count(role("button"), 5))
                .verify(Shows.visible(button("Send")))
                .verify(Shows.visible(button("Close")))
                .verify(Shows.count(Target.text("Hello world"), 1));
    }

    @Test
    default void anyTextIsSafeInATargetAndAValue() {
        String text = escaped(AWKWARD);
        FluentPage page = show("<label>" + text + "<input placeholder=\"" + text + "\" data-testid=\"" + text
                + "\"></label><button onclick=\"out.textContent = document.querySelector('input').value\">" + text
                + "</button><p id=out></p>");

        page.perform(Form.create().fill(label(AWKWARD), AWKWARD + "!").submit(button(AWKWARD)))
                .verify(Shows.value(placeholder(AWKWARD), AWKWARD + "!"))
                .verify(Shows.visible(testId(AWKWARD)))
                .verify(Shows.visible(Target.text(AWKWARD + "!")));
        assertThat(page.text(css("#out"))).isEqualTo(AWKWARD + "!");
    }

    @Test
    default void anAmbiguousTargetIsAnErrorEvenUnderNot() {
        show("<button id=a onclick='this.remove()'>Delete</button><button onclick='this.remove()'>Delete</button>");

        assertThat(failure(page -> page.click(button("Delete"))))
                .contains("button \"Delete\" is ambiguous, with 2 matches", "<button #a> Delete", "nth");
        assertThat(failure(page -> page.verify(not(Shows.visible(button("Delete"))))))
                .contains("is ambiguous");
        assertThat(page().count(button("Delete"))).isEqualTo(2);
    }

    @Test
    default void componentsAreScopedToTheirContainer() {
        record Row(FluentPage row) {
            void delete() {
                row.click(button("Delete"));
            }
        }
        FluentPage page = show("""
                <table onclick="event.target.closest('tr').remove()">
                <tr><td>Ada<td><button>Delete</button><tr><td>Bob<td><button>Delete</button>
                <tr><td>Cy<td><button>Delete</button></table><ul></ul>
                """);

        page.within(role("row").containing("Bob"))
                .verify(not(Shows.text("Ada")))
                .on(Row::new)
                .delete();
        page.click(button("Delete").within(role("row").nth(1)));

        assertThat(page.text(role("table"))).isEqualTo("Ada Delete");
        page.within(css("ul")).verify(Shows.count(role("listitem"), 0));
        assertThat(failure(p -> p.within(css("ol")).verify(Shows.count(role("listitem"), 0))))
                .contains("nothing matches css \"ol\"");
    }

    @Test
    default void reachesIntoOpenShadowRoots() {
        show("""
                <div><template shadowrootmode=open><label>Name <input></label>
                <button onclick="this.getRootNode().host.after(this.getRootNode().querySelector('input').value)"
                ><slot></slot></button></template>Greet</div>
                """)
                .perform(Form.create().fill(label("Name"), "Ada").submit(button("Greet")))
                .verify(Shows.text("Ada"));
    }

    @Test
    default void aWrongTargetSaysWhatIsThere() {
        show("<label>Title <input></label><button hidden>Save</button>");

        assertThat(failure(page -> page.fill(label("Titel"), "x"))).contains("Did you mean \"Title\"?");
        assertThat(failure(page -> page.click(button("Save")))).contains("is hidden");
        assertThatThrownBy(() -> page().click(css("a:has-text('x')"))).hasMessageContaining("CSS selector");
    }
}
