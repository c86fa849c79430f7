package dev.datafactory.internal.values;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One of Datafaker's lists, whose entries may refer to other lists, as in {@code #{Name.last_name}#{city_suffix}}. An
 * entry is parsed once, when it is first picked. Thread-safe: threads that race to parse one get equal results.
 */
final class Phrase {
    /** Expressions that name a method of Datafaker, with the list that the method reads. */
    private static final Map<String, String> METHODS =
            Map.of("address.zip_code", "address.postcode", "name.full_name", "name.name");

    private final Vocabulary vocabulary;
    private final String section;
    private final String[] texts;
    private final @Nullable Entry[] entries;
    /** Whether {@code #} stands for a digit and {@code ?} for a letter. */
    private final boolean masked;

    /** The parts are texts, phrases, and expressions that only Datafaker can evaluate. Null for plain text. */
    private static final class Entry {
        final String text;
        final Object @Nullable [] parts;

        @Nullable
        String ascii;

        Entry(String text, Object @Nullable [] parts) {
            this.text = text;
            this.parts = parts;
        }
    }

    private record Expression(String text) {}

    Phrase(Vocabulary vocabulary, String key, List<String> texts) {
        this.vocabulary = vocabulary;
        this.section = key.substring(0, key.indexOf('.') + 1);
        this.texts = texts.toArray(new String[0]);
        this.entries = new Entry[this.texts.length];
        this.masked = key.startsWith("address.")
                && (key.contains("number") || key.contains("code") || key.contains("_address"));
    }

    String pick(Draw draw) {
        return expand(choose(draw), draw).strip();
    }

    /** The same pick as {@link #pick} makes, in lower-case ASCII letters and digits. Empty for other scripts. */
    String pickAscii(Draw draw) {
        Entry entry = choose(draw);
        Object[] parts = entry.parts;
        if (parts != null && parts.length == 1 && parts[0] instanceof Phrase only) {
            return only.pickAscii(draw);
        } else if (parts != null || masked) {
            return Ascii.letters(expand(entry, draw));
        }
        String ascii = entry.ascii;
        if (ascii == null) {
            ascii = Ascii.letters(entry.text);
            entry.ascii = ascii;
        }
        return ascii;
    }

    private Entry choose(Draw draw) {
        int index = draw.nextInt(texts.length);
        Entry entry = entries[index];
        if (entry == null) {
            entry = parse(texts[index]);
            entries[index] = entry;
        }
        return entry;
    }

    private String expand(Entry entry, Draw draw) {
        Object[] parts = entry.parts;
        String text;
        if (parts == null) {
            text = entry.text;
        } else if (parts.length == 1) {
            text = part(parts[0], draw);
        } else if (parts.length == 2) {
            text = part(parts[0], draw).concat(part(parts[1], draw));
        } else {
            StringBuilder joined = new StringBuilder(32);
            for (Object part : parts) {
                joined.append(part(part, draw));
            }
            text = joined.toString();
        }
        return masked ? Numerals.fill(text, draw) : text;
    }

    private String part(Object part, Draw draw) {
        if (part instanceof Phrase phrase) {
            return phrase.expand(phrase.choose(draw), draw);
        } else if (part instanceof Expression expression) {
            Fakers.Lease lease = Fakers.borrow(draw, vocabulary.locale);
            try {
                return lease.faker.expression(expression.text());
            } finally {
                lease.release();
            }
        }
        return (String) part;
    }

    private Entry parse(String text) {
        if (text.length() > 2 && text.startsWith("/") && text.endsWith("/") && masked) {
            String regex = text.substring(1, text.length() - 1);
            return new Entry(text, new Object[] {new Expression("#{regexify '" + regex + "'}")});
        } else if (!text.contains("#{")) {
            return new Entry(text, null);
        }
        List<Object> parts = new ArrayList<>();
        int at = 0;
        while (at < text.length()) {
            int open = text.indexOf("#{", at);
            int close = open < 0 ? -1 : text.indexOf('}', open);
            if (close < 0 || open > at) {
                int end = close < 0 ? text.length() : open;
                parts.add(text.substring(at, end));
                at = end;
                continue;
            }
            String reference = text.substring(open + 2, close);
            if (reference.indexOf(' ') >= 0) {
                return new Entry(text, new Object[] {new Expression(text)});
            }
            String key = key(reference);
            Phrase phrase = vocabulary.find(METHODS.getOrDefault(key, key));
            parts.add(phrase != null ? phrase : new Expression(text.substring(open, close + 1)));
            at = close + 1;
        }
        return new Entry(text, parts.toArray());
    }

    /** Both {@code Name.firstName} and, within that section, {@code first_name} give {@code name.first_name}. */
    private String key(String reference) {
        StringBuilder key = new StringBuilder(reference.indexOf('.') < 0 ? section : "");
        for (int i = 0; i < reference.length(); i++) {
            if (i > 0 && Character.isUpperCase(reference.charAt(i)) && reference.charAt(i - 1) != '.') {
                key.append('_');
            }
            key.append(reference.charAt(i));
        }
        return key.toString().toLowerCase(Locale.ROOT);
    }
}
