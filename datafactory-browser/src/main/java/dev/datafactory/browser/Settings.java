package dev.datafactory.browser;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** The settings of one view of a page. */
record Settings(
        Duration timeout, String testIdAttribute, Path screenshots, Map<String, SignIn> signIns, Action signOut) {

    static final Settings DEFAULT = new Settings(
            Duration.ofSeconds(10),
            "data-testid",
            Path.of("target", "datafactory-screenshots"),
            Map.of(),
            page -> Logins.clear(page.view()));

    Settings withTimeout(Duration value) {
        return new Settings(value, testIdAttribute, screenshots, signIns, signOut);
    }

    Settings withTestIdAttribute(String value) {
        return new Settings(timeout, value, screenshots, signIns, signOut);
    }

    Settings withScreenshots(Path value) {
        return new Settings(timeout, testIdAttribute, value, signIns, signOut);
    }

    Settings withSignIn(String factory, SignIn recipe) {
        Map<String, SignIn> all = new HashMap<>(signIns);
        all.put(factory, recipe);
        return new Settings(timeout, testIdAttribute, screenshots, Map.copyOf(all), signOut);
    }

    Settings withSignOut(Action value) {
        return new Settings(timeout, testIdAttribute, screenshots, signIns, value);
    }
}
