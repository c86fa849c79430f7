/** Factories and fixtures from YAML, JSON and CSV files. */
@NullMarked
package dev.datafactory.config;

import org.jspecify.annotations.NullMarked;
