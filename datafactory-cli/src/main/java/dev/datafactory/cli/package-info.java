/** The {@code datafactory} command. Its interface is the command line, not these classes. */
@NullMarked
package dev.datafactory.cli;

import org.jspecify.annotations.NullMarked;
