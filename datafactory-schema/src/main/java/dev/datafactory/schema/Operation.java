package dev.datafactory.schema;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.datafactory.rest.BodyType;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One method on one path of an OpenAPI 2 or 3 description. */
final class Operation {
    static final Pattern PLACEHOLDER = Pattern.compile("\\{([^{}/]+)}");

    final String method;
    final String path;
    final Spot spot;
    private final Spot item;

    /** A parameter outside the body. */
    record Parameter(String name, String in, boolean required, Spot spot) {
        Node schema() {
            if (spot.json().has("schema") || spot.json().has("content")) {
                return (spot.json().has("schema")
                                ? spot
                                : spot.get("content").all().get(0))
                        .raw("schema")
                        .schema();
            }
            return spot.schema(inlineSchema());
        }

        /** In OpenAPI 2, a parameter is its own schema. */
        private ObjectNode inlineSchema() {
            return spot.json().<ObjectNode>deepCopy().remove(List.of("name", "in", "required"));
        }
    }

    /** A request's body. The type is null for one that cannot be sent. */
    record Body(String mediaType, @Nullable BodyType type, Node schema) {}

    Operation(String method, String path, Spot item) {
        this.method = method.toUpperCase(Locale.ROOT);
        this.path = path;
        this.item = item;
        this.spot = item.get(method);
    }

    /** The path without the names of its placeholders, a last slash or {@code .json}, for comparing with others. */
    static String shape(String path) {
        return PLACEHOLDER.matcher(path).replaceAll("{}").replaceFirst("(/|\\.json)$", "");
    }

    String shape() {
        return shape(path);
    }

    List<String> placeholders() {
        return PLACEHOLDER.matcher(path).results().map(match -> match.group(1)).toList();
    }

    List<Parameter> parameters() {
        Map<List<String>, Parameter> all = new LinkedHashMap<>();
        for (Spot owner : List.of(item, spot)) {
            for (Spot one : owner.get("parameters").all()) {
                all.put(
                        List.of(one.text("in"), one.text("name")),
                        new Parameter(
                                one.text("name"),
                                one.text("in"),
                                one.json().path("required").asBoolean(),
                                one));
            }
        }
        return List.copyOf(all.values());
    }

    List<Parameter> required(String in) {
        return parameters().stream()
                .filter(one -> one.required && one.in.equals(in))
                .toList();
    }

    @Nullable
    Body body() {
        Spot content = spot.get("requestBody").get("content");
        String best = content.names().stream()
                .min(Comparator.comparingInt(Operation::preference))
                .orElse(null);
        if (best != null) {
            return new Body(best, typeOf(best), content.get(best).raw("schema").schema());
        }
        ObjectNode form = JsonNodes.NODES.objectNode().put("type", "object");
        for (Parameter parameter : parameters()) {
            if (parameter.in.equals("body")) {
                return new Body("application/json", BodyType.JSON, parameter.schema());
            } else if (parameter.in.equals("formData")) {
                form.withObjectProperty("properties").set(parameter.name, parameter.inlineSchema());
                if (parameter.required) {
                    form.withArrayProperty("required").add(parameter.name);
                }
            }
        }
        if (!form.has("properties")) {
            return null;
        }
        JsonNode consumes = spot.json().has("consumes")
                ? spot.json().path("consumes")
                : spot.documents().root().path("consumes");
        boolean multipart = JsonNodes.texts(consumes).contains("multipart/form-data")
                || form.findValuesAsText("format").contains("binary");
        return new Body(
                "",
                multipart ? BodyType.MULTIPART : BodyType.FORM,
                spot.raw("parameters").schema(form));
    }

    private static int preference(String mediaType) {
        BodyType type = typeOf(mediaType);
        return mediaType.startsWith("application/json")
                ? -1
                : type == null
                        ? Integer.MAX_VALUE
                        : List.of(BodyType.JSON, BodyType.FORM, BodyType.MULTIPART)
                                .indexOf(type);
    }

    private static @Nullable BodyType typeOf(String mediaType) {
        if (mediaType.matches("(?i)[^;]*([/+]json|\\*/\\*) *(;.*)?")) {
            return BodyType.JSON;
        }
        return mediaType.startsWith("application/x-www-form-urlencoded")
                ? BodyType.FORM
                : mediaType.startsWith("multipart/form-data") ? BodyType.MULTIPART : null;
    }

    boolean answersCreated() {
        return spot.get("responses").json().has("201");
    }

    /** The answer to a success. */
    Spot success() {
        Spot responses = spot.get("responses");
        return responses.get(Stream.of("201", "200", "202", "2XX", "2xx", "204", "303", "default")
                .filter(responses.json()::has)
                .findFirst()
                .orElse("200"));
    }

    /** The schema of a success's body. */
    Outline reply() {
        Spot success = success();
        Spot content = success.get("content");
        Spot schema = content.names().stream()
                .filter(type -> typeOf(type) == BodyType.JSON)
                .findFirst()
                .map(content::get)
                .orElse(success)
                .raw("schema");
        // A default answer is mostly the description of an error.
        boolean described = schema.exists()
                && (spot.get("responses").names().stream().anyMatch(code -> code.startsWith("2"))
                        || spot.get("responses").names().size() == 1);
        return new Outline(described ? List.of(schema.schema()) : List.of());
    }

    @Override
    public String toString() {
        return method + " " + path;
    }
}
