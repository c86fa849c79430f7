/** The run report. Not part of the API. */
@NullMarked
package dev.datafactory.internal.report;

import org.jspecify.annotations.NullMarked;
