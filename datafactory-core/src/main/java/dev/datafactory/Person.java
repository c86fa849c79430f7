package dev.datafactory;

import dev.datafactory.internal.values.Draw;
import dev.datafactory.internal.values.Persona;
import dev.datafactory.internal.values.UniqueText;

/**
 * A made-up person whose parts agree, from {@link Gen#person()}. Each method gives the same answer however often, and in
 * whichever attribute of the record, it is called. Overriding one attribute does not change the others.
 */
public final class Person {
    private final Draw draw;
    private final Persona persona;

    /** The sex that the names suit. */
    public enum Sex {
        FEMALE,
        MALE
    }

    Person(Draw draw, String role) {
        this.draw = draw;
        this.persona = Persona.of(draw, role);
    }

    /** Where Datafaker has only one list of first names for a locale, the name does not follow it. */
    public Sex sex() {
        return persona.isFemale() ? Sex.FEMALE : Sex.MALE;
    }

    public String firstName() {
        return persona.firstName();
    }

    public String lastName() {
        return persona.lastName();
    }

    /** Both names, in the order of the locale. */
    public String fullName() {
        return persona.fullName();
    }

    /** Unique, as {@link Unique#email()} is. For names in a script other than Latin it uses English ones. */
    public String email() {
        return UniqueText.email(draw, persona, persona.series(), 0, Integer.MAX_VALUE);
    }

    /** Unique, as {@link Unique#userName()} is. */
    public String userName() {
        return UniqueText.userName(draw, persona, persona.series(), 0, Integer.MAX_VALUE);
    }
}
