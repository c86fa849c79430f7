package dev.datafactory;

import dev.datafactory.TrackedRecord.State;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The live record at each location, across the scopes of a registry, which shows when an id is reused. Thread-safe. */
final class Locations {
    private final Map<String, Entry> holders = new ConcurrentHashMap<>();
    private final Map<Entry, String> held = new ConcurrentHashMap<>();

    /** Names the record within the registry, or returns null if the store cannot. */
    static @Nullable String of(Entry entry) {
        try {
            String within = entry.store.locate(entry);
            return within == null ? null : entry.store.endpoint() + " " + within;
        } catch (RuntimeException e) {
            // The delete will fail for the same reason, and report it.
            return null;
        }
    }

    /** With other credentials, the same location may be another tenant's record. */
    static boolean sameUser(Entry first, Entry second) {
        return first.store.equals(second.store) && Objects.equals(first.credentials(), second.credentials());
    }

    /** Notes a new record. An older one at its location is gone, or at least must not be deleted unread. */
    void occupy(Entry entry) {
        String at = of(entry);
        if (at == null) {
            return;
        }
        held.put(entry, at);
        Entry older = holders.put(at, entry);
        if (older != null && older.isPending()) {
            older.suspect = true;
            if (sameUser(older, entry)) {
                older.set(State.REPLACED, "its id was given to a newer record, of test " + entry.test);
                entry.engine.journal().update(older);
            }
        }
    }

    void vacate(Entry entry) {
        String at = held.remove(entry);
        if (at != null) {
            holders.remove(at, entry);
        }
    }

    /** Whether a running test's record has the place of this one, from a journal. */
    boolean isTaken(Entry leftover) {
        String at = of(leftover);
        Entry holder = at == null ? null : holders.get(at);
        return holder != null && sameUser(holder, leftover);
    }
}
