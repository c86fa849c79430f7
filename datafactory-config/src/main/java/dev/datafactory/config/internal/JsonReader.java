package dev.datafactory.config.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads JSON with the line of each value. Comments and trailing commas are accepted, as editors accept them. */
final class JsonReader {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build();

    private final JsonParser parser;
    private final Problems problems;
    private long values;

    private JsonReader(JsonParser parser, Problems problems) {
        this.parser = parser;
        this.problems = problems;
    }

    static Node read(String text, String file, Problems problems) {
        try (JsonParser parser = FACTORY.createParser(text)) {
            return new JsonReader(parser, problems).document(Place.of(file, 1));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Node document(Place top) throws IOException {
        // The parser's own messages are not passed on, since they quote the text, which may hold a secret.
        try {
            Node node = parser.nextToken() == null ? new Node(top, null, "") : node(top, 0);
            if (parser.nextToken() != null) {
                throw Place.of(top.file(), line()).error("more follows the end of the JSON document. Remove it.");
            }
            return node;
        } catch (StreamConstraintsException | NumberFormatException e) {
            throw Place.of(top.file(), line()).error("this key or number is too long. Shorten it.");
        } catch (JsonProcessingException e) {
            throw Place.of(top.file(), parser.currentLocation().getLineNr())
                    .error(
                            "this is not JSON, near column "
                                    + parser.currentLocation().getColumnNr()
                                    + ". Check the commas and brackets, and that keys and texts are in straight double quotes.");
        }
    }

    private Node node(Place place, int depth) throws IOException {
        Node.requireWithinLimits(place, depth, ++values);
        return switch (parser.currentToken()) {
            case START_OBJECT -> object(place, depth);
            case START_ARRAY -> array(place, depth);
            case VALUE_STRING -> Node.text(place, parser.getText());
            case VALUE_NUMBER_INT -> new Node(place, parser.getNumberValue(), parser.getText());
            case VALUE_NUMBER_FLOAT -> new Node(place, parser.getDecimalValue(), parser.getText());
            default -> Node.plain(place, parser.getText());
        };
    }

    private Node object(Place place, int depth) throws IOException {
        Map<String, Node> entries = new LinkedHashMap<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            Place at = place.child(parser.currentName(), line());
            parser.nextToken();
            Node.put(entries, at.key(), at, node(at, depth + 1), problems);
        }
        return Node.map(place, entries);
    }

    private Node array(Place place, int depth) throws IOException {
        List<Node> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            items.add(node(place.child(Integer.toString(items.size()), line()), depth + 1));
        }
        return Node.list(place, items);
    }

    private int line() {
        return parser.currentTokenLocation().getLineNr();
    }
}
