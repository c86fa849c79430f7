package dev.datafactory.demo.cucumber;

import static org.assertj.core.api.Assertions.assertThat;

import dev.datafactory.demo.BlogFactories;
import io.cucumber.core.cli.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** Runs the manual's recipe in the real Cucumber. */
@Isolated
class CucumberRecipeTest {
    @TempDir
    Path directory;

    /** Checks the exit code and that the database is as it was, and returns what Cucumber printed. */
    private String run(String feature, int exitCode) throws IOException {
        Map<String, ?> before = BlogFactories.BLOG.snapshot();
        Path output = directory.resolve("output.txt");

        int exit = Main.run(
                "--glue",
                getClass().getPackageName(),
                "--threads",
                "2",
                "--monochrome",
                "--plugin",
                "pretty:" + output,
                feature);

        String printed = Files.readString(output);
        assertThat(exit).as(printed).isEqualTo(exitCode);
        assertThat(BlogFactories.BLOG.snapshot()).isEqualTo(before);
        return printed;
    }

    private String scenario(String lastStep) throws IOException {
        String text = "Feature: F\nScenario: S\nGiven a post with 1 comment\n" + lastStep + "\n";
        return Files.writeString(directory.resolve("one.feature"), text).toString();
    }

    @Test
    void parallelScenariosHaveTheirDataAndLeaveNone() throws IOException {
        assertThat(run("classpath:features/comments.feature", 0)).contains("\"1 comment\"", "\"3 comments\"");
    }

    @Test
    void aFailedScenarioIsCleanedAndShowsTheSeed() throws IOException {
        assertThat(run(scenario("Then its page says \"9 comments\""), 1))
                .contains("Replay with -Ddatafactory.seed=" + BlogFactories.FACTORIES.seed());
    }

    @Test
    void aFailedCleanupFailsTheScenario() throws IOException {
        assertThat(run(scenario("And a cleanup that fails"), 1)).contains("CleanupException", "out of order");
    }
}
