package dev.datafactory.browser.testing;

import static dev.datafactory.browser.Shows.not;
import static dev.datafactory.browser.Target.button;
import static dev.datafactory.browser.Target.css;
import static dev.datafactory.browser.Target.label;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.datafactory.browser.FluentPage;
import dev.datafactory.browser.Form;
import dev.datafactory.browser.Shows;
import dev.datafactory.browser.Target;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Pages that render late and replace their elements, as single-page applications do. */
public interface ChangingPageContract extends Fixture {
    @Test
    default void worksOnAPageThatRendersLateAndKeepsReplacingItsElements() {
        FluentPage page = show("""
                <div id=app></div><script>
                const state = { title: '', done: false, tag: '', tags: [], saves: 0 };
                function render() {
                  const focused = document.activeElement.id;
                  app.innerHTML = `<label>Title <input id=a oninput="state.title = this.value"></label>
                    <label><input id=b type=checkbox onchange="state.done = this.checked">Done</label>
                    <input id=c aria-label=Tags oninput="state.tag = this.value" onkeydown="
                        if (event.key === 'Enter') { state.tags.push(state.tag); state.tag = this.value = '' }">
                    <button onclick="state.saves++">Save</button><p id=out></p>`;
                  a.value = state.title; b.checked = state.done; c.value = state.tag;
                  out.textContent = [state.title, state.done, state.tags, state.saves].join('|') + '|';
                  document.getElementById(focused)?.focus();
                  setTimeout(render, 40);
                }
                setTimeout(render, 300);
                </script>
                """);

        page.perform(Form.create()
                .fill(label("Title"), "Hi")
                .fill(label("Done"), true)
                .tags(label("Tags"), List.of("a", "b"))
                .submit(button("Save")));
        for (int i = 0; i < 4; i++) {
            page.click(button("Save"));
        }

        page.verify(Shows.text("Hi|true|a,b|5|"));
    }

    @Test
    default void aClickCountsOnceWhenItsButtonIsReplacedOrMovesUnderThePointer() {
        show("""
                <p id=out></p><div id=gap></div>
                <button onclick="out.append('a')" onmousedown="this.replaceWith(this.cloneNode(true))">Replaced</button>
                <button onclick="out.append('b')" onmousedown="gap.style.height = '200px'">Moved</button>
                <button onmousedown="out.append('c'); this.remove()">Gone</button>
                """)
                .click(button("Replaced"))
                .click(button("Moved"))
                .click(button("Gone"))
                .verify(Shows.visible(Target.text("abc")));
    }

    @Test
    default void aClickNeverHitsWhatSlidUnderThePointer() {
        show("""
                <style>button { width: 200px }</style><div id=row><button onclick="out.append('kept')"
                    onmouseover="this.onmouseover = null; row.prepend(other); other.hidden = false">Keep</button></div>
                <button id=other hidden onclick="out.append('deleted')">Delete</button><p id=out></p>
                """).click(button("Keep")).verify(Shows.visible(Target.text("kept")));
    }

    @Test
    default void aClickWaitsUntilItsButtonIsEnabledUncoveredAndInView() {
        show("""
                <div id=veil style="position:fixed; inset:0"></div><div style="height:3000px"></div>
                <button id=save onclick="this.after('Saved')">Save</button>
                <input aria-label=Start oninput="save.disabled = true; setTimeout(() => veil.remove(), 100);
                    setTimeout(() => save.disabled = false, 300)">
                """);
        assertThat(failure(page -> page.click(button("Save")))).contains("covered by <div #veil>");

        page().fill(label("Start"), "x").click(button("Save")).verify(Shows.text("Saved"));
    }

    @Test
    default void aFormFillsAgainWhatALateRenderWipedAndWaitsForOptions() {
        show("""
                <input id=first aria-label=Title>
                <select aria-label=Country onchange="first.outerHTML = '<input id=first aria-label=Title>';
                    setTimeout(() => city.add(new Option('Oslo')), 150)"><option>-<option>Norway</select>
                <select id=city aria-label=City><option>-</select>
                <button onclick="this.after(first.value + ' in ' + city.value)">Save</button>
                """)
                .perform(Form.create()
                        .fill(label("Title"), "Rain")
                        .fill(label("Country"), "Norway")
                        .fill(label("City"), "Oslo")
                        .submit(button("Save")))
                .verify(Shows.text("Rain in Oslo"));
    }

    @Test
    default void aBoxMayRemoveItselfButIsNeverClickedTwice() {
        show("""
                <label><input type=checkbox onchange="this.parentNode.remove()">Milk</label>
                <label><input type=checkbox onclick="out.append('x'); return false">Stuck</label><p id=out></p>
                """).fill(label("Milk"), true).verify(not(Shows.text("Milk")));

        assertThatThrownBy(() -> page().timeout(Duration.ofMillis(300)).fill(label("Stuck"), true))
                .hasMessageContaining("did not change when it was clicked");
        assertThat(page().text(css("#out"))).isEqualTo("x");
    }
}
