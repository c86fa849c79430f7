/** Fluent pages, forms and checks for UI tests. Start at {@code PlaywrightPages.of} or {@code SeleniumPages.of}. */
@NullMarked
package dev.datafactory.browser;

import org.jspecify.annotations.NullMarked;
