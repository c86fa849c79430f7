/** Measurements beside peers. Each class with a main method is one part of bin/bench. */
@NullMarked
package dev.datafactory.benchmarks;

import org.jspecify.annotations.NullMarked;
