package dev.datafactory;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** What the scopes of one registry share. Thread-safe. */
final class Engine {
    final Registry registry;
    final Settings settings;
    final Lanes lanes = new Lanes();
    final Occurrences occurrences = new Occurrences();
    final Locations locations = new Locations();
    /** Most calls override nothing, and their records then share one recipe. */
    final Map<Request, Recipe> plainRecipes = new ConcurrentHashMap<>();
    /** The factories whose read has found a record, so that its "not found" can be believed. */
    final Set<String> provenReads = ConcurrentHashMap.newKeySet();

    Engine(Registry registry, Settings settings) {
        this.registry = registry;
        this.settings = settings;
    }

    Journal journal() {
        return Journal.in(settings.journal());
    }

    /** The same definitions for {@code check()}, which must clean up, report leaks and use new unique values whatever the settings say. */
    Engine forChecking() {
        Settings s = settings;
        return new Engine(
                registry,
                new Settings(
                        s.seed(),
                        Settings.PROCESS_RUN + Entry.nextSerial(),
                        false,
                        s.journal(),
                        null,
                        s.locale(),
                        s.referenceTime(),
                        true,
                        false,
                        true,
                        s.verifyBeforeDelete(),
                        s.strictOverrides(),
                        s.maxDepth(),
                        s.attempts(),
                        s.maxWait(),
                        s.cleanupDeadline(),
                        s.allowedHosts()));
    }
}
