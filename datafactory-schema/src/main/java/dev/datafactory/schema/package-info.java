/** Factories derived from JSON Schema, OpenAPI documents and GraphQL schemas. */
@NullMarked
package dev.datafactory.schema;

import org.jspecify.annotations.NullMarked;
