/** Public only for the service loader. Not part of the API. */
@NullMarked
package dev.datafactory.junit.internal;

import org.jspecify.annotations.NullMarked;
