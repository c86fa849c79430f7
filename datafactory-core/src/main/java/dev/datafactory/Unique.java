package dev.datafactory;

import dev.datafactory.internal.values.Draw;

/** Values that differ from those of every other record, test and run. */
public final class Unique {
    private final Draw draw;

    Unique(Draw draw) {
        this.draw = draw;
    }

    /** An address at a reserved example domain. */
    public String email() {
        return name("user") + "@example.com";
    }

    /** The prefix and a suffix, in lower case, digits and hyphens. */
    public String name(String prefix) {
        String value = prefix + "-" + Long.toString(draw.nextSeries() >>> 13, 36) + "-"
                + draw.origin().number();
        draw.origin().proof(value);
        return value;
    }
}
