package dev.datafactory.internal.values;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Texts, also laid end to end so that they are quick to copy into a {@link Line}. Thread-safe. */
final class Packed {
    /** Spelling a whole list pays off only in bulk, and would delay a test's first record. */
    private static final int USES_BEFORE_SPELLING = 500;

    private final String[] texts;
    private final char[] all;
    private final int[] starts;
    /** Whether no text starts or ends with a space. */
    final boolean trimmed;

    final boolean hasNumberSign;

    // Races are harmless: they cost a little work, and all that a reader needs is in final fields.
    private @Nullable Packed ascii;
    private int uses;

    Packed(List<String> list) {
        texts = list.toArray(new String[0]);
        String joined = String.join("\n", texts).concat("\n");
        trimmed = !joined.startsWith(" ") && !joined.contains("\n ") && !joined.contains(" \n");
        hasNumberSign = joined.indexOf('#') >= 0;
        all = Arrays.copyOf(joined.toCharArray(), joined.length() + Line.BLOCK);
        starts = new int[texts.length + 1];
        for (int i = 0; i < texts.length; i++) {
            starts[i + 1] = starts[i] + texts[i].length() + 1;
        }
    }

    int size() {
        return texts.length;
    }

    String get(int index) {
        return texts[index];
    }

    void appendTo(Line line, int index) {
        line.append(all, starts[index], starts[index + 1] - starts[index] - 1);
    }

    /** Appends the text as {@link Ascii#letters} gives it. */
    void appendAscii(Line line, int index) {
        Packed known = ascii;
        if (known != null) {
            known.appendTo(line, index);
            return;
        } else if (++uses >= USES_BEFORE_SPELLING) {
            ascii = new Packed(Arrays.stream(texts).map(Ascii::letters).toList());
        }
        line.append(Ascii.letters(texts[index]));
    }
}
