package dev.datafactory.schema;

import dev.datafactory.DataFactoryException;
import dev.datafactory.Generator;
import dev.datafactory.internal.values.Hints;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How schemas are read and their values are made.
 *
 * @param formats the user's generators, by the name of a format
 * @param remoteHosts the hosts from which a reference may be fetched
 */
record Style(Purpose purpose, boolean requiredOnly, Map<String, Generator> formats, List<String> remoteHosts) {
    /** A keyword of our own, whose text says why an optional property is not sent. */
    static final String OMIT = "x-datafactory-omit";

    enum Purpose {
        /** Any valid value: optional parts and nulls come and go. */
        VALUE,
        /** A factory's record: complete, and without what is read-only. */
        RECORD,
        /** A record for a real server, which also lacks the optional parts that are the server's to fill. */
        REQUEST
    }

    static Style of(Purpose purpose) {
        return new Style(purpose, false, Map.of(), List.of());
    }

    Style purpose(Purpose other) {
        return new Style(other, requiredOnly, formats, remoteHosts);
    }

    Style onlyRequired() {
        return new Style(purpose, true, formats, remoteHosts);
    }

    Style format(String name, Generator generator) {
        Map<String, Generator> more = new HashMap<>(formats);
        more.put(name, generator);
        return new Style(purpose, requiredOnly, Map.copyOf(more), remoteHosts);
    }

    Style remote(String... hosts) {
        if (hosts.length == 0) {
            throw new DataFactoryException("allowRemoteRefs needs at least one host, such as \"schemas.example.com\".");
        }
        return new Style(purpose, requiredOnly, formats, List.of(hosts));
    }

    /** Why an optional property is left out, or null if it is not. */
    @Nullable
    String whyOmitted(String name, Outline property) {
        if (property.is("readOnly")) {
            return "read-only";
        } else if (requiredOnly) {
            return "optional";
        } else if (purpose != Purpose.REQUEST) {
            return null;
        } else if (property.says(OMIT)) {
            return property.roots.get(0).json.path(OMIT).asText();
        } else if (property.is("deprecated")) {
            return "deprecated";
        } else if (property.says("default")) {
            return "the server has a default";
        }
        return (Nouns.isId(name) || !property.requiredIds().isEmpty())
                ? "an invented id could be someone else's"
                : Nouns.isServerTime(name) || Hints.of("", name).disables() ? "the server's to set" : null;
    }
}
