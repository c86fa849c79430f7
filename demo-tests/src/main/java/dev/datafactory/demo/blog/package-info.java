/** A small blog to test against. It knows nothing of DataFactory. */
@NullMarked
package dev.datafactory.demo.blog;

import org.jspecify.annotations.NullMarked;
