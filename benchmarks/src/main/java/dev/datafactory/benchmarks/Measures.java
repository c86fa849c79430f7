package dev.datafactory.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Child JVMs, medians and the lines of the result table. */
final class Measures {
    private Measures() {}

    static List<String> java(String... arguments) {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(List.of(arguments));
        return command;
    }

    /** The command that runs a class of this module, with the journal where bin/bench wants it. */
    static List<String> java(Class<?> main, String... arguments) {
        List<String> command = java(
                "-cp",
                System.getProperty("java.class.path"),
                "-Ddatafactory.journal=" + System.getProperty("datafactory.journal", ".datafactory"),
                main.getName());
        command.addAll(List.of(arguments));
        return command;
    }

    static Process start(List<String> command) throws IOException {
        return new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }

    /** Runs a command to its end, and returns the lines that it printed. */
    static List<String> output(List<String> command) throws IOException, InterruptedException {
        Process process = start(command);
        List<String> lines = process.inputReader(StandardCharsets.UTF_8).lines().toList();
        require(process.waitFor() == 0, "failed: " + command);
        return lines;
    }

    static double median(List<Double> values) {
        List<Double> sorted = values.stream().sorted().toList();
        return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
    }

    static double millisSince(long nanos) {
        return (double) (System.nanoTime() - nanos) / 1e6;
    }

    static void figure(String what, double value, String unit) {
        System.out.printf(Locale.ROOT, "  %-52s %,12.1f %s%n", what, value, unit);
    }

    static void atMost(String what, double ratio, double target) {
        ratio(what, ratio, "at most", target, ratio <= target);
    }

    static void atLeast(String what, double ratio, double target) {
        ratio(what, ratio, "at least", target, ratio >= target);
    }

    private static void ratio(String what, double ratio, String side, double target, boolean met) {
        System.out.printf(
                Locale.ROOT,
                "  %-52s %12.2f x   target: %s %s, %s%n",
                what,
                ratio,
                side,
                target,
                met ? "met" : "MISSED");
    }

    /** A figure for work that was not done is worth nothing. */
    static void require(boolean condition, String problem) {
        if (!condition) {
            throw new IllegalStateException(problem);
        }
    }
}
