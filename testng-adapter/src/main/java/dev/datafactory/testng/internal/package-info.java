/** The listener, which TestNG's service loader finds, and its state. Not part of the API. */
@NullMarked
package dev.datafactory.testng.internal;

import org.jspecify.annotations.NullMarked;
