package dev.datafactory.browser.testing;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Finds the browser and its driver for this project's own tests, which never download either. */
public final class Chromium {
    /** For {@code Playwright.create}, which would otherwise fetch browsers of its own. */
    public static final Map<String, String> NO_DOWNLOAD = Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1");

    private Chromium() {}

    public static Path browser() {
        return find("DATAFACTORY_BROWSER", "chromium", "chromium-browser", "google-chrome", "chrome");
    }

    public static Path driver() {
        return find("DATAFACTORY_DRIVER", "chromedriver");
    }

    /** These keep Chromium from calling home. It does not start as root with its sandbox, and keeps it for others. */
    public static List<String> flags() {
        List<String> flags = new ArrayList<>(List.of(
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage"));
        if (System.getProperty("user.name").equals("root")) {
            flags.add("--no-sandbox");
        }
        return flags;
    }

    private static Path find(String setting, String... names) {
        String given = System.getenv().getOrDefault(setting, "");
        if (!given.isBlank()) {
            if (!isProgram(Path.of(given))) {
                throw new IllegalStateException(
                        setting + " is " + given + ", which is no program. Give its full path.");
            }
            return Path.of(given);
        }
        for (String name : names) {
            for (String directory : System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1)) {
                for (String suffix : List.of("", ".exe")) {
                    Path file = Path.of(directory.replace("\"", ""), name + suffix);
                    if (isProgram(file)) {
                        return file.toAbsolutePath();
                    }
                }
            }
        }
        throw new IllegalStateException("Found no " + names[0] + " on the PATH. Set " + setting
                + " to the program's full path, or run bin/test, which installs it.");
    }

    private static boolean isProgram(Path file) {
        return Files.isRegularFile(file) && Files.isExecutable(file);
    }
}
