/** What an adapter for a browser driver implements. Tests do not need it. */
@NullMarked
package dev.datafactory.browser.spi;

import org.jspecify.annotations.NullMarked;
