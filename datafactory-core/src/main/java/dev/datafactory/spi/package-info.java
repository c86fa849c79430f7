/** What an adapter implements to keep records somewhere new. */
@NullMarked
package dev.datafactory.spi;

import org.jspecify.annotations.NullMarked;
