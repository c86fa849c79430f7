package dev.datafactory.demo.ui;

import dev.datafactory.DataRecord;
import dev.datafactory.browser.FluentPage;
import dev.datafactory.browser.FormMapping;
import dev.datafactory.browser.Shows;
import dev.datafactory.browser.SignIn;
import dev.datafactory.browser.Target;
import dev.datafactory.demo.BlogFactories;
import dev.datafactory.rest.RestApi;
import dev.datafactory.rest.RestReply;
import java.time.Duration;
import java.util.Map;

/** The three ways to sign in to the blog, and the settings that both suites use. */
final class BlogPages {
    static final RestApi API = RestApi.at(BlogFactories.BLOG.url() + "/api");

    static final SignIn BY_FORM = SignIn.form(
            "/login",
            FormMapping.create().fill("username", Target.label("Username")).fill("password", Target.label("Password")),
            Target.button("Sign in"),
            Shows.text("Signed in as"));
    static final SignIn BY_COOKIE = SignIn.cookie("/api/login", BlogPages::credentials);
    static final SignIn BY_TOKEN = SignIn.token("token", user -> logIn(user).text("token"));

    private BlogPages() {}

    /** The timeout is for a busy build machine. */
    static FluentPage configured(FluentPage page) {
        return page.signIn("user", BY_COOKIE).timeout(Duration.ofSeconds(30));
    }

    static RestReply logIn(DataRecord user) {
        return API.post("/login", credentials(user));
    }

    private static Map<String, ?> credentials(DataRecord user) {
        return Map.of("username", user.text("username"), "password", user.text("password"));
    }
}
