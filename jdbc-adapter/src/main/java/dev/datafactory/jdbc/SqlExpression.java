package dev.datafactory.jdbc;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * A parsed condition, or a part of one.
 *
 * @param operator {@link #COLUMN}, {@link #LITERAL}, or a sign, keyword or function's name in lower case
 * @param text the column's name or the literal's text, and else empty
 */
record SqlExpression(String operator, String text, List<SqlExpression> operands) {
    static final String COLUMN = "<column>";
    static final String LITERAL = "<literal>";
    static final String LIST = "<list>";

    static SqlExpression of(String operator, SqlExpression... operands) {
        return new SqlExpression(operator, "", List.of(operands));
    }

    static SqlExpression literal(String text) {
        return new SqlExpression(LITERAL, text, List.of());
    }

    boolean is(String... operators) {
        return Arrays.asList(operators).contains(operator);
    }

    SqlExpression operand(int index) {
        return operands.get(index);
    }

    /** The columns in it, at any depth. */
    Stream<String> columns() {
        return is(COLUMN) ? Stream.of(text) : operands.stream().flatMap(SqlExpression::columns);
    }
}
