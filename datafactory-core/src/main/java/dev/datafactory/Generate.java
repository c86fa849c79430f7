package dev.datafactory;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Tells {@link Factory#of(Class)} how to fill a field or a record component. On a collection it describes the items.
 * Without elements, it asks for a value where there would be none, as for an {@code id}.
 *
 * <p>At most one of {@link #value}, {@link #oneOf}, {@link #pattern}, {@link #using}, {@link #belongsTo} and {@link
 * #omit} may be set.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface Generate {
    /** A fixed value, converted to the field's type. It may hold Datafaker expressions: <code>"#{Beer.name}"</code>. */
    String value() default "";

    /** Values to pick from, converted to the field's type. */
    String[] oneOf() default {};

    /** A regular expression, as {@link TextPattern} takes it. */
    String pattern() default "";

    /** A generator class with a constructor without arguments. */
    Class<? extends Generator> using() default Generator.class;

    /** The factory whose id the field holds, as with {@link Factory#belongsTo(String, String)}. */
    String belongsTo() default "";

    /** Leaves the field out, as for one that the server fills. */
    boolean omit() default false;

    /** Fills the field as if it had this name, such as {@code "email"} or {@code "price"}. */
    String like() default "";

    /** The least number. */
    double min() default Double.NEGATIVE_INFINITY;

    /** The greatest number. */
    double max() default Double.POSITIVE_INFINITY;

    /** The least length of text. */
    int minLength() default 0;

    /** The greatest length of text. */
    int maxLength() default Integer.MAX_VALUE;

    /** The number of items in a collection, an array or a map; two if this is negative. */
    int count() default -1;

    /** Makes text, a whole number or a pick {@link Unique}. */
    boolean unique() default false;

    /** Hides the value, as {@link Factory#secret(String, Object)} does. */
    boolean secret() default false;
}
