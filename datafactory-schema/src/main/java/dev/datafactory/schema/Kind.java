package dev.datafactory.schema;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** The kinds of JSON value. A schema's {@code number} is either kind of number. */
enum Kind {
    NULL,
    BOOLEAN,
    INTEGER,
    FRACTION,
    STRING,
    ARRAY,
    OBJECT;

    /** The kinds that the value of a {@code type} keyword allows. */
    static Set<Kind> ofType(JsonNode type) {
        Set<Kind> kinds = EnumSet.noneOf(Kind.class);
        for (String name : JsonNodes.texts(type)) {
            kinds.addAll(
                    name.equals("number")
                            ? EnumSet.of(INTEGER, FRACTION)
                            : EnumSet.of(valueOf(name.toUpperCase(Locale.ROOT))));
        }
        return kinds;
    }

    /** The kinds that a keyword constrains; none if it applies to all. */
    static Set<Kind> describedBy(String keyword) {
        return switch (keyword) {
            case "minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf" ->
                EnumSet.of(INTEGER, FRACTION);
            case "minLength", "maxLength", "pattern", "format", "contentEncoding", "contentMediaType" ->
                EnumSet.of(STRING);
            case "items",
                    "prefixItems",
                    "additionalItems",
                    "unevaluatedItems",
                    "contains",
                    "minContains",
                    "maxContains",
                    "minItems",
                    "maxItems",
                    "uniqueItems" -> EnumSet.of(ARRAY);
            case "properties",
                    "patternProperties",
                    "additionalProperties",
                    "unevaluatedProperties",
                    "propertyNames",
                    "required",
                    "minProperties",
                    "maxProperties",
                    "dependencies",
                    "dependentRequired",
                    "dependentSchemas" -> EnumSet.of(OBJECT);
            default -> EnumSet.noneOf(Kind.class);
        };
    }
}
