package dev.datafactory.spi;

import dev.datafactory.DataRecord;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a {@link Store} is told about the record it works on. DataFactory implements this; adapters only read it. */
public interface StoreCall {

    /** The factory's name. */
    String factory();

    /**
     * For a create or a lookup, the attributes to send; otherwise the record as it was created. Values are maps, lists,
     * text, numbers, booleans, null, enums, {@code UUID}, {@code java.time} values, {@code byte[]} or {@code
     * Attachment}. In a sweep they come from the journal: JSON types only, without secrets or long texts. Read-only.
     */
    Map<String, @Nullable Object> fields();

    /**
     * The record's id: text, a number, or a map for a composite one.
     *
     * @throws dev.datafactory.DataFactoryException during a create or a lookup
     */
    Object id();

    /** The fields and the id as a record, to hand to a user's function. */
    DataRecord record();

    /** The credentials that create or created this record, or null for the store's own. */
    @Nullable
    Credentials credentials();

    /** A key that is the same for every attempt to create this record, and differs for any other record. */
    String key();

    /** Keeps a value that the store knows to be secret, such as a token, out of every message and the journal. */
    void conceal(String secret);

    /**
     * Checks an address other than the store's endpoint against the host allow-list.
     *
     * @throws StoreException if nothing may be sent there
     */
    void checkAllowed(String url);
}
