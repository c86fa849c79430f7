/** A {@link dev.datafactory.TestData} for each TestNG test. Start at {@link dev.datafactory.testng.WithTestData}. */
@NullMarked
package dev.datafactory.testng;

import org.jspecify.annotations.NullMarked;
