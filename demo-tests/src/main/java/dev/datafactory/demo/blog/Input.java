package dev.datafactory.demo.blog;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fields of a request, checked as they are read. The limits are those of openapi.json. */
record Input(Map<?, ?> fields) {
    private static final ObjectMapper JSON = new ObjectMapper();

    static Input json(Context http) {
        try {
            if (JSON.readValue(http.bodyAsBytes(), Object.class) instanceof Map<?, ?> fields) {
                return new Input(fields);
            }
        } catch (IOException e) {
            throw new BadRequestResponse("The body is not JSON");
        }
        throw new BadRequestResponse("The body is not a JSON object");
    }

    static HttpResponseException invalid(String message) {
        return new HttpResponseException(422, message);
    }

    /** An id in a path or a query. */
    static long idOf(@Nullable Object text) {
        if (!String.valueOf(text).matches("\\d{1,18}")) {
            throw new NotFoundResponse("No such record");
        }
        return Long.parseLong(String.valueOf(text));
    }

    boolean has(String name) {
        return fields.get(name) != null;
    }

    long id(String name) {
        if (!String.valueOf(fields.get(name)).matches("\\d{1,18}")) {
            throw invalid(name + " must be an id");
        }
        return idOf(fields.get(name));
    }

    String text(String name, int min, int max) {
        return checked(name, has(name) ? fields.get(name) : "", min, max);
    }

    String matching(String name, int min, int max, String pattern) {
        String text = text(name, min, max);
        if (!text.matches(pattern)) {
            throw invalid(name + " must match " + pattern);
        }
        return text;
    }

    /** The first choice is the default. */
    String choice(String name, List<String> choices) {
        Object value = fields.get(name);
        if (value != null && !(value instanceof String text && choices.contains(text))) {
            throw invalid(name + " must be one of " + choices);
        }
        return value == null ? choices.get(0) : value.toString();
    }

    boolean flag(String name) {
        if (has(name) && !(fields.get(name) instanceof Boolean)) {
            throw invalid(name + " must be true or false");
        }
        return fields.get(name) instanceof Boolean flag && flag;
    }

    @Nullable
    LocalDate date(String name) {
        try {
            return has(name) ? LocalDate.parse(String.valueOf(fields.get(name))) : null;
        } catch (DateTimeParseException e) {
            throw invalid(name + " must be a date such as 2026-01-31");
        }
    }

    List<String> texts(String name, int most, int maxLength) {
        if (!has(name)) {
            return List.of();
        }
        if (!(fields.get(name) instanceof List<?> items) || items.size() > most) {
            throw invalid(name + " must be a list of at most " + most);
        }
        return items.stream()
                .map(item -> checked(name, item, 1, maxLength))
                .distinct()
                .toList();
    }

    private static String checked(String name, @Nullable Object value, int min, int max) {
        if (!(value instanceof String text) || text.length() < min || text.length() > max) {
            throw invalid(name + " must be text of " + min + " to " + max + " characters");
        }
        return text;
    }
}
