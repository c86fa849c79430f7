package dev.datafactory.rest;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Where a record's id is. At most one part is set; with none, it is looked for in the usual places.
 *
 * @param paths inside the record; several make a composite id
 */
record IdRule(List<String> paths, @Nullable Function<RestReply, Object> function, boolean locationOnly) {
    static final IdRule AUTOMATIC = new IdRule(List.of(), null, false);
    static final IdRule LOCATION = new IdRule(List.of(), null, true);

    boolean isDotted() {
        return paths.size() == 1 && paths.get(0).contains(".");
    }
}
