package dev.datafactory.demo.ui;

import dev.datafactory.browser.FluentPage;
import dev.datafactory.browser.Form;
import dev.datafactory.browser.IdFrom;
import dev.datafactory.browser.Target;

/** A page object. */
record PostPage(FluentPage page) {
    PostPage addComment(String text) {
        Form reply = Form.create().fill(Target.label("Your comment"), text);
        page.track("comment", IdFrom.url("/posts/*?comment={id}"), reply.submit(Target.button("Add comment")));
        return this;
    }

    Comment comment(String text) {
        return page.within(Target.testId("comment").containing(text)).on(Comment::new);
    }

    /** A component, which sees only its own part of the page. */
    record Comment(FluentPage card) {
        String author() {
            return card.text(Target.css(".meta"));
        }
    }
}
