package dev.datafactory.browser;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.CheckReturnValue;
import dev.datafactory.Blueprint;
import dev.datafactory.DataFactoryException;
import dev.datafactory.DataRecord;
import dev.datafactory.TestData;
import dev.datafactory.browser.spi.BrowserDriver;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A browser tab and a test's data, as a chain of steps. Get one from {@code PlaywrightPages} or {@code SeleniumPages}.
 *
 * <pre>{@code
 * page.as(I.blueprint("post")).open("/posts/{post.id}").verify(Shows.field("post.title"));
 * }</pre>
 *
 * <p>A step runs at once, waits for the page as far as it must, and returns this page. If it fails, its {@link
 * DataFactoryException} gives the step, what was expected and seen, the records and a screenshot's path. A setting
 * returns another view of the same tab and records, and leaves this one as it is. Like the driver under it, a page is
 * for one thread at a time. It closes neither the driver nor the scope.
 */
@CheckReturnValue
public final class FluentPage {
    private final View view;

    FluentPage(View view) {
        this.view = view;
    }

    /** For the adapter of a driver. Nothing is sent to the browser yet. */
    public static FluentPage of(BrowserDriver driver, TestData data, String baseUrl) {
        Session session = new Session(
                Arguments.present(driver, "The driver"),
                Arguments.present(data, "The TestData"),
                Address.base(baseUrl));
        return new View(session, Settings.DEFAULT, null).page();
    }

    View view() {
        return view;
    }

    /**
     * Loads a path under the base URL, or a whole URL. A placeholder such as {@code {post.id}} takes a field of a named
     * record, escaped so that it stays one segment or query value.
     */
    @CanIgnoreReturnValue
    public FluentPage open(String url) {
        view.step(
                "open " + url,
                () -> Navigation.open(
                        view, Navigation.resolve(view.session(), url).text()));
        return this;
    }

    /** Creates a record now, under the test's cleanup, and goes on as {@link #as(DataRecord)} does. */
    @CanIgnoreReturnValue
    public FluentPage as(Blueprint blueprint) {
        return as(Arguments.present(blueprint, "The blueprint").create());
    }

    /**
     * Names a record after its factory, for later steps. If the factory has a {@link #signIn recipe}, this also signs
     * the earlier user out and this one in, and loads the page that was open again.
     */
    @CanIgnoreReturnValue
    public FluentPage as(DataRecord record) {
        return as(Arguments.present(record, "The record").factory(), record);
    }

    /** As {@link #as(DataRecord)}, for a record that needs earlier ones, which the function reads from the page. */
    @CanIgnoreReturnValue
    public FluentPage as(Function<FluentPage, DataRecord> seed) {
        return as(Arguments.present(seed, "The function").apply(this));
    }

    /** As {@link #as(Blueprint)}, and the record also goes by the alias. */
    @CanIgnoreReturnValue
    public FluentPage as(String alias, Blueprint blueprint) {
        return as(
                Arguments.text(alias, "The alias"),
                Arguments.present(blueprint, "The blueprint").create());
    }

    /** As {@link #as(DataRecord)}, and the record also goes by the alias. */
    @CanIgnoreReturnValue
    public FluentPage as(String alias, DataRecord record) {
        remember(alias, record).remember(record.factory(), record);
        SignIn recipe = view.settings().signIns().get(record.factory());
        view.step("as " + alias, () -> {
            if (recipe != null) {
                Logins.signIn(view, record, recipe);
            }
        });
        return this;
    }

    /** As {@link #as(Function)}, and the record also goes by the alias. */
    @CanIgnoreReturnValue
    public FluentPage as(String alias, Function<FluentPage, DataRecord> seed) {
        return as(
                Arguments.text(alias, "The alias"),
                Arguments.present(seed, "The function").apply(this));
    }

    /** Names a record by the alias alone, and signs nobody in: for another user whose profile the test opens. */
    @CanIgnoreReturnValue
    public FluentPage remember(String alias, DataRecord record) {
        view.session().records.put(Arguments.text(alias, "The alias"), Arguments.present(record, "The record"));
        return this;
    }

    /** Runs an action once. An exception of its own keeps its type, and gains the account as a suppressed one. */
    @CanIgnoreReturnValue
    public FluentPage perform(Action action) {
        Arguments.present(action, "The action");
        view.step("perform", () -> action.performOn(this));
        return this;
    }

    /** Waits until the check holds. */
    @CanIgnoreReturnValue
    public FluentPage verify(Check check) {
        return verify(Shows.describe(check), check);
    }

    /** As {@link #verify(Check)}, with what a failure should say was expected, such as "the list is sorted". */
    @CanIgnoreReturnValue
    public FluentPage verify(String claim, Check check) {
        Reading.verify(view, Arguments.text(claim, "The claim"), Arguments.present(check, "The check"));
        return this;
    }

