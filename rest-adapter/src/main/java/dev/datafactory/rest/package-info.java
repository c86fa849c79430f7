/** Stores for REST resources, and plain HTTP calls. Start at {@link dev.datafactory.rest.RestApi}. */
@NullMarked
package dev.datafactory.rest;

import org.jspecify.annotations.NullMarked;
