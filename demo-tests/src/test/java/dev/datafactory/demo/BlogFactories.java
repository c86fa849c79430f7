package dev.datafactory.demo;

import dev.datafactory.ApiDataFactory;
import dev.datafactory.Factory;
import dev.datafactory.demo.blog.Blog;
import dev.datafactory.graphql.GraphQlApi;
import dev.datafactory.rest.Auth;
import dev.datafactory.rest.RestApi;
import java.nio.file.Path;
import java.util.function.Supplier;

/** The blog's factories, as a user would write them. */
public final class BlogFactories implements Supplier<ApiDataFactory> {
    /** One blog for all suites of a JVM. It ends with the JVM. */
    public static final Blog BLOG = Blog.start();

    public static final ApiDataFactory FACTORIES = against(BLOG).build();

    @Override
    public ApiDataFactory get() {
        return FACTORIES;
    }

    /** The REST API, as the admin. */
    public static RestApi api(Blog blog) {
        return RestApi.at(blog.url() + "/api").auth(Auth.bearer(blog.adminToken()));
    }

    public static GraphQlApi graph(Blog blog) {
        return GraphQlApi.at(blog.url() + "/graphql").auth(Auth.bearer(blog.adminToken()));
    }

    /** user, post, comment and tag go over REST; createComment and createTag over GraphQL. */
    public static ApiDataFactory.Builder against(Blog blog) {
        Factory user = Factory.named("user")
                .attr("username", g -> g.unique().name("user"))
                .attr("name", g -> g.fake().fullName())
                .attr("email", g -> g.unique().email())
                .secret("password", g -> g.fake().password())
                .trait("admin", t -> t.attr("role", "admin"));
        Factory post = Factory.named("post")
                .attr("title", g -> g.fake().sentence())
                .attr("body", g -> g.fake().paragraph())
                .belongsTo("userId", "user")
                .trait("membersOnly", t -> t.attr("audience", "members"));
        Factory comment = Factory.named("comment")
                .attr("body", g -> g.fake().sentence())
                .belongsTo("postId", "post")
                .belongsTo("userId", "user");
        Factory tag = Factory.named("tag").attr("name", g -> g.unique().name("tag"));

        RestApi rest = api(blog);
        GraphQlApi graph = graph(blog);
        return ApiDataFactory.builder()
                .register(user, rest.resource())
                .register(post, rest.resource())
                .register(comment, rest.resource())
                .register(tag, rest.resource())
                .register(
                        comment.extend("createComment"),
                        graph.mutation("mutation($input: CommentInput!) { createComment(input: $input) { id body } }")
                                .read("query($id: ID!) { comment(id: $id) { id body } }")
                                .revert("mutation($id: ID!) { deleteComment(id: $id) }")
                                .alreadyGone("NOT_FOUND"))
                .register(
                        tag.extend("createTag"),
                        graph.mutation("mutation($name: String!) { createTag(name: $name) { id name } }")
                                .read("query($id: ID!) { tag(id: $id) { id name } }")
                                .revert("mutation($id: ID!) { deleteTag(id: $id) }")
                                .alreadyGone("NOT_FOUND"))
                // The blog forgets everything with the JVM, so its journal need not outlive a build.
                .journal(Path.of("target", "journal"));
    }
}
