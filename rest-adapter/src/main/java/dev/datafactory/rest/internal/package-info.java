/** What the GraphQL adapter needs of the HTTP client. Not API: it may change in any release. */
@NullMarked
package dev.datafactory.rest.internal;

import org.jspecify.annotations.NullMarked;
