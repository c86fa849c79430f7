package dev.datafactory.internal.values;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import net.datafaker.Faker;
import org.junit.jupiter.api.Test;

class VocabularyTest {
    private static final List<String> PARTS = List.of(
            "name.male_first_name",
            "name.female_first_name",
            "address.city_prefix",
            "address.city_suffix",
            "address.street_name",
            "address.street_suffix",
            "address.building_number",
            "company.suffix",
            "job.field");

    /** It also shows that the United States may use the English lists. */
    @Test
    void theQuickReaderAgreesWithDatafaker() {
        Faker faker = new Faker(Locale.US);
        Stream.concat(Arrays.stream(Topic.values()).map(topic -> topic.key), PARTS.stream())
                .forEach(key -> {
                    List<String> theirs = faker.fakeValuesService().fetchObject(key, faker.getContext());
                    if (key.equals(Topic.COUNTRY_CODE.key)) {
                        theirs = Vocabulary.ENGLISH.fetch(key);
                    }
                    assertThat(normalised(Vocabulary.ENGLISH.texts(key)))
                            .as(key)
                            .isEqualTo(normalised(theirs));
                });
    }

    @Test
    void theCommonListsNeedNoYamlParser() {
        assertThat(PARTS).allMatch(key -> EnglishFiles.list(key) != null);
        assertThat(List.of(Topic.FIRST_NAME, Topic.LAST_NAME, Topic.CITY, Topic.WORD))
                .allMatch(topic -> EnglishFiles.list(topic.key) != null);
        assertThat(EnglishFiles.list("name.no_such_list")).isNull();
    }

    /** Datafaker respells references as it loads them. */
    private static List<String> normalised(List<String> texts) {
        return texts.stream()
                .map(text ->
                        text.contains("#{") ? text.toLowerCase(Locale.ROOT).replaceAll("_|(?<=\\{)\\w+\\.", "") : text)
                .toList();
    }
}
