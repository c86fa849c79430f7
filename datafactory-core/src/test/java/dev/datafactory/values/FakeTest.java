package dev.datafactory.values;

import static dev.datafactory.values.Samples.assertRefused;
import static dev.datafactory.values.Samples.many;
import static dev.datafactory.values.Samples.one;
import static dev.datafactory.values.Samples.registry;
import static dev.datafactory.values.Samples.texts;
import static org.assertj.core.api.Assertions.assertThat;

import dev.datafactory.ApiDataFactory;
import dev.datafactory.DataRecord;
import dev.datafactory.Factory;
import dev.datafactory.Fake;
import dev.datafactory.Gen;
import dev.datafactory.Person;
import java.math.BigInteger;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import net.datafaker.Faker;
import org.junit.jupiter.api.Test;

class FakeTest {
    private static final Instant NOW = Instant.parse("2026-01-01T00:00:00Z");
    private static final String RESERVED = "example\\.(com|org|net)";

    @Test
    void namesAndCitiesAreAsVariedAsDatafakersOwn() {
        Faker faker = new Faker(new Random(1));
        Map<Function<Gen, String>, Supplier<String>> pairs = Map.of(
                g -> g.fake().firstName(), faker.name()::firstName,
                g -> g.fake().lastName(), faker.name()::lastName,
                g -> g.fake().city(), faker.address()::city);
        pairs.forEach((ours, theirs) -> assertThat(
                        (double) Set.copyOf(many(10_000, ours)).size())
                .isGreaterThan(
                        0.96 * Stream.generate(theirs).limit(10_000).distinct().count()));
    }

    @Test
    void everyKindOfLocaleGivesFinishedText() {
        for (String tag : List.of("de", "en-GB", "ru", "ja", "cs", "tr-TR", "sv", "xx")) {
            List<List<String>> rows = many(Locale.forLanguageTag(tag), 40, g -> {
                Fake f = g.fake();
                assertThat(f.phone()).matches(tag.equals("sv") ? "\\+46\\d+" : "\\+[1-9]\\d{7,14}");
                assertThat(f.email()).matches("[a-z0-9]+\\.[a-z0-9]+@" + RESERVED);
                assertThat(URI.create(f.url()).getHost()).matches("[a-z]+\\." + RESERVED);
                return List.of(
                        f.fullName(),
                        f.city(),
                        f.streetAddress(),
                        f.postcode(),
                        f.country(),
                        f.company(),
                        f.jobTitle(),
                        f.productName(),
                        f.paragraph());
            });
            rows.forEach(row -> assertThat(row).as(tag).allMatch(text -> text.matches("[^\\s#{}][^#{}]*")));
        }
    }

    @Test
    void aPersonAgreesAcrossAttributes() {
        Factory user = Factory.named("user")
                .attr("first", g -> g.person().firstName())
                .attr("last", g -> g.person().lastName())
                .attr("name", g -> g.person().fullName())
                .attr("sex", g -> g.person().sex())
                .attr("email", g -> g.person().email())
                .attr("confirm", g -> g.person().email())
                .attr("login", g -> g.person().userName())
                .attr("contact", g -> g.person("contact").email());
        Faker faker = new Faker();
        List<String> women = faker.fakeValuesService().fetchObject("name.female_first_name", faker.getContext());
        List<String> men = faker.fakeValuesService().fetchObject("name.male_first_name", faker.getContext());
        // Past the point at which whole lists are spelt at once.
        List<DataRecord> users = registry(user).build().stream("user", 0, 1500).toList();
        for (DataRecord u : users) {
            String first = u.text("first").toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
            String last = u.text("last").toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
            assertThat(u.text("name")).isEqualTo(u.text("first") + " " + u.text("last"));
            assertThat((u.get("sex") == Person.Sex.FEMALE ? women : men).contains(u.text("first")))
                    .isTrue();
            assertThat(u.text("email"))
                    .startsWith(first + "." + last + ".")
                    .isEqualTo(u.text("confirm"))
                    .isNotEqualTo(u.text("contact"));
            assertThat(u.text("login"))
                    .startsWith(first.substring(0, 1) + last.charAt(0))
                    .matches("[a-z][a-z0-9]{10,19}");
        }
        assertThat(Set.copyOf(texts(users.stream(), "email"))).hasSize(1500);
        assertThat(Set.copyOf(texts(users.stream(), "sex"))).hasSize(2);
    }

