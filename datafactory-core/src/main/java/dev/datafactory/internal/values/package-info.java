/** Seeded value generation. Not API. */
@NullMarked
package dev.datafactory.internal.values;

import org.jspecify.annotations.NullMarked;
