package dev.datafactory.schema;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.errorprone.annotations.CheckReturnValue;
import com.networknt.schema.SpecificationVersion;
import dev.datafactory.DataFactoryException;
import dev.datafactory.Generator;
import dev.datafactory.rest.RestApi;
import dev.datafactory.rest.RestResource;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An OpenAPI 2, 3.0 or 3.1 description, as JSON or YAML. Immutable and thread-safe.
 *
 * <pre>{@code
 * builder.registerAll(OpenApi.read(Path.of("openapi.yaml")).against(rest));
 * }</pre>
 */
@CheckReturnValue
public final class OpenApi {
    private final Source source;
    private final @Nullable String serverUrl;
    private final Style style;

    private OpenApi(Source source, @Nullable String serverUrl, Style style) {
        this.source = source;
        this.serverUrl = serverUrl;
        this.style = style;
    }

    /**
     * Reads a file, which may refer to other files.
     *
     * @throws DataFactoryException if it cannot be read, or is no OpenAPI description
     */
    public static OpenApi read(Path file) {
        return of(Source.of(file));
    }

    /** As {@link #read(Path)}, fetched with GET. It may refer to documents of the same origin. */
    public static OpenApi read(URI url) {
        return read(url, Map.of());
    }

    /** As {@link #read(URI)}, with headers that go to that origin only. */
    public static OpenApi read(URI url, Map<String, String> headers) {
        return of(Source.fetch(url, headers));
    }

    private static OpenApi of(Source source) {
        JsonNode root = source.parse();
        String version = root.path(root.has("swagger") ? "swagger" : "openapi").asText();
        if (!version.matches("[23](\\..*)?")) {
            throw new DataFactoryException(source + " is no OpenAPI 2 or 3 description: "
                    + (version.isEmpty()
                            ? "it has neither \"openapi\" nor \"swagger\". For a JSON Schema, use Schemas."
                            : "its version is " + version + ". Convert it."));
        }
        return new OpenApi(source, serverOf(root, source.uri()), Style.of(Style.Purpose.REQUEST));
    }

    private static @Nullable String serverOf(JsonNode root, URI origin) {
        JsonNode server = root.path("servers").path(0);
        String url = root.has("host")
                ? root.path("schemes").path(0).asText("https") + "://"
                        + root.path("host").asText() + root.path("basePath").asText()
                : server.path("url").asText(root.path("basePath").asText());
        for (Map.Entry<String, JsonNode> variable : server.path("variables").properties()) {
            url = url.replace(
                    "{" + variable.getKey() + "}",
                    variable.getValue().path("default").asText());
        }
        if (Source.isRemote(origin) && (url.isEmpty() || url.matches("/(?!/).*"))) {
            return Source.show(origin.resolve("/")).replaceFirst("/$", "") + url;
        }
        return url.isEmpty() ? null : url;
    }

    /** The first server that the description names, which may be a bare path. Nothing is sent there unless you say so. */
    public Optional<String> serverUrl() {
        return Optional.ofNullable(serverUrl);
    }

    /** See {@link JsonSchema#format}. */
    public OpenApi format(String name, Generator generator) {
        return new OpenApi(source, serverUrl, style.format(name, generator));
    }

    /** See {@link JsonSchema#allowRemoteRefs}. */
    public OpenApi allowRemoteRefs(String... hosts) {
        return new OpenApi(source, serverUrl, style.remote(hosts));
    }

    /** Sends no optional property, other than a record's key, unless a test sets it. */
    public OpenApi requiredOnly() {
        return new OpenApi(source, serverUrl, style.onlyRequired());
    }

    /**
     * A factory for each operation that creates a record. An operation that cannot be used is skipped, and {@link
     * Derived#report} says why. Nothing is sent to the API.
     *
     * @param rest the API, whose base URL includes any path of the description's server, such as {@code /api/v3}
     */
    public Derived<RestResource> against(RestApi rest) {
        return new RestDerivation(operations(), rest, style).derive(source.toString());
    }

    Operations operations() {
        Documents documents = new Documents(source, source.parse(), style.remoteHosts(), Upgrade::apply);
        boolean modern = documents.root().path("openapi").asText().matches("3\\.[1-9].*");
        SchemaSet schemas =
                new SchemaSet(documents, modern ? SpecificationVersion.DRAFT_2020_12 : SpecificationVersion.DRAFT_7);
        return new Operations(new Spot(documents, schemas, documents.uri(), List.of(), documents.root()));
    }

    @Override
    public String toString() {
        return "OpenAPI description " + source;
    }
}