    @Test
    void aPersonFollowsTheLocalesCustoms() {
        assertThat(many(
                        Locale.JAPANESE,
                        20,
                        g -> g.person().fullName().startsWith(g.person().lastName())))
                .containsOnly(true);
        assertThat(many(
                        Locale.forLanguageTag("ru"),
                        200,
                        g -> g.person().sex() == Person.Sex.MALE
                                && g.person().lastName().endsWith("ова")))
                .containsOnly(false);
        assertThat(many(Locale.forLanguageTag("ru"), 200, g -> g.person().firstName()))
                .allMatch(name -> name.matches("\\p{IsCyrillic}+"));
    }

    @Test
    void numbersReachBothEndsAndNoFurther() {
        assertThat(many(200, g -> g.fake().intBetween(-1, 2))).containsOnly(-1, 0, 1, 2);
        assertThat(many(50, g -> g.fake().longBetween(Long.MAX_VALUE - 1, Long.MAX_VALUE)))
                .containsOnly(Long.MAX_VALUE - 1, Long.MAX_VALUE);
        assertThat(many(50, g -> Long.signum(g.fake().longBetween(Long.MIN_VALUE, Long.MAX_VALUE))))
                .containsOnly(-1, 1);
        assertThat(many(99, g -> g.fake().decimalBetween(0.095, 0.12, 2).toString()))
                .containsOnly("0.10", "0.11", "0.12");
        assertThat(many(50, g -> g.fake().decimalBetween(1e30, 2e30, 4).doubleValue()))
                .allMatch(n -> n >= 1e30 && n <= 2e30);
        assertThat(Collections.frequency(many(4000, g -> g.fake().chance(0.25)), true))
                .isBetween(900, 1100);
        assertThat(many(50, g -> g.fake().pick(List.of("a", "b")))).containsOnly("a", "b");
    }

    @Test
    void datesAreRelativeToTheReferenceTime() {
        assertThat(many(50, g -> g.fake().past(Duration.ofSeconds(2))))
                .containsOnly(NOW.minusSeconds(1), NOW.minusSeconds(2));
        assertThat(many(50, g -> g.fake().future(Duration.ofSeconds(2))))
                .containsOnly(NOW.plusSeconds(1), NOW.plusSeconds(2));
        assertThat(Samples.<Instant>one(g -> g.fake().instantBetween(NOW.plusNanos(1), NOW.plusNanos(5))))
                .isEqualTo(NOW.plusNanos(1));
        Factory user = Factory.named("user").attr("born", g -> g.fake().birthDate(17, 18));
        LocalDate leapDay = LocalDate.of(2040, 2, 29);
        ApiDataFactory factories = registry(user)
                .referenceTime(Instant.parse("2040-02-29T23:00:00Z"))
                .build();
        assertThat(factories.stream("user", 0, 5000)
                        .map(u -> Period.between((LocalDate) u.get("born"), leapDay)
                                .getYears())
                        .distinct())
                .containsOnly(17, 18);
    }

    @Test
    void textsHaveTheShapeAskedFor() {
        assertThat(many(200, g -> g.fake().text(5, 8))).allMatch(text -> text.matches("\\S.{3,6}\\S"));
        assertThat(Samples.<String>one(g -> g.fake().text(20_000, 20_000))).hasSize(20_000);
        assertThat(Samples.<String>one(g -> g.fake().words(3))).matches("\\w+ \\w+ \\w+");
        assertThat(many(50, g -> g.fake().sentence())).allMatch(text -> text.matches("[A-Z][a-z ]+\\."));
        assertThat(many(50, g -> g.fake().password()))
                .allMatch(text -> text.matches("(?=.*[A-Z])(?=.*[a-z])(?=.*\\d)(?=.*\\W).{16}"));
        assertThat(many(20, g -> g.fake().phone())).allMatch(text -> text.matches("\\+1\\d{3}55501\\d\\d"));
        assertThat(many(50, g -> UUID.fromString(g.fake().uuid())))
                .allMatch(id -> id.version() == 4 && id.variant() == 2);
    }

    @Test
    void cardNumbersAndIbansHaveValidCheckDigits() {
        assertThat(passesLuhn("4242424242424242")).isTrue();
        assertThat(many(200, g -> g.fake().cardNumber()))
                .allMatch(card -> card.matches("[45]\\d{15}") && passesLuhn(card));
        assertThat(many(50, g -> g.fake().cardNumber("37", 15)))
                .allMatch(card -> card.matches("37\\d{13}") && passesLuhn(card));
        assertThat(many(Locale.FRANCE, 50, g -> g.fake().iban()))
                .allMatch(iban -> iban.startsWith("FR") && passesMod97(iban));
        assertThat(many(50, g -> g.fake().iban("nl"))).allMatch(iban -> iban.length() == 18 && passesMod97(iban));
    }

