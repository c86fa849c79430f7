package dev.datafactory.values;

import static dev.datafactory.values.Samples.assertRefused;
import static dev.datafactory.values.Samples.many;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.datafactory.Gen;
import dev.datafactory.TextPattern;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class TextPatternTest {
    private static final List<String> ORDINARY = List.of(
            "^[A-Z]{3}-\\d{4}$",
            "(cat|dog|)s?\\.[^\\s,]+",
            "\\p{Lu}\\p{Ll}+( \\p{Alpha}+){0,2}",
            "(?i)ab[c-f]{5}",
            "(?<year>19|20)\\d\\d-(?:0[1-9]|1[0-2])",
            "\\Qa.b(\\E[]a-c\\]]{4,}?x*+",
            "[a-z&&[^aeiou]]{6}\\b",
            "[äöüß]{4}\\u00e9\\x41\\t😀",
            "[\\w.+-]+@[\\w-]+\\.\\w{2,}",
            "^(?=.*\\d)(?=.*[A-Z])(?!.*aa)[A-Za-z\\d]{8,}$",
            "\\A[а-я]+(?<!я)\\z",
            "((a|b)*c?)*d{2}");

    @Test
    void randomUniqueAndBoundaryTextsMatch() {
        for (String regex : ORDINARY) {
            TextPattern pattern = TextPattern.named("p", regex);
            assertThat(many(100, g -> g.fake().matching(regex))).as(regex).allMatch(text -> text.matches(regex));
            assertThat(Set.copyOf(many(100, g -> g.unique().matching(regex))))
                    .as(regex)
                    .hasSize(100)
                    .allMatch(text -> text.matches(regex));
            assertThat(pattern.boundaries()).as(regex).isNotEmpty().allMatch(text -> text.matches(regex));
        }
        assertThat(many(20, g -> g.fake().matching("([a-z]{2})-\\1"))).allMatch(text -> text.matches("(..)-\\1"));
    }

    @Test
    void lengthsAndPatternBothHold() {
        TextPattern word = TextPattern.named("word", "^[a-z]+$").length(8, 20);
        assertThat(Set.copyOf(many(500, g -> g.fake().matching(word).length())))
                .hasSize(13)
                .contains(8, 20);
        assertThat(word.boundaries()).containsExactly("a".repeat(8), "z".repeat(8), "a".repeat(20), "z".repeat(20));
        assertThat(TextPattern.named("pairs", "(ab)+").length(3, 9).longest()).isEqualTo("abababab");
        assertThat(TextPattern.named("any", "x*").longest()).hasSize(255);
        assertThat(TextPattern.named("any", "x*").shortest()).isEmpty();
        assertThat(TextPattern.named("long", "(a|b)+").length(9000, 9000).shortest())
                .hasSize(9000);
    }

    /** Small alphabets make most expressions ambiguous, where counting paths instead of texts would repeat. */
    @Test
    void uniqueTextsAreExactlyThoseThatJavaMatches() {
        List<String> candidates = new ArrayList<>(List.of("a", "b"));
        for (int i = 0; candidates.get(i).length() < 5; i++) {
            candidates.addAll(List.of(candidates.get(i) + "a", candidates.get(i) + "b"));
        }
        Random random = new Random(7);
        for (int round = 0; round < 150; round++) {
            String regex = expression(random, 3);
            List<String> expected = candidates.stream()
                    .filter(Pattern.compile(regex).asMatchPredicate())
                    .toList();
            Function<Gen, String> unique =
                    g -> g.unique().matching(TextPattern.named("p", regex).length(1, 5));
            assertThat(many(expected.size(), unique)).as(regex).containsExactlyInAnyOrderElementsOf(expected);
            assertThatThrownBy(() -> many(expected.size() + 1, unique))
                    .as(regex)
                    .hasMessageContaining(
                            expected.isEmpty() ? "matches no text" : "only " + expected.size() + " unique");
        }
    }

    @Test
    void conditionsOnASmallSpaceCostNoValues() {
        String regex = "(?!000|666)\\d{3}";
        assertThat(Set.copyOf(many(998, g -> g.unique().matching(regex))))
                .hasSize(998)
                .doesNotContain("000", "666");
        assertThatThrownBy(() -> many(999, g -> g.unique().matching(regex))).hasMessageContaining("only 998");
    }

    private static String expression(Random random, int depth) {
        return switch (depth == 0 ? 0 : random.nextInt(5)) {
            case 0 -> List.of("a", "b", "[ab]", "a?", "b+").get(random.nextInt(5));
            case 1 -> "(" + expression(random, depth - 1) + "|" + expression(random, depth - 1) + ")";
            case 2 ->
                "(" + expression(random, depth - 1) + ")"
                        + List.of("*", "+", "?", "{2}", "{1,3}", "{2,}", "{0}").get(random.nextInt(7));
            default -> expression(random, depth - 1) + expression(random, depth - 1);
        };
    }

    @Test
    void whatCannotWorkIsNamed() {
        assertThatThrownBy(() -> TextPattern.named("zip", "\\d{5}").length(8, 20))
                .hasMessageContainingAll("\"zip\"", "lengths 8 to 20", "matches no text");
        assertRefused(g -> g.fake().matching("[a-"), "not valid");
        assertRefused(g -> g.fake().matching("((a{999}){999}){999}"), "repeats are too many");
        assertRefused(g -> g.fake().matching("(){2000000000}"), "repeats are too many");
        assertRefused(g -> g.fake().matching("a".repeat(5001)), "5000 characters");
        assertRefused(g -> g.fake().matching("(?=b)a"), "no matching text");
        assertRefused(g -> g.unique().matching("(a+)\\1"), "back reference");
        assertRefused(g -> g.fake().matching("((a{9999}){9999}){9999}\\1"), "repeats are too many");
    }
}
