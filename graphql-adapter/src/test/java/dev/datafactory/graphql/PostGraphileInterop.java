package dev.datafactory.graphql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.datafactory.ApiDataFactory;
import dev.datafactory.DataRecord;
import dev.datafactory.Factory;
import dev.datafactory.TestData;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against PostGraphile on PostgreSQL, with foreign keys that do not cascade. */
class PostGraphileInterop {
    private static final String EVERYTHING =
            "{ allUsers { nodes { id name } } allPosts { nodes { id userId } } allComments { nodes { id } } }";

    private final GraphQlApi graph = GraphQlApi.at(
            Objects.requireNonNull(System.getProperty("interop.postgraphile"), "run this with bin/interop"));
    private ApiDataFactory factories;
    private String before;

    private GraphQlMutation table(String type, String selection, String beside) {
        String name = type.toLowerCase(Locale.ROOT);
        return graph.mutation("mutation($input: Create%sInput!) { create%s(input: $input) { %s %s { id %s } } }"
                        .formatted(type, type, beside, name, selection))
                .input("input." + name)
                .revert("mutation($id: Int!) { delete%sById(input: {id: $id}) { deleted%sId } }".formatted(type, type))
                .read("query($id: Int!) { %sById(id: $id) { id %s } }".formatted(name, selection));
    }

    @BeforeEach
    void define(@TempDir Path journal) {
        before = graph.query(EVERYTHING).body();
        factories = ApiDataFactory.builder()
                .register(
                        Factory.named("user")
                                .attr("name", g -> g.fake().fullName())
                                .attr("email", g -> g.unique().email()),
                        table("User", "name email", ""))
                .register(
                        Factory.named("post")
                                .attr("title", g -> g.unique().name("post"))
                                .belongsTo("userId", "user"),
                        table("Post", "title", "userByUserId { id }"))
                .register(
                        Factory.named("comment")
                                .attr("body", g -> g.fake().sentence())
                                .belongsTo("postId", "post"),
                        table("Comment", "", "postByPostId { id }"))
                .journal(journal)
                .build();
    }

    @AfterEach
    void theDatabaseIsAsItWas() {
        assertThat(graph.query(EVERYTHING).body()).contains("Resident").isEqualTo(before);
    }

    @Test
    void createsAndCleansRelatedRecords() {
        try (TestData I = factories.open("related")) {
            DataRecord post = I.mutateData("post");
            I.mutateMultiple("comment", 20, Map.of("postId", post.id()));
            assertThat(graph.query(
                                    "query($id: Int!) { postById(id: $id) { commentsByPostId { totalCount } } }",
                                    Map.of("id", post.id()))
                            .get("postById.commentsByPostId.totalCount"))
                    .isEqualTo(20);
        }
    }

    @Test
    void aDeleteThatAForeignKeyRefusesIsTriedAgain() {
        try (TestData I = factories.open("re-pointed")) {
            DataRecord post = I.have("post");
            graph.query("""
                    mutation($id: Int!, $user: Int!) {
                      updatePostById(input: {id: $id, postPatch: {userId: $user}}) { clientMutationId }
                    }""", Map.of("id", post.id(), "user", I.have("user").id()));
        }
    }

    @Test
    void aRecordThatTheTestDeletedIsNoLeak() {
        try (TestData I = factories.open("deleted")) {
            graph.query(
                    "mutation($id: Int!) { deleteUserById(input: {id: $id}) { deletedUserId } }",
                    Map.of("id", I.have("user").id()));
        }
    }

    @Test
    void refusedCreatesShowTheServersMessageAndLeaveNothing() {
        try (TestData I = factories.open("refused")) {
            assertThatThrownBy(() -> I.have("user", Map.of("email", "resident@example.com")))
                    .hasMessageContaining("violates unique constraint");
            assertThatThrownBy(() -> I.have("user", Map.of("name", 7))).hasMessageContaining("got invalid value");
        }
    }

    @Test
    void passesTheCheck() {
        assertThat(factories.check()).hasSize(3).allMatch(line -> line.contains("created, read and deleted"));
    }
}