    private static boolean passesLuhn(String card) {
        int[] doubled = {0, 2, 4, 6, 8, 1, 3, 5, 7, 9};
        return IntStream.range(0, card.length())
                                .map(i -> (card.length() - i) % 2 == 0
                                        ? doubled[card.charAt(i) - '0']
                                        : card.charAt(i) - '0')
                                .sum()
                        % 10
                == 0;
    }

    private static boolean passesMod97(String iban) {
        StringBuilder digits = new StringBuilder();
        (iban.substring(4) + iban.substring(0, 4)).chars().forEach(c -> digits.append(Character.digit(c, 36)));
        return new BigInteger(digits.toString()).mod(BigInteger.valueOf(97)).equals(BigInteger.ONE);
    }

    @Test
    void tokensAreWellFormedAndSigned() throws Exception {
        String[] plain = one(g -> g.fake().jwt()).split("\\.", -1);
        assertThat(decode(plain[0])).isEqualTo("{\"alg\":\"HS256\",\"typ\":\"JWT\"}");
        assertThat(decode(plain[1])).matches("\\{\"sub\":\"[0-9a-f-]{36}\",\"iat\":1767225600}");
        assertThat(Base64.getUrlDecoder().decode(plain[2])).hasSize(32);

        byte[] key = "a key of thirty-two bytes or so!".getBytes(StandardCharsets.UTF_8);
        String[] signed =
                one(g -> g.fake().jwt(Map.of("name", "Zoë", "exp", NOW), key)).split("\\.", -1);
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(key, "HmacSHA256"));
        assertThat(decode(signed[1])).isEqualTo("{\"exp\":1767225600,\"name\":\"Zoë\"}");
        assertThat(Base64.getUrlDecoder().decode(signed[2]))
                .isEqualTo(mac.doFinal((signed[0] + "." + signed[1]).getBytes(StandardCharsets.UTF_8)));
    }

    private static String decode(String part) {
        return new String(Base64.getUrlDecoder().decode(part), StandardCharsets.UTF_8);
    }

    @Test
    void eachKindOfAwkwardTextIsAwkwardInItsWay() {
        Map.of(
                        Fake.Awkward.LONG, "\\S{101,} .{1000}",
                        Fake.Awkward.ACCENTED, ".*[\\p{IsLatin}&&[^\\p{ASCII}]].*\\p{M}",
                        Fake.Awkward.RIGHT_TO_LEFT, ".*\\p{IsArabic}.*[a-z].*\\p{IsHebrew}.*",
                        Fake.Awkward.EMOJI, ".*[\\x{1F300}-\\x{1FAFF}].*",
                        Fake.Awkward.QUOTES, "\".*'.*\\\\.*",
                        Fake.Awkward.MARKUP, "<b .*</b> &amp;.*")
                .forEach((kind, shape) ->
                        assertThat(many(30, g -> g.fake().awkward(kind))).allMatch(text -> text.matches(shape)));
    }

    @Test
    void badArgumentsAreNamed() {
        assertRefused(g -> g.fake().intBetween(2, 1), "\"value\" of \"thing\"", "from 2 to 1 is empty");
        assertRefused(g -> g.fake().decimalBetween(0.11, 0.12, 1), "1 decimal places");
        assertRefused(g -> g.fake().decimalBetween(0, Double.NaN, 1), "finite");
        assertRefused(g -> g.fake().decimalBetween(0, 1, Integer.MAX_VALUE), "1000 digits");
        assertRefused(g -> g.fake().chance(50), "from 0 to 1");
        assertRefused(g -> g.fake().pick(List.of()), "empty list");
        assertRefused(g -> g.fake().words(Integer.MAX_VALUE), "100000");
        assertRefused(g -> g.fake().text(Integer.MAX_VALUE, Integer.MAX_VALUE), "1000000");
        assertRefused(g -> g.fake().past(Duration.ofDays(-1)), "span");
        assertRefused(g -> g.fake().birthDate(30, 20), "minAge <= maxAge");
        assertRefused(g -> g.fake().cardNumber("4x", 16), "prefix of digits");
        assertRefused(g -> g.fake().iban("US"), "no IBAN format");
        assertRefused(g -> g.fake().jwt(Map.of(), new byte[0]), "key");
    }
}
