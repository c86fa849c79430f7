package dev.datafactory;

import dev.datafactory.internal.values.Hash;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Everything outside a factory that a test's values depend on. */
record Seeds(long valueKey, long uniqueKey, @Nullable Locale scopeLocale, Locale defaultLocale, Instant referenceTime) {

    /** The occurrence tells apart scopes of one name, such as a test and its retry. */
    static Seeds of(Settings settings, String test, long occurrence) {
        long valueKey = Hash.combine(settings.seed(), Hash.of(test));
        long uniqueKey = Hash.combine(Hash.combine(valueKey, Hash.of(settings.run())), occurrence);
        return new Seeds(valueKey, uniqueKey, null, settings.locale(), settings.referenceTime());
    }

    /** Seeds for a part of a record, whose values must differ from those of the same factory elsewhere. */
    Seeds within(long part) {
        return new Seeds(
                Hash.combine(valueKey, part), Hash.combine(uniqueKey, part), scopeLocale, defaultLocale, referenceTime);
    }

    Seeds in(Locale locale) {
        return new Seeds(valueKey, uniqueKey, locale, defaultLocale, referenceTime);
    }

    Locale locale(Factory factory) {
        return scopeLocale != null ? scopeLocale : factory.locale != null ? factory.locale : defaultLocale;
    }
}
