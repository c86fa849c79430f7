package dev.datafactory;

import dev.datafactory.spi.Store;
import dev.datafactory.spi.StoreException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Tries each factory and trait against its store, for {@link ApiDataFactory#check()}. */
final class Checker {
    private final Engine engine;
    private final List<String> passed = new ArrayList<>();
    private final List<String> failed = new ArrayList<>();

    Checker(Engine engine) {
        this.engine = engine.forChecking();
    }

    List<String> run() {
        engine.registry.definitions().forEach((name, definition) -> {
            check(Request.of(name));
            definition
                    .factory()
                    .traitNames()
                    .forEach(trait -> check(Request.of(name).traits(List.of(trait))));
        });
        if (!failed.isEmpty()) {
            throw new DataFactoryException(failed.size() + " of " + (failed.size() + passed.size())
                    + " checks failed:\n  - "
                    + String.join(
                            "\n  - ",
                            failed.stream()
                                    .map(text -> text.replace("\n", "\n  "))
                                    .toList()));
        }
        return List.copyOf(passed);
    }

    private void check(Request request) {
        Scope scope = new Scope(engine, "check " + request);
        List<String> problems = new ArrayList<>();
        String done = "";
        try {
            done = exercise(scope, request);
        } catch (RuntimeException e) {
            problems.add(
                    e instanceof DataFactoryException
                            ? String.valueOf(e.getMessage())
                            : scope.facade().redact(e.toString()));
        }
        try {
            scope.close();
            for (Entry entry : scope.ledger().entries()) {
                if (entry.factory().equals(request.factory())
                        && entry.state() == TrackedRecord.State.DELETED
                        && entry.hasId()) {
                    requireGone(entry);
                }
            }
        } catch (DataFactoryException e) {
            problems.add(String.valueOf(e.getMessage()));
        }
        if (problems.isEmpty()) {
            passed.add(request + ": " + done);
        } else {
            failed.add(request + ": " + String.join("\n", problems));
        }
    }

    private String exercise(Scope scope, Request request) {
        List<String> required = engine.registry.factory(request.factory(), request.traits()).rules.values().stream()
                .filter(rule -> rule instanceof Rule.Value value && value.use() == Rule.Use.REQUIRED)
                .map(Rule::name)
                .toList();
        if (!required.isEmpty()) {
            return "skipped, because a caller must supply " + required;
        }
        Blueprint blueprint = new Blueprint(scope, request);
        Store store = engine.registry.store(request.factory());
        if (store == null || !store.canDelete()) {
            return "built " + blueprint.build().fields().size() + " attributes; not created, because "
                    + (store == null ? "it has no store" : "it cannot be deleted");
        }
        Entry entry = scope.ledger().entryOf(blueprint.create());
        if (!store.canRead()) {
            return "created and deleted; its store cannot read";
        }
        Evidence.Verdict verdict = read(entry)
                .orElseThrow(() -> new DataFactoryException(
                        "It was created, but a read did not find it. Correct the read route."));
        return switch (verdict) {
            case OURS -> "created, read and deleted";
            case UNCHANGED, UNSURE ->
                "created, read and deleted; a sweep cannot verify it without a g.unique() attribute";
            case FOREIGN ->
                throw new DataFactoryException(
                        "It was created, but a read returned other values. Correct the read route or the id.");
        };
    }

    private static void requireGone(Entry entry) {
        if (entry.notFound) {
            throw new DataFactoryException(
                    "Its delete answered \"not found\". Correct the delete route or its credentials.");
        }
        if (entry.store.canRead()
                && read(entry)
                        .filter(verdict -> verdict == Evidence.Verdict.OURS || verdict == Evidence.Verdict.UNCHANGED)
                        .isPresent()) {
            throw new DataFactoryException("Its delete succeeded, but " + entry.factory() + " "
                    + entry.snapshot().id() + " can still be read. Correct the delete route, and remove that record.");
        }
    }

    private static Optional<Evidence.Verdict> read(Entry entry) {
        try {
            return entry.verdict();
        } catch (StoreException e) {
            throw Failures.of("read", entry, e, "");
        }
    }
}
