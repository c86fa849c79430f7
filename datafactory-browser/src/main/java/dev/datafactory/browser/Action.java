package dev.datafactory.browser;

/** Something that a user does: a {@link Form}, or any lambda. It runs once, and is never repeated. */
@FunctionalInterface
public interface Action {
    void performOn(FluentPage page);
}
