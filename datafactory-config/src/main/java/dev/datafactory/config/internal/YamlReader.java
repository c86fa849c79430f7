package dev.datafactory.config.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.MappingStartEvent;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;

/** Reads YAML from the parser's events, so that no tag makes an object and no scalar changes by YAML 1.1's rules. */
final class YamlReader {
    /** The parser's time grows with the square of a line's length. */
    private static final int MAX_LINE = 256 * 1024;

    private static final long MAX_ALIASED_CHARACTERS = 64L << 20;

    private record Anchored(Node node, long values, long characters, int height) {}

    private final Parser parser;
    private final Problems problems;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private long values;
    private long characters;
    private int deepest;

    private YamlReader(String text, Problems problems) {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(Integer.MAX_VALUE);
        this.parser = new ParserImpl(new StreamReader(text), options);
        this.problems = problems;
    }

    static Node read(String text, String file, Problems problems) {
        List<String> lines = text.lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).length() > MAX_LINE) {
                throw Place.of(file, i + 1)
                        .error("this line has over " + MAX_LINE + " characters. Attach long content with file(...).");
            } else if (lines.get(i).stripLeading().startsWith("\u00a0")) {
                throw Place.of(file, i + 1).error("this line is indented with no-break spaces. Use plain spaces.");
            }
        }
        // The parser's own messages are not passed on whole, since they quote the line, which may hold a secret.
        try {
            return new YamlReader(text, problems).document(Place.of(file, 1));
        } catch (MarkedYAMLException e) {
            int line = e.getProblemMark().getLine() + 1;
            int start = e.getContextMark() == null ? line : e.getContextMark().getLine() + 1;
            throw Place.of(file, line)
                    .error("this is not YAML: " + e.getProblem()
                            + (start == line ? "" : ", in what starts on line " + start)
                            + ". Indent with spaces, and put a value with {{, : or # in quotes.");
        } catch (ReaderException e) {
            int line = 1
                    + (int) text.codePoints()
                            .takeWhile(c -> c != e.getCodePoint())
                            .filter(c -> c == '\n')
                            .count();
            throw Place.of(file, line)
                    .error(String.format("YAML does not allow the character U+%04X. Remove it.", e.getCodePoint()));
        } catch (YAMLException e) {
            throw Place.of(file, 1).error("this is not YAML. Check that it is the right file.");
        }
    }

    private Node document(Place top) {
        Node document = new Node(top, null, "");
        parser.getEvent();
        while (!parser.checkEvent(Event.ID.StreamEnd)) {
            int line = line(parser.getEvent());
            Node next = node(top, 0);
            if (next.isPresent() && document.isPresent()) {
                throw Place.of(top.file(), line).error("a second document starts here. Remove the --- line.");
            }
            document = next.isPresent() ? next : document;
            parser.getEvent();
        }
        return document;
    }

    private Node node(Place place, int depth) {
        NodeEvent event = (NodeEvent) parser.getEvent();
        if (event instanceof AliasEvent) {
            return alias(event.getAnchor(), place, depth);
        }
        long valuesBefore = values;
        long charactersBefore = characters;
        int deepestBefore = deepest;
        deepest = depth;
        Node.requireWithinLimits(place, depth, ++values);
        Node node = event instanceof ScalarEvent scalar ? scalar(scalar, place) : collection(event, place, depth);
        if (event.getAnchor() != null) {
            anchors.put(
                    event.getAnchor(),
                    new Anchored(node, values - valuesBefore, characters - charactersBefore, deepest - depth));
        }
        deepest = Math.max(deepest, deepestBefore);
        return node;
    }

    private Node alias(String name, Place place, int depth) {
        Anchored target = anchors.get(name);
        if (target == null) {
            problems.add(place, "this alias has no anchor before it. If it is text that starts with *, quote it.");
            return new Node(place, null, "");
        }
        values += target.values();
        characters += target.characters();
        deepest = Math.max(deepest, depth + target.height());
        Node.requireWithinLimits(place, deepest, values);
        if (characters > MAX_ALIASED_CHARACTERS) {
            throw place.error("the aliases expand to over 64 MiB of text. Use fewer.");
        }
        return new Node(place, target.node().value(), target.node().written());
    }

    private Node scalar(ScalarEvent event, Place place) {
        characters += event.getValue().length();
        String tag = event.getTag();
        if (tag != null && !tag.equals("tag:yaml.org,2002:str")) {
            refuseTag(place);
        } else if (event.getAnchor() != null
                && event.isPlain()
                && event.getValue().isEmpty()) {
            problems.add(place, "this anchor has no value. If it is text that starts with &, quote it.");
        }
        return event.isPlain() && tag == null
                ? Node.plain(place, event.getValue())
                : Node.text(place, event.getValue());
    }

    private void refuseTag(Place place) {
        problems.add(place, "YAML tags are not supported. If this is text that starts with !, quote it.");
    }

    private Node collection(NodeEvent start, Place place, int depth) {
        if (((CollectionStartEvent) start).getTag() != null) {
            refuseTag(place);
        }
        Node node = start instanceof MappingStartEvent ? mapping(place, depth) : sequence(place, depth);
        parser.getEvent();
        return node;
    }

    private Node sequence(Place place, int depth) {
        List<Node> items = new ArrayList<>();
        while (!parser.checkEvent(Event.ID.SequenceEnd)) {
            items.add(node(place.child(Integer.toString(items.size()), line(parser.peekEvent())), depth + 1));
        }
        return Node.list(place, items);
    }

    private Node mapping(Place place, int depth) {
        Map<String, Node> entries = new LinkedHashMap<>();
        Map<String, Node> merged = new LinkedHashMap<>();
        while (!parser.checkEvent(Event.ID.MappingEnd)) {
            Event first = parser.peekEvent();
            Node key = node(place, depth + 1);
            Place at = place.child(key.written(), line(first));
            Node value = node(at, depth + 1);
            if (key.isMap() || key.isList()) {
                problems.add(place, "an expression needs quotes in YAML, as in \"{{ fullName }}\".");
            } else if (first instanceof ScalarEvent scalar
                    && scalar.isPlain()
                    && key.written().equals("<<")) {
                merge(value, merged);
            } else {
                Node.put(entries, key.written(), at, value, problems);
            }
        }
        merged.putAll(entries);
        return Node.map(place, merged);
    }

    private void merge(Node sources, Map<String, Node> merged) {
        for (Node source : sources.items()) {
            if (!source.isMap()) {
                problems.add(source.place(), "only a map can be merged. Give an alias of one, as in <<: *defaults.");
            }
            source.entries().forEach(merged::putIfAbsent);
        }
    }

    private static int line(Event event) {
        return event.getStartMark().getLine() + 1;
    }
}
