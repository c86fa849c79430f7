package dev.datafactory.browser;

/**
 * Something that should come true: one of {@link Shows}, or a lambda such as {@code page -> page.count(rows) > 2}.
 * {@link FluentPage#verify} asks again and again, so a check must change nothing.
 */
@FunctionalInterface
public interface Check {

    /** Whether it is true now. An {@link AssertionError} counts as false, and its message as what was seen. */
    boolean holdsOn(FluentPage page);
}
