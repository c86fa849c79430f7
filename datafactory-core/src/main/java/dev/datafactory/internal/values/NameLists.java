package dev.datafactory.internal.values;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A locale's names by sex, and the order in which it writes them. */
final class NameLists {
    private final Phrase femaleFirst;
    private final Phrase maleFirst;
    private final Phrase femaleLast;
    private final Phrase maleLast;
    /** What stands between the names where the family name comes first. */
    private final @Nullable String familyFirstGap;

    NameLists(Vocabulary words) {
        femaleFirst = bySex(words, Topic.FIRST_NAME, "name.female_first_name", "name.woman_first_name");
        maleFirst = bySex(words, Topic.FIRST_NAME, "name.male_first_name", "name.man_first_name");
        boolean english = words.locale.equals(Locale.ENGLISH);
        Phrase last = words.phrase(Topic.LAST_NAME);
        femaleLast = english ? last : bySex(words, Topic.LAST_NAME, "name.female_last_name", "name.woman_last_name");
        maleLast = english ? last : bySex(words, Topic.LAST_NAME, "name.male_last_name", "name.man_last_name");
        familyFirstGap = english ? null : familyFirstGap(words.texts("name.name"));
    }

    /** Datafaker fills a locale's gaps with English, but its own mixed list is better than English names. */
    private static Phrase bySex(Vocabulary words, Topic mixed, String... keys) {
        boolean english = words.locale.equals(Locale.ENGLISH);
        for (String key : keys) {
            Phrase phrase = words.find(key);
            if (phrase != null && (english || !isEnglish(words, key) || isEnglish(words, mixed.key))) {
                return phrase;
            }
        }
        return words.phrase(mixed);
    }

    private static boolean isEnglish(Vocabulary words, String key) {
        return words.fetch(key).equals(Vocabulary.ENGLISH.fetch(key));
    }

    private static @Nullable String familyFirstGap(List<String> formats) {
        Pattern familyFirst = Pattern.compile("(?i)last_?name}( ?)#\\{[\\w.]*first_?name}");
        String gap = null;
        for (String format : formats) {
            Matcher matcher = familyFirst.matcher(format);
            if (!matcher.find()) {
                return null;
            }
            gap = matcher.group(1);
        }
        return gap;
    }

    Phrase first(boolean female) {
        return female ? femaleFirst : maleFirst;
    }

    Phrase last(boolean female) {
        return female ? femaleLast : maleLast;
    }

    String full(String first, String last) {
        return familyFirstGap == null
                ? first.concat(" ").concat(last)
                : last.concat(familyFirstGap).concat(first);
    }
}
