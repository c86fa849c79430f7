package dev.datafactory.trust;

import static org.assertj.core.api.Assertions.assertThat;

import dev.datafactory.ApiDataFactory;
import dev.datafactory.CleanupException;
import dev.datafactory.DataFactoryException;
import dev.datafactory.DataRecord;
import dev.datafactory.Factory;
import dev.datafactory.SweepReport;
import dev.datafactory.TestData;
import dev.datafactory.TrackedRecord;
import dev.datafactory.TrackedRecord.State;
import dev.datafactory.rest.RestApi;
import dev.datafactory.rest.RestResource;
import dev.datafactory.trust.Staging.Fault;
import dev.datafactory.trust.Staging.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Random graphs and concurrent scopes against a server that fails in every way and reuses ids. The seed fixes the
 * graphs and each scope's choices; which request meets which fault also depends on the threads' timing.
 *
 * <p>A longer run: {@code -Dmodel.operations=100000 -Dmodel.seed=2}.
 */
class ModelTest {
    private static final int OPERATIONS = Integer.getInteger("model.operations", 1500);
    private static final long SEED = Long.getLong("model.seed", 1);
    private static final int OPERATIONS_PER_WORLD = 500;
    private static final int TABLES = 6;
    private static final int WORKERS = 4;

    private final Map<String, Long> totals = new ConcurrentSkipListMap<>();

    @TempDir
    Path temp;

    @Test
    void noForeignRecordIsDeletedAndNoneIsUnaccountedFor() throws Exception {
        for (int world = 0; totals.getOrDefault("operations", 0L) < OPERATIONS; world++) {
            try (Staging server = new Staging()) {
                new World(server, SEED * 1_000_003 + world, temp.resolve("world" + world)).run();
            }
        }
        System.out.println("model test, seed " + SEED + ": " + totals);
        assertThat(totals)
                .as("the run met every outcome")
                .containsKeys("faults", "ids reused", "DELETED", "REPLACED", "KEPT", "LEAKED", "IN_DOUBT", "swept");
    }

    private void count(String what, long more) {
        if (more > 0) {
            totals.merge(what, more, Long::sum);
        }
    }

    private final class World {
        private final Staging server;
        private final long seed;
        private final Path journal;
        private final Random random;
        private final ApiDataFactory.Builder builder = ApiDataFactory.builder();
        private final Set<String> withLookup = new HashSet<>();
        private final Map<String, List<String>> parents = new HashMap<>();
        private final List<TrackedRecord> named = new CopyOnWriteArrayList<>();

        World(Staging server, long seed, Path journal) {
            this.server = server;
            this.seed = seed;
            this.journal = journal;
            this.random = new Random(seed);
        }

        void run() throws Exception {
            define();
            ApiDataFactory factories = builder.journal(journal).build();
            server.faults = this::fault;
            server.onDelete = this::reuseId;
            AtomicInteger left = new AtomicInteger(OPERATIONS_PER_WORLD);
            AtomicInteger scopes = new AtomicInteger();
            ExecutorService workers = Executors.newFixedThreadPool(WORKERS);
            Callable<Void> worker = () -> {
                while (left.get() > 0) {
                    left.addAndGet(-test(factories, scopes.incrementAndGet()));
                }
                return null;
            };
            for (Future<Void> done : workers.invokeAll(Collections.nCopies(WORKERS, worker))) {
                done.get();
            }
            workers.shutdown();
            assertAccountedFor(named, "named in an error or kept");
            sweep();
            assertThat(server.foreignDeletes).as("world %d", seed).isEmpty();
            count("requests", server.requests.get());
        }

        /** Some tables have a unique value, some only a generated one, and some nothing that tells rows apart. */
        private void define() {
            RestApi rest = RestApi.at(server.url());
            builder.seed(seed).retries(3, Duration.ofMillis(1)).verifyBeforeDelete(random.nextInt(5) == 0);
            for (int i = 0; i < TABLES; i++) {
                String table = "t" + i;
                Factory factory = Factory.named(table).attr("status", "new");
                RestResource resource = rest.resource("/" + table);
                int kind = random.nextInt(6);
                if (kind > 0) {
                    factory = factory.attr("title", g -> g.fake().sentence());
                }
                if (kind > 1) {
                    factory = factory.attr("code", g -> g.unique().name(table));
                }
                if (kind > 3) {
                    resource = resource.lookup("code", "/" + table + "?code={code}");
                    withLookup.add(table);
                }
                parents.put(table, new ArrayList<>());
                for (int parent = 0; parent < i; parent++) {
                    if (random.nextInt(4) == 0) {
                        factory = factory.belongsTo("to_t" + parent, "t" + parent);
                        parents.get(table).add("t" + parent);
                    }
                }
                builder.register(factory, resource);
            }
        }

        /** A create that is stored and then answered 500 is outside the guarantees, unless there is a lookup. */
        private Fault fault(String method, String table, boolean afterEffect) {
            if (random.nextInt(20) == 0) {
                LockSupport.parkNanos(random.nextInt(3_000_000));
            }
            if (random.nextInt(100) >= 5) {
                return null;
            }
            int[] statuses = !afterEffect
                    ? new int[] {0, 403, 422, 429, 500, 502, 503, 504}
                    : method.equals("POST") && !withLookup.contains(table)
                            ? new int[] {0, 502, 504}
                            : new int[] {0, 500, 502, 504};
            count("faults", 1);
            return new Fault(statuses[random.nextInt(statuses.length)]);
        }

