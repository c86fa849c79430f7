package dev.datafactory.internal.values;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import net.datafaker.Faker;

/** One Datafaker instance per thread and locale, seeded anew for each use. */
public final class Fakers {
    private static final ThreadLocal<Map<Locale, Seeded>> CACHE = ThreadLocal.withInitial(HashMap::new);

    private record Seeded(Faker faker, Random random) {}

    private Fakers() {}

    public static Faker seededBy(Draw draw) {
        Seeded seeded = CACHE.get().computeIfAbsent(draw.origin().locale(), locale -> {
            Random random = new Random(0);
            return new Seeded(new Faker(locale, random), random);
        });
        seeded.random().setSeed(draw.nextLong());
        return seeded.faker();
    }
}
