package dev.datafactory.config.internal;

import dev.datafactory.DataFactoryException;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The mistakes found in files, to be reported all at once. */
final class Problems {
    static final int SHOWN = 50;

    private record Problem(String file, int line, String text) {}

    private final Set<Problem> found = new LinkedHashSet<>();
    private int count;

    void add(Place place, String message) {
        count++;
        found.add(new Problem(place.file(), place.line(), place + ": " + message));
    }

    /** Adds an error whose message already says where it is. */
    void add(DataFactoryException placed) {
        count++;
        found.add(new Problem("", 0, String.valueOf(placed.getMessage())));
    }

    /** Grows with each problem, even a repeated one, so that a step can tell whether it met any. */
    int count() {
        return count;
    }

    void throwIfAny() {
        List<String> lines = found.stream()
                .sorted(Comparator.comparing(Problem::file).thenComparingInt(Problem::line))
                .limit(SHOWN)
                .map(Problem::text)
                .toList();
        if (lines.size() == 1) {
            throw new DataFactoryException(lines.get(0));
        } else if (!lines.isEmpty()) {
            throw new DataFactoryException("There are " + found.size() + " problems:\n  - "
                    + String.join("\n  - ", lines)
                    + (found.size() > SHOWN ? "\n  and " + (found.size() - SHOWN) + " more." : ""));
        }
    }
}
