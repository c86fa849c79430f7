package dev.datafactory.config;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.datafactory.ApiDataFactory;
import dev.datafactory.DataFactoryException;
import dev.datafactory.Scenario;
import dev.datafactory.TestData;
import dev.datafactory.config.internal.Project;
import dev.datafactory.config.internal.Sources;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Named records in YAML, JSON or CSV files, which may refer to each other across the files. Immutable and thread-safe.
 *
 * <pre>{@code
 * Scenario.Records blog = I.scenario(Fixtures.at(Path.of("fixtures/blog.yml")).against(factories));
 * }</pre>
 */
@CheckReturnValue
public final class Fixtures {
    private final List<Path> paths;
    private final Sources sources;

    private Fixtures(List<Path> paths, Sources sources) {
        this.paths = paths;
        this.sources = sources;
    }

    /** Reads nothing yet. Each path is a file, or a directory whose fixture files are all taken. */
    public static Fixtures at(Path path, Path... more) {
        return new Fixtures(
                Stream.concat(Stream.of(Objects.requireNonNull(path, "path")), Stream.of(more))
                        .toList(),
                Sources.DEFAULT);
    }

    /** Gives {@code ${name}} a value that wins over the environment and the working directory's {@code .env} files. */
    public Fixtures variable(String name, String value) {
        return new Fixtures(paths, sources.variable(name, value));
    }

    /** See {@link ConfigFile#encoding}. */
    public Fixtures encoding(Charset charset) {
        return new Fixtures(paths, sources.encoding(charset));
    }

    /**
     * Reads the files, and their attachments, into a scenario that is named after the first path. Nothing is sent until
     * a test passes it to {@link TestData#scenario(Scenario)}, and that test's scope cleans the records up.
     *
     * @throws DataFactoryException listing every mistake, each with its file, line and key
     */
    public Scenario against(ApiDataFactory factories) {
        return Project.fixture(Project.stem(paths.get(0)), paths, factories, Path.of(""), sources);
    }

    @Override
    public String toString() {
        return "Fixtures " + paths;
    }
}
