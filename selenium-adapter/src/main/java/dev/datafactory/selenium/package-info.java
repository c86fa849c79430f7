/** Fluent pages on Selenium. */
@NullMarked
package dev.datafactory.selenium;

import org.jspecify.annotations.NullMarked;
