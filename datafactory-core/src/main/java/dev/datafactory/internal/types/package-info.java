/** Factories derived from Java types. Not API. */
@NullMarked
package dev.datafactory.internal.types;

import org.jspecify.annotations.NullMarked;