        /** A stranger takes the id, with a row that has the same constants. */
        private void reuseId(Row gone) {
            if (random.nextInt(3) == 0) {
                Map<String, Object> fields = new HashMap<>(gone.fields());
                fields.keySet().removeIf(name -> name.startsWith("to_"));
                parents.get(gone.table()).forEach(parent -> fields.put("to_" + parent, 0));
                fields.computeIfPresent("title", (name, old) -> "A stranger's title " + random.nextInt());
                fields.computeIfPresent("code", (name, old) -> "stranger-" + random.nextInt());
                count(
                        "ids reused",
                        server.insert(gone.table(), Staging.STRANGER, fields).id() == gone.id() ? 1 : 0);
            }
        }

        private int test(ApiDataFactory factories, int number) {
            Random choice = new Random(seed * 31 + number * 7919L);
            String name = "scope" + number;
            TestData I = factories.open(name);
            I.actAs(target -> Map.of("Authorization", Staging.SCHEME + name));
            List<DataRecord> mine = new ArrayList<>();
            int steps = 1 + choice.nextInt(7);
            for (int step = 0; step < steps; step++) {
                try {
                    step(I, name, mine, choice);
                } catch (DataFactoryException e) {
                    assertThat(e).hasMessageStartingWith("Could not create");
                }
            }
            try {
                I.close();
            } catch (CleanupException e) {
                named.addAll(e.leaks());
            }
            for (TrackedRecord record : I.summary().records()) {
                count(record.state().name(), 1);
                if (record.state() == State.KEPT) {
                    named.add(record);
                }
            }
            count("operations", steps + 1);
            return steps + 1;
        }

        private void step(TestData I, String owner, List<DataRecord> mine, Random choice) {
            String table = "t" + choice.nextInt(TABLES);
            Map<String, Object> given = new HashMap<>();
            mine.stream()
                    .filter(record -> parents.get(table).contains(record.factory()) && choice.nextBoolean())
                    .forEach(record -> given.put("to_" + record.factory(), record.id()));
            int action = choice.nextInt(mine.size() < 2 ? 13 : 20);
            if (action < 8) {
                mine.add(I.have(table, given));
            } else if (action < 12) {
                mine.addAll(I.haveMultiple(table, 2 + choice.nextInt(4), given));
            } else if (action < 13) {
                I.track(
                        "t0",
                        server.insert("t0", owner, Map.of("title", "Typed by " + owner + choice.nextLong()))
                                .id());
            } else {
                change(I, mine, action, choice);
            }
        }

        private void change(TestData I, List<DataRecord> mine, int action, Random choice) {
            DataRecord older = mine.get(choice.nextInt(mine.size() - 1));
            DataRecord newest = mine.get(mine.size() - 1);
            if (action < 16) {
                server.set(older.factory(), older.id(), "to_" + newest.factory(), newest.id());
            } else if (action < 18) {
                server.set(older.factory(), older.id(), "status", "edited");
            } else if (action < 19) {
                I.keep(older);
            } else if (server.remove(newest.factory(), newest.id())) {
                I.forget(newest);
                mine.remove(mine.size() - 1);
            }
        }

        /** The journal of this live process is copied, so that the sweep takes it for a dead one's. */
        private void sweep() throws IOException {
            server.faults = (method, table, afterEffect) -> null;
            Path dead = Files.createDirectories(journal.resolve("dead"));
            try (Stream<Path> files = Files.list(journal)) {
                for (Path file :
                        files.filter(path -> path.toString().endsWith(".jsonl")).toList()) {
                    Files.copy(file, dead.resolve("journal-1-dead.jsonl"));
                }
            }
            int before = ourRows().size();
            SweepReport report = builder.journal(dead).build().sweep(s -> s.includeKept());
            count("swept", before - ourRows().size());
            count("listed after the sweep", ourRows().size());
            assertThat(report.problems()).isEmpty();
            assertAccountedFor(report.records(), "listed by the sweep");
        }

        private List<Row> ourRows() {
            return server.rows().stream()
                    .filter(row -> !row.owner().equals(Staging.STRANGER))
                    .toList();
        }

        /** Each row that is left needs a report of its own: with its id, or else of a create in doubt. */
        private void assertAccountedFor(List<TrackedRecord> reports, String how) {
            List<String> unclaimed = new ArrayList<>(reports.stream()
                    .filter(r -> r.state().isLeak() || r.state() == State.KEPT)
                    .map(r -> r.test() + " " + r.factory() + " " + r.id())
                    .toList());
            for (Row row : ourRows()) {
                String prefix = row.owner() + " " + row.table() + " ";
                assertThat(unclaimed.remove(prefix + row.id()) || unclaimed.remove(prefix))
                        .as(() -> "in world " + seed + ", " + row + " is " + how + " among "
                                + reports.stream()
                                        .filter(r -> r.test().equals(row.owner()))
                                        .toList())
                        .isTrue();
            }
        }
    }
}
