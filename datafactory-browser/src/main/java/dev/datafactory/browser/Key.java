package dev.datafactory.browser;

/** A key for {@link FluentPage#press}. Later releases may add keys. */
public enum Key {
    ENTER,
    TAB,
    ESCAPE,
    ARROW_UP,
    ARROW_DOWN
}
