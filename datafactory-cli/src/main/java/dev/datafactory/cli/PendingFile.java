package dev.datafactory.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A file that gets its name only once it is complete. Until then it is a hidden ".part" file beside it. */
final class PendingFile implements AutoCloseable {
    private final Path target;
    private final @Nullable Path temporary;
    private final FileChannel channel;

    PendingFile(Path path, boolean replace) throws IOException {
        if (Files.isDirectory(path)) {
            throw new Failure(Exit.USAGE, path + " is a directory. Name a file in it.");
        } else if (Files.exists(path) && !Files.isRegularFile(path)) {
            // A pipe or a device is written to, and must never be replaced.
            target = path;
            temporary = null;
            channel = FileChannel.open(path, StandardOpenOption.WRITE);
            return;
        }
        requireFree(path, replace);
        target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
        Files.createDirectories(target.getParent());
        temporary = target.resolveSibling(".datafactory-" + UUID.randomUUID() + ".part");
        temporary.toFile().deleteOnExit();
        channel = FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    }

    static void requireFree(Path path, boolean replace) {
        if (Files.isRegularFile(path) && !replace) {
            throw new Failure(Exit.REFUSED, path + " exists. Choose another name, or replace it with --force.");
        }
    }

    /** Where the content is until it is complete. */
    Path path() {
        return temporary != null ? temporary : target;
    }

    OutputStream stream() {
        return Channels.newOutputStream(channel);
    }

    void complete() throws IOException {
        if (temporary != null) {
            channel.force(false);
            channel.close();
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
        if (temporary != null) {
            Files.deleteIfExists(temporary);
        }
    }
}
