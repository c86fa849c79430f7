package dev.datafactory.demo.ui;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Repeats the browser suites with two workers, for {@code bin/soak}. Arguments: the rounds, and which suites. */
public final class Soak {
    private static final String JUNIT = "junit.jupiter.execution.parallel.";

    private Soak() {}

    public static void main(String[] args) {
        int rounds = Integer.parseInt(args[0]);
        for (int round = 1; round <= rounds; round++) {
            long start = System.nanoTime();
            long passed = (args[1].equals("contract") ? 0 : demoSuites()) + (args[1].equals("demo") ? 0 : contracts());
            long seconds = Duration.ofNanos(System.nanoTime() - start).toSeconds();
            System.out.printf(
                    "Round %d of %d: %d passed, %d records left, %d s%n",
                    round, rounds, passed, Launch.rows(), seconds);
        }
        // The blog's threads would keep the JVM alive.
        System.exit(0);
    }

    /** One suite after the other, since each compares the whole database before and after. */
    private static long demoSuites() {
        Map<String, String> testNg = Map.of("testng.parallel", "methods", "testng.threadCount", "2");
        return Launch.passing(twoWorkers("concurrent"), List.of(selectClass(PlaywrightBlogTest.class)))
                + Launch.passing(testNg, List.of(selectClass(SeleniumBlogTest.class)));
    }

    /** By class, since each has one browser. Each of their tests checks that its own site is empty afterwards. */
    private static long contracts() {
        return Launch.passing(
                twoWorkers("same_thread"),
                List.of(
                        selectClass("dev.datafactory.selenium.SeleniumContractTest"),
                        selectClass("dev.datafactory.selenium.RemoteSeleniumContractTest"),
                        selectClass("dev.datafactory.playwright.PlaywrightContractTest")));
    }

    private static Map<String, String> twoWorkers(String methods) {
        return Map.of(
                JUNIT + "enabled", "true",
                JUNIT + "mode.default", methods,
                JUNIT + "mode.classes.default", "concurrent",
                JUNIT + "config.strategy", "fixed",
                JUNIT + "config.fixed.parallelism", "2",
                JUNIT + "config.fixed.max-pool-size", "2");
    }
}
