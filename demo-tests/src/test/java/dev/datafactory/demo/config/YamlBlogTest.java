package dev.datafactory.demo.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.datafactory.ApiDataFactory;
import dev.datafactory.DataRecord;
import dev.datafactory.Scenario;
import dev.datafactory.TestData;
import dev.datafactory.cli.Main;
import dev.datafactory.config.ConfigFile;
import dev.datafactory.demo.blog.Blog;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files alone describe the blog's data: no factory here is written in Java. */
class YamlBlogTest {
    private static final Path PROJECT = Path.of("src/test/resources/config");

    private final Blog blog = Blog.start();

    @TempDir
    Path directory;

    @AfterEach
    void stopBlog() {
        blog.close();
    }

    /** Each command is a process of its own, as it is for a user. */
    private Process start(String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of(arguments));
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(PROJECT.toFile()).redirectErrorStream(true);
        builder.environment().putAll(Map.of("BLOG_URL", blog.url(), "BLOG_TOKEN", blog.adminToken()));
        return builder.start();
    }

    private static String output(Process process) throws IOException, InterruptedException {
        return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8) + "exit "
                + process.waitFor();
    }

    @Test
    void theCommandSeedsOnceAndUnseeds() throws Exception {
        var before = blog.snapshot();
        String journal = "--journal=" + directory;

        Process first = start("seed", journal);
        Process second = start("seed", journal);

        assertThat(List.of(output(first), output(second)))
                .satisfiesOnlyOnce(text -> assertThat(text)
                        .contains("Welcome from Ada", "Created 7 records")
                        .endsWith("exit 0"))
                .satisfiesOnlyOnce(
                        text -> assertThat(text).contains("seeded already").endsWith("exit 5"));
        assertThat(blog.snapshot().values().stream().mapToInt(List::size).sum())
                .as("the records and a post's tag")
                .isEqualTo(8);

        assertThat(output(start("unseed", journal))).contains("removed 7 of 7").endsWith("exit 0");
        assertThat(blog.snapshot()).isEqualTo(before);
    }

    @Test
    void aTestLoadsTheSameFixture() {
        var before = blog.snapshot();
        ApiDataFactory factories = ConfigFile.at(PROJECT.resolve("datafactory.yml"))
                .variable("BLOG_URL", blog.url())
                .variable("BLOG_TOKEN", blog.adminToken())
                .load()
                .journal(directory)
                .build();

        try (TestData I = factories.open("test")) {
            Scenario.Records demo = I.scenario("demo");
            DataRecord post = demo.get("welcome");
            List<DataRecord> replies = demo.all("replies");

            assertThat(post.get("tags")).isEqualTo(List.of("news"));
            assertThat(replies).hasSize(3).allMatch(reply -> post.id().equals(reply.get("postId")));
        }
        assertThat(blog.snapshot()).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource({"--openapi, /openapi.json", "--graphql, /graphql"})
    void initDerivesWorkingFactoriesFromTheRunningBlog(String option, String path) throws Exception {
        var before = blog.snapshot();
        Path file = directory.resolve("datafactory.yml");

        assertThat(output(start("init", directory.toString(), option, blog.url() + path)))
                .endsWith("exit 0");
        Files.writeString(file, Files.readString(file).replace("# auth:\n#", "auth:\n"));

        ApiDataFactory factories = ConfigFile.at(file)
                .variable("TEST_API_TOKEN", blog.adminToken())
                .load()
                .journal(directory)
                .build();
        try (TestData I = factories.open("test")) {
            I.have("comment");
            assertThat(blog.snapshot()).isNotEqualTo(before);
        }
        assertThat(blog.snapshot()).isEqualTo(before);
    }
}
