/** Not API: public only for the command line, and free to change in any release. */
@NullMarked
package dev.datafactory.config.internal;

import org.jspecify.annotations.NullMarked;
