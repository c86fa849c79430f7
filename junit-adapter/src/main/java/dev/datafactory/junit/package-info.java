/** A {@link dev.datafactory.TestData} for each JUnit Jupiter test. Start at {@link dev.datafactory.junit.WithTestData}. */
@NullMarked
package dev.datafactory.junit;

import org.jspecify.annotations.NullMarked;
