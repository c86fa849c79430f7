package dev.datafactory.internal.values;

/** A person, worked out afresh from a key whenever a part is asked for, so that attributes need share nothing. */
public final class Persona {
    private static final long ROLES = Hash.of("a person of the record");
    private static final long SEX = 1;
    private static final long FIRST = 2;
    private static final long LAST = 3;

    private final Draw owner;
    private final long key;
    private final boolean shared;

    private Persona(Draw owner, long key, boolean shared) {
        this.owner = owner;
        this.key = key;
        this.shared = shared;
    }

    /** The person that each attribute of the record sees under this role. */
    public static Persona of(Draw draw, String role) {
        return new Persona(draw, Hash.combine(ROLES, Hash.of(role)), true);
    }

    /** A person for this call alone. */
    public static Persona any(Draw draw) {
        return new Persona(draw, draw.next(), false);
    }

    private Draw part(long part) {
        return new Draw(owner.origin(), key + part);
    }

    public boolean isFemale() {
        return part(SEX).nextBoolean();
    }

    public String firstName() {
        return pick(Vocabulary.of(owner).names().first(isFemale()), FIRST);
    }

    public String lastName() {
        return pick(Vocabulary.of(owner).names().last(isFemale()), LAST);
    }

    public String fullName() {
        return Vocabulary.of(owner).names().full(firstName(), lastName());
    }

    /** A shared name counts half, since it tends to be in two attributes: on its own and in the full name. */
    private String pick(Phrase names, long part) {
        Draw draw = part(part);
        String name = names.pick(draw);
        owner.addBits(shared ? draw.bits() / 2 : draw.bits());
        return name;
    }

    /** The series that makes this person's address and user name unique, the same in every attribute. */
    public long series() {
        return Hash.combine(owner.origin().uniqueKey(), key);
    }

    String asciiFirstName() {
        boolean female = isFemale();
        String name = Vocabulary.of(owner).names().first(female).pickAscii(part(FIRST));
        return name.isEmpty() ? Vocabulary.ENGLISH.names().first(female).pickAscii(part(FIRST)) : name;
    }

    String asciiLastName() {
        String name = Vocabulary.of(owner).names().last(isFemale()).pickAscii(part(LAST));
        return name.isEmpty() ? Topic.LAST_NAME.pickAscii(part(LAST)) : name;
    }
}
