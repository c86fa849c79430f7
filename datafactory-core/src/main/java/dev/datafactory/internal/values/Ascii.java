package dev.datafactory.internal.values;

import java.text.Normalizer;
import java.util.Locale;

/** Reduces text to what is safe in an address or an identifier. */
final class Ascii {
    private Ascii() {}

    /** Lower-case letters and digits only. Accents are dropped, and so are other scripts. */
    static String letters(String text) {
        return slug(text).replace("-", "");
    }

    /** As {@link #letters}, with one hyphen for each gap between words. */
    static String slug(String text) {
        boolean ascii = true;
        boolean ready = !text.startsWith("-") && !text.endsWith("-") && !text.contains("--");
        for (int i = 0; i < text.length(); i++) {
            ascii &= text.charAt(i) < 128;
            ready &= isKept(text.charAt(i)) || text.charAt(i) == '-';
        }
        if (ready) {
            return text;
        }
        String plain = (ascii ? text : Normalizer.normalize(text, Normalizer.Form.NFKD)).toLowerCase(Locale.ROOT);
        StringBuilder slug = new StringBuilder(plain.length());
        boolean gap = false;
        for (int i = 0; i < plain.length(); i++) {
            char c = plain.charAt(i);
            String kept = isKept(c) ? String.valueOf(c) : spelling(c);
            if (kept.isEmpty()) {
                gap |= Character.getType(c) != Character.NON_SPACING_MARK;
            } else {
                slug.append(gap && !slug.isEmpty() ? "-" : "").append(kept);
                gap = false;
            }
        }
        return slug.toString();
    }

    private static boolean isKept(char c) {
        return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9');
    }

    /** The Latin letters that Unicode does not take apart. */
    private static String spelling(char c) {
        return switch (c) {
            case 'ß' -> "ss";
            case 'æ' -> "ae";
            case 'œ' -> "oe";
            case 'þ' -> "th";
            case 'ø' -> "o";
            case 'ł' -> "l";
            case 'đ', 'ð' -> "d";
            case 'ı' -> "i";
            default -> "";
        };
    }
}
