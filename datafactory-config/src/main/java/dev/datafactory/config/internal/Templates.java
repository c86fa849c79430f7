package dev.datafactory.config.internal;

import dev.datafactory.Attachment;
import dev.datafactory.DataFactoryException;
import dev.datafactory.Generator;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns the values of one file into what the core takes: constants, generators and references. */
final class Templates {
    private final Reading reading;
    private final Path directory;
    private final boolean fixture;
    private final Map<Path, Attachment> attachments = new HashMap<>();
    private final List<Reference> references = new ArrayList<>();

    /** Attachments are found from the directory. Only a fixture may refer to records. */
    Templates(Reading reading, Path directory, boolean fixture) {
        this.reading = reading;
        this.directory = directory;
        this.fixture = fixture;
    }

    @Nullable
    Object value(Node node) {
        return node.toTree(this::scalar);
    }

    private @Nullable Object scalar(Node node) {
        if (node.value() instanceof String text && (text.contains("{{") || text.contains("${"))) {
            return reading.attempt(node, () -> parse(text, node.place()))
                    .map(expression -> template(expression, node.place()))
                    .orElse(null);
        }
        return node.value();
    }

    Map<String, @Nullable Object> values(Node map) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        map.entries().forEach((key, part) -> values.put(key, value(part)));
        return values;
    }

    /** The references that were read since the last call. */
    List<Reference> takeReferences() {
        List<Reference> taken = List.copyOf(references);
        references.clear();
        return taken;
    }

    /** An expression on its own keeps its type. With anything beside it, the result is text. */
    private Generator parse(String text, Place place) {
        List<Generator> parts = new ArrayList<>();
        StringBuilder literal = new StringBuilder();
        int at = 0;
        while (at < text.length()) {
            if (text.startsWith("{{", at)) {
                endLiteral(literal, parts);
                ExpressionParser parser = new ExpressionParser(text, at + 2, place, this, reading.variables);
                parts.add(parser.parse());
                at = parser.position();
            } else {
                at = reading.variables.copy(text, at, literal, place);
            }
        }
        endLiteral(literal, parts);
        return parts.size() == 1 ? parts.get(0) : Functions.concat(parts);
    }

    private static void endLiteral(StringBuilder literal, List<Generator> parts) {
        if (!literal.isEmpty()) {
            parts.add(new Constant(literal.toString()));
            literal.setLength(0);
        }
    }

    private @Nullable Object template(Generator expression, Place place) {
        if (expression instanceof Constant constant) {
            return constant.value();
        } else if (expression instanceof Reference reference) {
            return reference.ref();
        }
        Variables variables = reading.variables;
        return (Generator) g -> {
            try {
                return expression.generate(g);
            } catch (RuntimeException e) {
                String reason = e instanceof DataFactoryException ? String.valueOf(e.getMessage()) : e.toString();
                throw place.error(variables.hideAll(reason));
            }
        };
    }

    Reference reference(String name, @Nullable String path, Place place) {
        if (!fixture) {
            throw new DataFactoryException("only a fixture can refer to a record with @. A factory uses belongsTo.");
        }
        Reference reference = new Reference(name, path, place);
        references.add(reference);
        return reference;
    }

    /** A file from elsewhere is refused, or a shared fixture could send any file of the machine to a server. */
    Attachment attachment(String path) {
        try {
            Path file = Reading.resolve(directory, path).toRealPath();
            if (!file.startsWith(directory.toRealPath()) && !file.startsWith(reading.directory.toRealPath())) {
                throw new DataFactoryException(
                        "the file " + Place.quote(path) + " is outside the project's directory. Move it there.");
            }
            return attachments.computeIfAbsent(file, Attachment::of);
        } catch (IOException | InvalidPathException e) {
            throw new DataFactoryException("there is no file " + Place.quote(path) + " in " + directory.toAbsolutePath()
                    + ". A path starts at the file that names it.");
        }
    }
}
