package dev.datafactory.browser;

import dev.datafactory.DataFactoryException;
import dev.datafactory.DataRecord;
import dev.datafactory.browser.IdWatch.Found;
import java.util.List;
import java.util.function.Function;

/** Runs an action that makes a record, and hands the record to the test's cleanup. */
final class Tracking {
    private Tracking() {}

    static void run(View view, String factory, IdFrom source, Action action, Function<Found, DataRecord> track) {
        Arguments.present(source, "The source of the id");
        Arguments.present(action, "The action");
        Session session = view.session();
        session.requireFactory(factory);
        String warning = "If a \"" + factory + "\" was made, it is not tracked and may be left.";
        view.step("track a new " + factory, () -> {
            try (IdWatch watch = source.watch(view, factory)) {
                try {
                    action.performOn(view.page());
                } catch (RuntimeException | AssertionError failure) {
                    // The action may have failed after it made the record.
                    try {
                        adopt(session, watch.look(), track);
                    } catch (DataFactoryException nothingFound) {
                        DataFactoryException note = new DataFactoryException(warning);
                        note.setStackTrace(new StackTraceElement[0]);
                        failure.addSuppressed(note);
                    }
                    throw failure;
                }
                try {
                    adopt(session, view.await(watch.expected(), watch::look), track);
                } catch (Unmet e) {
                    throw Unmet.of(e.expected, e.seen + "\n" + warning);
                }
            }
        });
    }

    private static void adopt(Session session, List<Found> all, Function<Found, DataRecord> track) {
        for (Found found : all) {
            DataRecord record = track.apply(found);
            session.records.put(record.factory(), record);
        }
    }
}
