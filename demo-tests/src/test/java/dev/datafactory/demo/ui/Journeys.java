package dev.datafactory.demo.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.datafactory.Attachment;
import dev.datafactory.DataRecord;
import dev.datafactory.TestData;
import dev.datafactory.browser.FluentPage;
import dev.datafactory.browser.Form;
import dev.datafactory.browser.FormMapping;
import dev.datafactory.browser.IdFrom;
import dev.datafactory.browser.SharedLogin;
import dev.datafactory.browser.Shows;
import dev.datafactory.browser.Target;
import dev.datafactory.rest.Auth;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;

/** What people do on the blog. Nothing here knows the driver or the test framework, so both suites run all of it. */
record Journeys(FluentPage page, TestData I) {
    private static final String AWKWARD = "It's \"<b>bold</b>\" & Привет 你好 😀";

    void publishWithATypedForm() {
        String tag = I.blueprint("tag").build().text("name");

        page.open("/")
                .signIn("user", BlogPages.BY_FORM)
                .as(I.blueprint("user"))
                .click(Target.role("link", "Write"))
                .track(
                        "post",
                        IdFrom.url("/posts/{id}"),
                        ArticleForm.create()
                                .withTitle(AWKWARD)
                                .withTags(tag, tag + "-日本")
                                .submit())
                .verify(Shows.visible(Target.role("heading", AWKWARD)))
                .verify(Shows.count(Target.testId("tag"), 2))
                .verify(Shows.url("/posts/{post.id}"));
    }

    void publishABuiltRecord() {
        FormMapping editor = FormMapping.create()
                .fill("title", Target.label("Title"))
                .fill("body", Target.label("Body"))
                .fill("audience", Target.label("Audience"));
        DataRecord draft = I.blueprint("post").trait("membersOnly").build();
        Form form = editor.from(draft)
                .fill(Target.label("Category"), "Travel")
                .fill(Target.label("Featured"), true)
                .fill(Target.label("Date"), LocalDate.of(2030, 1, 31))
                .fill(
                        Target.label("Attachment"),
                        Attachment.of("map.txt", "text/plain", "north".getBytes(StandardCharsets.UTF_8)));

        page.as(I.blueprint("user"))
                .open("/editor")
                .track(draft, IdFrom.url("/posts/{id}"), form.submit(Target.button("Publish")))
                .verify(Shows.field("post.body"))
                .verify(Shows.text(Target.testId("post"), "travel 2030-01-31"))
                .verify(Shows.visible(Target.text("Featured")))
                .verify(Shows.visible(Target.text("Members only")))
                .verify(Shows.visible(Target.role("link", "map.txt")));
    }

    void previewARichText() {
        page.open("/preview")
                .perform(Form.create()
                        .fill(Target.label("Summary"), AWKWARD)
                        .fill(Target.label("Minutes to read"), 7)
                        .fill(Target.label("Languages"), List.of("Русский", "日本語"))
                        .submit(Target.button("Preview")))
                .verify(Shows.text(Target.role("status"), AWKWARD + " (7 min; Русский, 日本語)"));
    }

    void switchUsersAndComment() {
        page.as("author", I.blueprint("user"))
                .as(p -> I.have("post", Map.of("userId", p.record("author").id())))
                .open("/posts/{post.id}")
                .verify(Shows.visible(Target.button("Delete post")))
                .as("reader", I.blueprint("user"))
                .verify(Shows.field("reader.username"))
                .verify(Shows.not(Shows.visible(Target.button("Delete post"))));

        String author =
                page.on(PostPage::new).addComment(AWKWARD).comment(AWKWARD).author();

        assertThat(author).isEqualTo(page.record("reader").text("name"));
    }

    void shareOnTheLiveFeed() {
        page.open("/live")
                .signIn("user", BlogPages.BY_TOKEN)
                .as(I.blueprint("user"))
                .verify(Shows.field("user.username"));
        String title = AWKWARD + " by " + page.record("user").text("username");

        Form quickPost = Form.create().fill(Target.label("Quick post"), title);
        page.track("post", IdFrom.response("POST", "/api/posts"), quickPost.submit(Target.button("Share")))
                .verify(Shows.value(Target.label("Quick post"), ""))
                .fill(Target.label("Search"), title)
                .verify("one post is left", p -> p.count(Target.testId("post")) == 1)
                .click(Target.role("link", title))
                .verify(Shows.url("/posts/{post.id}"));
    }

    void shareTheLoginBothWays() {
        DataRecord user = I.have("user");
        Auth api = Auth.cookie("session", BlogPages.logIn(user).cookie("session"));

        page.open("/").perform(SharedLogin.cookies().into(api)).verify(Shows.text(user.text("username")));
        I.actAs(SharedLogin.cookies().from(page));
        DataRecord post = I.have("post", Map.of("userId", user.id()));

        page.as(post).open("/posts/{post.id}").verify(Shows.visible(Target.button("Delete post")));
        assertThatThrownBy(() -> I.have("post", Map.of("userId", 0))).hasMessageContaining("403");
    }

    void explainAFailure() {
        DataRecord user = I.have("user");
        page.remember("user", user)
                .open("/login")
                .perform(Form.create()
                        .fill(Target.label("Username"), user.text("username"))
                        .fill(Target.label("Password"), "not-the-password")
                        .submit(Target.button("Sign in")))
                .verify(Shows.visible(Target.role("alert")));

        assertThatThrownBy(() -> page.timeout(Duration.ZERO).verify(Shows.text("Signed in as")))
                .hasMessageContainingAll("Welcome back", "user " + user.id(), ".png")
                .hasMessageNotContainingAny("not-the-password", user.text("password"));
    }
}