    /** Waits until the target is visible, enabled and not covered, and clicks it once. */
    @CanIgnoreReturnValue
    public FluentPage click(Target target) {
        Input.click(view, target);
        return this;
    }

    /** Gives one field a value, as {@link Form#fill} does. */
    @CanIgnoreReturnValue
    public FluentPage fill(Target target, @Nullable Object value) {
        Input.fill(view, target, FieldValue.of(target, value));
        return this;
    }

    /** Gives the target the focus, and presses a key. */
    @CanIgnoreReturnValue
    public FluentPage press(Target target, Key key) {
        Input.press(view, target, Arguments.present(key, "The key"));
        return this;
    }

    /**
     * Runs an action that makes a record through the UI, waits for its id, and has the test's cleanup delete it. You
     * vouch that the action makes it. Later steps know it by its factory. If the action fails, a record whose id is
     * already there is still tracked.
     */
    @CanIgnoreReturnValue
    public FluentPage track(String factory, IdFrom id, Action action) {
        TestData data = view.session().data;
        Tracking.run(view, factory, id, action, found -> data.track(factory, found.id(), found.fields()));
        return this;
    }

    /** As {@link #track(String, IdFrom, Action)}, for a form that is filled from a built record, whose fields it keeps. */
    @CanIgnoreReturnValue
    public FluentPage track(DataRecord built, IdFrom id, Action action) {
        TestData data = view.session().data;
        String factory = Arguments.present(built, "The record").factory();
        Tracking.run(view, factory, id, action, found -> data.track(built, found.id()));
        return this;
    }

    /** The latest record with this alias or of this factory. */
    public DataRecord record(String name) {
        return view.session().records.get(name);
    }

    /** The target's text, once it is there. */
    public String text(Target target) {
        return Reading.text(view, Arguments.present(target, "The target"), "").text("text");
    }

    /** What a field holds, once it is there: its text, "true" or "false", or the chosen labels with commas. */
    public String value(Target target) {
        return Reading.value(view, target, null).text("text");
    }

    /** The number of visible matches now. */
    public int count(Target target) {
        return Reading.count(view, target, false);
    }

    /** The browser's address now. */
    public String url() {
        return Reading.url(view);
    }

    /** Goes on with a page object or a component, as in {@code on(EditorPage::new)}. */
    public <T> T on(Function<FluentPage, T> pageObject) {
        return pageObject.apply(this);
    }

    /** Hands back the user's own {@code Page} or {@code WebDriver}. */
    public <T> T unwrap(Class<T> type) {
        Object own = view.session().driver.unwrap();
        if (!type.isInstance(own)) {
            throw new DataFactoryException("This page wraps a " + own.getClass().getName() + " and no " + type.getName()
                    + ". Ask for the type that it was made from.");
        }
        return type.cast(own);
    }

    /** A view whose targets and text checks look only inside the container. */
    public FluentPage within(Target container) {
        return new View(view.session(), view.settings(), view.scoped(container)).page();
    }

    /** A view on which {@link #as} signs in the records of this factory. Each factory may have its own recipe. */
    public FluentPage signIn(String factory, SignIn recipe) {
        view.session().requireFactory(factory);
        return with(view.settings().withSignIn(factory, Arguments.present(recipe, "The recipe")));
    }

    /**
     * A view that runs this before each sign-in, the first too. By default the application's cookies, local storage
     * and session storage are cleared, and the server is not told.
     */
    public FluentPage signOut(Action action) {
        return with(view.settings().withSignOut(Arguments.present(action, "The action")));
    }

    /** A view whose steps wait this long for an element or a check; 10 seconds by default, and a day at most. */
    public FluentPage timeout(Duration timeout) {
        if (Arguments.present(timeout, "The timeout").isNegative() || timeout.compareTo(Duration.ofDays(1)) > 0) {
            throw new DataFactoryException("The timeout " + timeout + " is out of range. Pass one from 0 to a day.");
        }
        return with(view.settings().withTimeout(timeout));
    }

    /** A view on which {@link Target#testId} reads this attribute; {@code data-testid} by default. */
    public FluentPage testIdAttribute(String attribute) {
        return with(view.settings().withTestIdAttribute(Arguments.text(attribute, "The attribute")));
    }

    /** A view that saves the screenshots of failures here; {@code target/datafactory-screenshots} by default. */
    public FluentPage screenshots(Path directory) {
        return with(view.settings().withScreenshots(Arguments.present(directory, "The directory")));
    }

    private FluentPage with(Settings settings) {
        return new View(view.session(), settings, view.container()).page();
    }
}
