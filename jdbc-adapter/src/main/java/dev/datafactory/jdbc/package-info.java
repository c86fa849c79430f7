/** Database tables as stores, factories derived from their metadata, and bulk loading. Start at {@link Database}. */
@NullMarked
package dev.datafactory.jdbc;

import org.jspecify.annotations.NullMarked;
