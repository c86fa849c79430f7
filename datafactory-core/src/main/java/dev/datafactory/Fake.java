package dev.datafactory;

import dev.datafactory.internal.values.Draw;
import dev.datafactory.internal.values.Fakers;
import java.util.UUID;

/** Realistic values for one attribute. They replay from the seed, and may repeat. */
public final class Fake {
    private final Draw draw;

    Fake(Draw draw) {
        this.draw = draw;
    }

    public String firstName() {
        return Fakers.seededBy(draw).name().firstName();
    }

    public String lastName() {
        return Fakers.seededBy(draw).name().lastName();
    }

    public String fullName() {
        return firstName() + " " + lastName();
    }

    public String city() {
        return Fakers.seededBy(draw).address().city();
    }

    public String sentence() {
        return Fakers.seededBy(draw).lorem().sentence();
    }

    /** A version 4 UUID. */
    public String uuid() {
        return new UUID((draw.nextLong() & ~0xf000L) | 0x4000L, (draw.nextLong() >>> 2) | Long.MIN_VALUE).toString();
    }

    /** A whole number; both ends are included. */
    public int intBetween(int min, int max) {
        return (int) draw.nextLong(min, max + 1L);
    }
}
