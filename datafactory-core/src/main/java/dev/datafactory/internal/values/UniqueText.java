package dev.datafactory.internal.values;

import dev.datafactory.DataFactoryException;

/** Texts that end in a token of a {@link Series}. Under a length limit the realistic part gives way first. */
public final class UniqueText {
    /** The longest local part that mail servers must accept, and the domain. */
    public static final int EMAIL_LENGTH = 64 + 12;

    public static final int USER_NAME_LENGTH = 20;

    private static final String DOMAIN = "@example.com";

    private UniqueText() {}

    public static String email(Draw draw, Persona person, long series, int min, int max) {
        int room = Math.min(max, Math.max(min, EMAIL_LENGTH)) - DOMAIN.length();
        if (room < 1) {
            throw new DataFactoryException("An e-mail address at a reserved domain needs " + (DOMAIN.length() + 1)
                    + " characters, but the limit is " + max + ". Raise the limit, or give the attribute a value.");
        }
        StringBuilder text = new StringBuilder(48);
        text.append(person.asciiFirstName()).append('.').append(person.asciiLastName());
        return finish(draw, series, text, ".", min - DOMAIN.length(), room)
                .append(DOMAIN)
                .toString();
    }

    /** Letters and digits only, which every rule for user names allows. */
    public static String userName(Draw draw, Persona person, long series, int min, int max) {
        StringBuilder stem = new StringBuilder().append(person.asciiFirstName().charAt(0));
        stem.append(person.asciiLastName());
        return finish(draw, series, stem, "", min, Math.min(max, Math.max(min, USER_NAME_LENGTH)))
                .toString();
    }

    /** The prefix stays whole, since the user chose it; the token shrinks instead. */
    public static String name(Draw draw, String prefix, int max) {
        String slug = Ascii.slug(prefix);
        String start = slug.isEmpty() ? "" : slug.concat("-");
        if (start.length() >= max) {
            throw new DataFactoryException("The prefix \"" + start + "\" leaves no room for a unique part within " + max
                    + " characters. Shorten the prefix, or raise the limit.");
        }
        return start.concat(Series.token(draw, draw.nextSeries(), Math.min(Series.TOKEN, max - start.length())));
    }

    /** Any text, made unique. */
    public static String of(Draw draw, String stem, String gap, int min, int max) {
        if (max < 1) {
            throw new DataFactoryException("A unique text cannot fit in " + max + " characters. Raise the limit.");
        }
        return finish(draw, draw.nextSeries(), new StringBuilder(stem), gap, min, max)
                .toString();
    }

    private static StringBuilder finish(Draw draw, long series, StringBuilder text, String gap, int min, int max) {
        int length = Math.min(max, Series.TOKEN);
        int room = Math.max(0, max - length - gap.length());
        if (text.length() > room) {
            text.setLength(room);
            while (!text.isEmpty() && !Character.isLetterOrDigit(text.charAt(text.length() - 1))) {
                text.setLength(text.length() - 1);
            }
        }
        text.append(text.isEmpty() ? "" : gap);
        while (text.length() + length < min) {
            text.append((char) ('a' + draw.nextInt(26)));
        }
        return text.append(Series.token(draw, series, length));
    }

    /** A version 4 UUID whose last 62 bits are the record's place in a series. */
    public static String uuid(Draw draw) {
        long series = draw.nextSeries();
        long place = Series.place(draw, series, 1L << 62, "A UUID");
        String uuid = Numerals.uuid(Hash.combine(series, place), place);
        draw.origin().proof(uuid);
        return uuid;
    }
}
