package dev.datafactory.browser.testing;

import static dev.datafactory.browser.Target.button;
import static dev.datafactory.browser.Target.label;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.datafactory.DataRecord;
import dev.datafactory.browser.Action;
import dev.datafactory.browser.FluentPage;
import dev.datafactory.browser.Form;
import dev.datafactory.browser.FormMapping;
import dev.datafactory.browser.IdFrom;
import dev.datafactory.browser.Shows;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Seeding in the chain, and cleaning what was made through the UI. */
public interface RecordContract extends Fixture {
    String EDITOR = """
            <form method=post action=/notes><label>Title <input name=title></label><button>Publish</button></form>
            <button>Nothing</button>
            """;

    @Test
    default void seedsAtItsPlaceInTheChainAndNamesTheRecord() {
        FluentPage page = page().perform(p -> assertThat(site().passwords).isEmpty())
                .as("author", data().blueprint("user"))
                .perform(p -> assertThat(site().passwords).hasSize(1))
                .as(p -> data().have(
                                "note",
                                Map.of(
                                        "title",
                                        "a/b?c#d ü*",
                                        "by",
                                        p.record("author").id())))
                .open("/notes/{note.id}/{note.title}?by={user.name}")
                .verify(Shows.url("/notes/{note.id}/{note.title}?by={note.by}"));

        assertThat(page.url())
                .isEqualTo(site().url() + "/notes/" + page.record("note").id() + "/a%2Fb%3Fc%23d%20%C3%BC%2A?by="
                        + page.record("author").id());
        assertThat(failure(p -> p.open("/notes/{nite.id}"))).contains("Did you mean \"note\"?");
    }

    @Test
    default void tracksByTheIdInTheAddress() {
        site().page("/notes/new", EDITOR);
        DataRecord built = data().blueprint("note").build();
        Form form = FormMapping.create().fill("title", label("Title")).from(built);

        page().open("/notes/new").track(built, IdFrom.url("/notes/{id}"), form.submit(button("Publish")));

        assertThat(site().notes).containsOnlyKeys(page().record("note").id().toString());
        assertThat(page().record("note").text("title")).isEqualTo(built.text("title"));
    }

    @Test
    default void neverTracksAnIdThatWasAlreadyInTheAddress() {
        String foreign = site().addNote("nobody");
        site().page("/notes/" + foreign, EDITOR);
        IdFrom address = IdFrom.url("/notes/{id}");
        Action openAndClick = page -> page.open("/notes/" + foreign).click(button("Nothing"));

        assertThat(failure(page -> page.open("/").track("note", address, openAndClick)))
                .contains("may be left");
        assertThat(failure(page -> page.track("note", address, p -> {}))).contains("may be left");

        data().close();
        assertThat(site().notes.remove(foreign)).isEqualTo("nobody");
    }

    @Test
    default void tracksTheRecordOfAnActionThatFailsAfterwards() {
        Action failing = page -> page.click(button("Publish"))
                .verify(Shows.url("/notes/*"))
                .timeout(Duration.ZERO)
                .verify(Shows.text("Published"));

        assertThatThrownBy(() -> show(EDITOR).track("note", IdFrom.url("/notes/{id}"), failing))
                .hasMessageContaining("Published");
        assertThat(data().summary().records()).hasSize(1);
    }
}
