/** Factories, the registry that holds them, and the scope in which a test creates data. */
@NullMarked
package dev.datafactory;

import org.jspecify.annotations.NullMarked;
