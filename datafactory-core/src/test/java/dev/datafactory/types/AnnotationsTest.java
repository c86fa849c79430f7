package dev.datafactory.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.datafactory.DataFactoryException;
import dev.datafactory.DataRecord;
import dev.datafactory.Factory;
import dev.datafactory.Gen;
import dev.datafactory.Generate;
import dev.datafactory.Generator;
import jakarta.persistence.Column;
import jakarta.persistence.GeneratedValue;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Future;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Negative;
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class AnnotationsTest extends TypedTestBase {
    record Product(
            @Generate(pattern = "[A-Z]{3}-\\d{4}", unique = true)
            String sku,

            @Generate("#{Beer.name}") String name,
            @Generate(min = 5, max = 20) BigDecimal price,

            @Generate(
                    oneOf = {"new", "sale"},
                    count = 1)
            List<String> tags,

            @Size(max = 40) String description) {}

    @Test
    void theManualsExample() {
        List<Product> products = build(Product.class, 200);
        assertThat(products)
                .extracting(Product::sku)
                .doesNotHaveDuplicates()
                .allMatch(sku -> sku.matches("[A-Z]{3}-\\d{4}"));
        assertThat(products)
                .allMatch(p -> p.price().doubleValue() >= 5 && p.price().doubleValue() <= 20);
        assertThat(products)
                .allMatch(p -> !p.name().contains("#{") && p.description().length() <= 40);
        assertThat(products).extracting(Product::tags).containsOnly(List.of("new"), List.of("sale"));
    }

    static class Twice implements Generator {
        @Override
        public Object generate(Gen g) {
            return 2 * g.sequence();
        }
    }

    record Door(@Generate(secret = true) String knock) {}

    record Everything(
            @Generate UUID id,
            @Generate("7") int fixed,
            @Generate("2020-02-03") LocalDate day,
            @Generate(using = Twice.class) long twice,
            @Generate(like = "email") String contact,
            @Generate(min = 1, max = 50, unique = true) int seat,
            @Generate(min = 0.001, max = 0.002) double dose,
            @Generate(minLength = 300, maxLength = 300) String essay,
            @Generate(omit = true) String computed,
            @Generate(secret = true) String answer,
            Door door) {}

    @Test
    void eachElementHasItsEffect() {
        List<Everything> all = build(Everything.class, 50);
        assertThat(all).extracting(Everything::seat).doesNotHaveDuplicates().allMatch(seat -> seat >= 1 && seat <= 50);
        assertThat(all)
                .allMatch(
                        e -> e.dose() >= 0.001 && e.dose() <= 0.002 && e.essay().length() == 300);
        Everything third = all.get(2);
        assertThat(List.of(third.id().version(), third.fixed(), third.day(), third.twice()))
                .containsExactly(4, 7, LocalDate.of(2020, 2, 3), 6L);
        assertThat(third.contact()).endsWith("@example.com");
        assertThat(third.computed()).isNull();
        DataRecord record =
                open(Factory.of(Everything.class)).blueprint("everything").build();
        assertThat(record.toString()).doesNotContain(record.text("answer"), record.text("door.knock"));
        assertThat(record.has("knock")).isFalse();
    }

    record Review(@Generate(belongsTo = "product") long productId) {}

    @Test
    void aFieldMayNameItsParent() {
        Review review =
                open(Factory.of(Product.class), Factory.of(Review.class)).have(Review.class);
        assertThat(stored.get(review.productId())).contains("\"sku\"");
    }

    record Validated(
            @Email @Size(max = 25) String contact,

            @Pattern(regexp = "[a-z]+") @Size(min = 8, max = 9)
            String word,

            @Min(100) @Max(101) int age,
            @Negative long debt,

            @DecimalMin(value = "0", inclusive = false) @DecimalMax(value = "0.03", inclusive = false)
            BigDecimal rate,

            @Digits(integer = 1, fraction = 1) @Positive BigDecimal price,
            @Past Instant expiresAt,
            @Future LocalDate createdOn,
            @AssertTrue boolean deleted,
            @Size(min = 3) Set<DayOfWeek> days,
            @Column(length = 6, unique = true) String city,
            @GeneratedValue Long serial) {}

    @Test
    void beanValidationAndJpaAreHonoured() {
        List<Validated> all = build(Validated.class, 200);
        for (Validated v : all) {
            assertThat(v.contact()).endsWith("@example.com").hasSizeLessThanOrEqualTo(25);
            assertThat(v.word()).matches("[a-z]{8,9}");
            assertThat(v.age()).isBetween(100, 101);
            assertThat(v.debt()).isNegative();
            assertThat(v.rate()).isStrictlyBetween(BigDecimal.ZERO, new BigDecimal("0.03"));
            assertThat(v.price().toString()).matches("\\d\\.\\d");
            assertThat(v.expiresAt()).isBefore(Instant.parse("2026-01-01T00:00:00Z"));
            assertThat(v.createdOn()).isAfter(LocalDate.of(2035, 1, 1));
            assertThat(v.deleted()).isTrue();
            assertThat(v.days()).hasSize(3);
            assertThat(v.serial()).isNull();
        }
        assertThat(all).extracting(Validated::city).doesNotHaveDuplicates().allMatch(city -> city.length() <= 6);
    }

    record Two(@Generate(value = "a", pattern = "b") String f) {}

    record Reversed(@Generate(min = 5, max = 1) int f) {}

    record Misplaced(@Generate(max = 5) String f) {}

    record Unconvertible(@Generate("many") int f) {}

    record Impossible(
            @Generate(pattern = "\\d{5}", maxLength = 3) String f) {}

    record Huge(@Generate(count = Integer.MAX_VALUE) List<String> f) {}

    record NotUnique(@Generate(unique = true) LocalDate f) {}

    record Uncountable(@Generate(count = 3) String f) {}

    record Outer(Reversed inner) {}

    @Test
    void anAnnotationThatCannotBeMetNamesItsField() {
        Map.of(
                        Two.class, "only one of",
                        Reversed.class, "is empty",
                        Misplaced.class, "use minLength and maxLength",
                        Unconvertible.class, "Could not convert",
                        Impossible.class, "matches no text",
                        Huge.class, "over 20000",
                        NotUnique.class, "unique applies to",
                        Uncountable.class, "count applies to")
                .forEach((type, message) -> assertThatThrownBy(() -> Factory.of(type))
                        .isInstanceOf(DataFactoryException.class)
                        .hasMessageContainingAll(type.getSimpleName() + ".f: ", message));
        assertThatThrownBy(() -> Factory.of(Outer.class))
                .hasMessageStartingWith("Cannot generate Reversed.f: The range");
    }
}
