package dev.datafactory.demo.ui;

import dev.datafactory.demo.BlogFactories;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** Runs JUnit and TestNG tests in this JVM, for {@code bin/demo} and {@code bin/soak}. */
final class Launch {
    private Launch() {}

    /** Returns the number of tests. Ends the JVM unless each of them passed and the blog is empty again. */
    static long passing(Map<String, String> settings, List<? extends DiscoverySelector> tests) {
        SummaryGeneratingListener listener = new SummaryGeneratingListener();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(tests)
                                .configurationParameters(settings)
                                .build(),
                        listener);
        TestExecutionSummary summary = listener.getSummary();
        long passed = summary.getTestsSucceededCount();
        if (summary.getTotalFailureCount() > 0
                || passed < Math.max(tests.size(), summary.getTestsFoundCount())
                || rows() > 0) {
            summary.printFailuresTo(new PrintWriter(System.out, true, Charset.defaultCharset()), 8);
            System.out.printf(
                    "%d of %d tests passed, and %d records are left.%n", passed, summary.getTestsFoundCount(), rows());
            System.exit(1);
        }
        return passed;
    }

    /** Counted in the database itself, not taken from DataFactory's own account. */
    static int rows() {
        return BlogFactories.BLOG.snapshot().values().stream()
                .mapToInt(List::size)
                .sum();
    }
}
