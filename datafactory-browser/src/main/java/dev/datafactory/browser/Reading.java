package dev.datafactory.browser;

import dev.datafactory.browser.PageScript.Answer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Looks at the page for a check or a test, and notes what it saw for the account of a failure. */
final class Reading {
    private Reading() {}

    static void verify(View view, String expected, Check check) {
        Session session = view.session();
        view.step(
                "verify that " + expected,
                () -> view.await(expected, () -> {
                    boolean nested = session.checking;
                    session.checking = true;
                    session.seen = "it is false";
                    try {
                        if (!holds(view, check)) {
                            throw Unmet.notYet(session.seen);
                        }
                        return true;
                    } finally {
                        session.checking = nested;
                    }
                }));
    }

    static boolean holds(View view, Check check) {
        try {
            return check.holdsOn(view.page());
        } catch (AssertionError e) {
            view.session().seen =
                    view.session().excerpt(String.valueOf(e.getMessage()).strip());
            return false;
        }
    }

    /** The text of a target or, for null, of all that the view shows; and whether it includes the part. */
    static Answer text(View view, @Nullable Target target, String part) {
        Target subject = target == null ? view.container() : view.scoped(target);
        String name = subject == null ? "the page" : subject.toString();
        PageScript command = view.command("text").with("target", subject == null ? null : subject.toTree());
        Answer answer = read(view, "the text of " + name, command.with("part", part)::send);
        view.session().seen = name + " shows \"" + view.session().excerpt(answer.text("text")) + "\"";
        return answer;
    }

    /** What a field holds, and whether that is the wanted value. */
    static Answer value(View view, Target target, @Nullable FieldValue wanted) {
        Session session = view.session();
        PageScript command =
                view.command("value", target).with("value", wanted == null ? null : wanted.withoutContent());
        Answer answer = read(view, "the value of " + view.scoped(target), command::send);
        if (answer.flag("secret")) {
            session.conceal(answer.text("text"));
        }
        if (answer.flag("secret") || target.soundsSecret()) {
            session.seen = "the field is secret, and " + (answer.text("text").isEmpty() ? "empty" : "not empty");
        } else {
            session.seen = "the field holds \"" + session.excerpt(answer.text("text")) + "\"";
            if (wanted != null && !answer.flag("holds")) {
                session.seen += " and not \"" + session.excerpt(String.join(", ", wanted.items())) + "\"";
            }
        }
        return answer;
    }

    static int count(View view, Target target, boolean single) {
        PageScript command = view.command("count", target).with("single", single);
        int count = read(view, "the matches of " + view.scoped(target), command::send)
                .number("count");
        view.session().seen = view.scoped(target) + " has " + count + " visible " + (count == 1 ? "match" : "matches");
        return count;
    }

    static String url(View view) {
        String url = read(view, "the address", () -> Navigation.urlNow(view));
        view.session().seen = "the address is " + view.session().excerpt(url);
        return url;
    }

    private static <T> T read(View view, String what, Supplier<T> reading) {
        return view.stepFor("read " + what, () -> view.await(what, reading));
    }
}
