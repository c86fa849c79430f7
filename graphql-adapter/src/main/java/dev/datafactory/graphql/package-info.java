/** Stores for GraphQL mutations, and plain queries. Start at {@link dev.datafactory.graphql.GraphQlApi}. */
@NullMarked
package dev.datafactory.graphql;

import org.jspecify.annotations.NullMarked;
