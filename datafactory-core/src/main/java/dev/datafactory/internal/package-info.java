/** Shared by DataFactory's own modules. Not API: anything here may change in any release. */
@NullMarked
package dev.datafactory.internal;

import org.jspecify.annotations.NullMarked;
