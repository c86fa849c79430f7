package dev.datafactory;

import java.io.IOException;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** A file as the value of an attribute, for a multipart body, a binary column or an upload field. Immutable. */
public final class Attachment {
    private static final long MAX_BYTES = 256L << 20;

    private final String name;
    private final String mediaType;
    private final byte[] content;

    private Attachment(String name, String mediaType, byte[] content) {
        this.name = name;
        this.mediaType = mediaType;
        this.content = content;
    }

    /** A file that exists only in memory. */
    public static Attachment of(String name, String mediaType, byte[] content) {
        return new Attachment(name, mediaType, content.clone());
    }

    /**
     * Reads a file now, and takes its media type from its extension.
     *
     * @throws DataFactoryException if the file cannot be read or is larger than 256 MiB
     */
    public static Attachment of(Path file) {
        try {
            if (Files.size(file) > MAX_BYTES) {
                throw new DataFactoryException("The attachment " + file + " is over 256 MiB. Use a smaller file.");
            }
            String name = String.valueOf(file.getFileName());
            String type = URLConnection.guessContentTypeFromName(name);
            return new Attachment(
                    name, Objects.requireNonNullElse(type, "application/octet-stream"), Files.readAllBytes(file));
        } catch (IOException e) {
            throw new DataFactoryException(
                    "Could not read the attachment " + file.toAbsolutePath() + ". Check that the file exists.", e);
        }
    }

    public String name() {
        return name;
    }

    public String mediaType() {
        return mediaType;
    }

    /** Returns a copy of the file's bytes. */
    public byte[] content() {
        return content.clone();
    }

    @Override
    public String toString() {
        return name + " (" + content.length + " bytes)";
    }
}
