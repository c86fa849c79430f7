package dev.datafactory;

import org.jspecify.annotations.Nullable;

/** One line of a factory: a value, or a relation to another factory. */
sealed interface Rule {
    String name();

    /** An attribute or an option. The template is a tree whose leaves may be generators. */
    record Value(String name, @Nullable Object template, Use use) implements Rule {}

    /** A relation. For a parent, the name is that of the attribute which refers to it. */
    record Related(String name, Kind kind, String target, int count, Relation relation) implements Rule {
        /** The name under which the related record is found. */
        String alias() {
            return relation.alias != null ? relation.alias : kind == Kind.PARENT ? target : name;
        }
    }

    enum Use {
        SENT,
        OPTION,
        REQUIRED
    }

    enum Kind {
        PARENT,
        CHILDREN,
        EMBEDDED,
        EMBEDDED_LIST
    }
}
