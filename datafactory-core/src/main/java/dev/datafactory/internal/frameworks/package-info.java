/** What the adapters for test frameworks share. Not part of the API. */
@NullMarked
package dev.datafactory.internal.frameworks;

import org.jspecify.annotations.NullMarked;
