package dev.datafactory.internal.values;

import dev.datafactory.Fake.Awkward;
import java.util.Locale;

/** Valid text that applications tend to mishandle. None of it is an attack: it runs nothing and loads nothing. */
public final class AwkwardText {
    private static final int LONG_WORD = 100;
    private static final int LONG_TEXT = 1000;

    private AwkwardText() {}

    public static String of(Draw draw, Awkward kind) {
        String word = Topic.WORD.pickAscii(draw);
        String other = Topic.WORD.pickAscii(draw);
        return switch (kind) {
            case LONG -> word.repeat(LONG_WORD / word.length() + 1) + " " + Prose.text(draw, LONG_TEXT, LONG_TEXT);
            // A combining accent too, which is lost where text is normalised.
            case ACCENTED ->
                name(draw, draw.nextBoolean() ? "vi" : "cs") + " " + name(draw, "fr") + " " + word + "e\u0301";
            case RIGHT_TO_LEFT -> name(draw, "ar") + " " + word + " " + name(draw, "he");
            // The last is three people joined into one glyph.
            case EMOJI ->
                word + " " + Vocabulary.ENGLISH.phrase(Topic.EMOJI).pick(draw) + " " + other
                        + " \uD83D\uDC69\u200D\uD83D\uDC69\u200D\uD83D\uDC67";
            case QUOTES -> "\"" + word + "\" d'" + other + " \u201C" + word + "\u201D `" + other + "` \\ 100%, _;";
            case MARKUP ->
                "<b title=\"" + word + "\">" + other + "</b> &amp; <" + word + "> **" + other + "** {{" + word + "}}";
        };
    }

    /** A family name of that language with a letter outside ASCII. */
    private static String name(Draw draw, String language) {
        Phrase names = Vocabulary.of(Locale.forLanguageTag(language)).phrase(Topic.LAST_NAME);
        int bits = draw.bits();
        String name = names.pick(draw);
        for (int i = 0; i < 200 && name.chars().allMatch(c -> c < 128); i++) {
            name = names.pick(draw);
        }
        draw.limitBits(bits + 3);
        return name;
    }
}
