package dev.datafactory;

/** Stand-ins for a value, in overrides and during generation. None reaches a store. */
enum Marker {
    /** Leave the attribute out. */
    ABSENT,
    /** Create this optional relation. */
    INCLUDED,
    /** The record that this one is being created for. */
    OWNER
}
