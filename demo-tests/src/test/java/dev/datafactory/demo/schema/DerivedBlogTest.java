package dev.datafactory.demo.schema;

import static org.assertj.core.api.Assertions.assertThat;

import dev.datafactory.ApiDataFactory;
import dev.datafactory.DataRecord;
import dev.datafactory.Definition;
import dev.datafactory.TestData;
import dev.datafactory.demo.blog.Blog;
import dev.datafactory.graphql.GraphQlApi;
import dev.datafactory.rest.Auth;
import dev.datafactory.rest.RestApi;
import dev.datafactory.schema.GraphQlSchema;
import dev.datafactory.schema.OpenApi;
import java.net.URI;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The blog, with no handwritten factory. */
@Execution(ExecutionMode.SAME_THREAD)
class DerivedBlogTest {
    @AutoClose
    private static final Blog BLOG = Blog.start();

    private final RestApi rest = RestApi.at(BLOG.url() + "/api").auth(Auth.bearer(BLOG.adminToken()));

    @TempDir
    Path journal;

    @Test
    void theFirstExample() {
        String url = BLOG.url();

        ApiDataFactory factories = ApiDataFactory.builder()
                .registerAll(OpenApi.read(URI.create(url + "/openapi.json")).against(rest))
                .journal(journal)
                .build();

        try (TestData I = factories.open("shows a comment")) {
            DataRecord comment = I.have("comment"); // with its post and author
            assertThat(rest.get("/comments/{id}", comment.id()).text("body")).isEqualTo(comment.text("body"));
        }
    }

    @Test
    void fromItsOpenApiDocument() {
        URI document = URI.create(BLOG.url() + "/openapi.json");

        createsAndCleans(OpenApi.read(document).against(rest));
    }

    @Test
    void fromIntrospection() {
        GraphQlApi graph = GraphQlApi.at(BLOG.url() + "/graphql").auth(Auth.bearer(BLOG.adminToken()));

        createsAndCleans(GraphQlSchema.introspect(graph).against(graph));
    }

    private void createsAndCleans(Iterable<Definition> derived) {
        var before = BLOG.snapshot();
        ApiDataFactory factories =
                ApiDataFactory.builder().registerAll(derived).journal(journal).build();

        try (TestData I = factories.open("derived")) {
            DataRecord comment = I.have("comment");
            DataRecord post = comment.related("post");
            I.haveMultiple("comment", 5);

            assertThat(rest.get("/comments/{id}", comment.id()).text("postId")).isEqualTo(post.text("id"));
            assertThat(rest.get("/posts/{id}", post.id()).text("userId"))
                    .isEqualTo(post.related("user").text("id"));
        }

        assertThat(factories.check()).hasSize(4).allMatch(line -> line.endsWith("created, read and deleted"));
        assertThat(BLOG.snapshot()).isEqualTo(before);
    }
}
