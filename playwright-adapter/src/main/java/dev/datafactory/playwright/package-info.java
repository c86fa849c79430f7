/** Fluent pages on Playwright. */
@NullMarked
package dev.datafactory.playwright;

import org.jspecify.annotations.NullMarked;
