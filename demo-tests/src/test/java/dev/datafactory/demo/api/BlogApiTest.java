package dev.datafactory.demo.api;

import static dev.datafactory.demo.BlogFactories.BLOG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.datafactory.Blueprint;
import dev.datafactory.DataRecord;
import dev.datafactory.TestData;
import dev.datafactory.demo.BlogFactories;
import dev.datafactory.graphql.GraphQlApi;
import dev.datafactory.junit.WithTestData;
import dev.datafactory.rest.Auth;
import dev.datafactory.rest.RestApi;
import dev.datafactory.rest.RestReply;
import dev.datafactory.rest.RestRequest;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Isolated only so that the whole database can be compared before and after. */
@Isolated
@WithTestData(BlogFactories.class)
class BlogApiTest {
    private static Map<String, ?> before;

    private final RestApi api = BlogFactories.api(BLOG);
    private final GraphQlApi graph = BlogFactories.graph(BLOG);

    @BeforeAll
    static void takeSnapshot() {
        before = BLOG.snapshot();
    }

    @AfterAll
    static void theDatabaseIsAsItWas() {
        assertThat(BLOG.snapshot()).isEqualTo(before);
    }

    @Test
    void aPostHasAnAuthor(TestData I) {
        DataRecord post = I.have("post");

        RestReply author = api.get("/users/{id}", post.get("userId"));

        assertThat(author.text("name")).isEqualTo(post.related("user").text("name"));
    }

    @Test
    void graphQlCommentsHangOnARestPost(TestData I) {
        DataRecord tag = I.mutateData("createTag");
        DataRecord post = I.have("post", Map.of("tags", List.of(tag.text("name"))));
        List<DataRecord> comments = I.mutateMultiple("createComment", 3, Map.of("postId", post.id()));

        RestReply reply =
                graph.query("query($id: ID!) { post(id: $id) { tags comments { body } } }", Map.of("id", post.id()));

        assertThat(reply.get("post.tags")).isEqualTo(List.of(tag.text("name")));
        assertThat(reply.body())
                .contains(comments.stream().map(comment -> comment.text("body")).toList());
    }

    @Test
    void aMemberPostsOnlyAsThemselves(TestData I) {
        DataRecord member = I.have("user");
        String token = api.post(
                        "/login", Map.of("username", member.text("username"), "password", member.text("password")))
                .text("token");
        Blueprint theirPost = I.blueprint("post").as(Auth.bearer(token));

        assertThat(theirPost.with("userId", member.id()).create().get("userId")).isEqualTo(member.id());
        assertThatThrownBy(theirPost.with("userId", I.have("user").id())::create)
                .hasMessageContaining("403");
    }

    @Test
    void aPostWithCommentsCannotBeDeleted(TestData I) {
        DataRecord comment = I.have("comment");

        RestReply reply = api.send(
                RestRequest.of("DELETE", "/posts/{id}", comment.get("postId")).allowStatus(409));

        assertThat(reply.status()).isEqualTo(409);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 201})
    void aTitleOfTheWrongLengthIsRefused(int length, TestData I) {
        assertThatThrownBy(() -> I.have("post", Map.of("title", "x".repeat(length))))
                .hasMessageContaining("422");
    }

    @Test
    void aBuilderOfYourOwnReadsLikeTheDomain(TestData I) {
        BlogData testData = new BlogData(I);

        DataRecord user = testData.user().withDefaults().withUsername("x").create();

        assertThat(api.get("/users/{id}", user.id()).text("username")).isEqualTo("x");
        assertThat(user.text("bio")).isEqualTo("Writes about tests.");
    }

    @Test
    void everyFactoryWorks() {
        assertThat(BlogFactories.FACTORIES.check()).hasSize(8);
    }
}
