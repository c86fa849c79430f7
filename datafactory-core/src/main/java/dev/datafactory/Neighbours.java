package dev.datafactory;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The records around the one being generated: from a planned graph in a test, or made on demand in bulk. */
interface Neighbours {
    /** The parent, or null if there is none or it does not exist yet. */
    @Nullable
    DataRecord parent(Link link);

    /** The children or the embedded records, or null if the relation is left out. */
    @Nullable
    List<DataRecord> records(Link link);

    DataRecord referenced(Ref ref);

    /** Whether records are being stored, so that a parent must be a real one. */
    boolean storing();

    /** The value by which to refer to a parent: one of its fields or, for null, its id. */
    default @Nullable Object reference(Link link, @Nullable String field) {
        DataRecord parent = parent(link);
        return parent == null ? Marker.ABSENT : parent.reference(field, storing());
    }
}
