package example;

import dev.datafactory.ApiDataFactory;
import dev.datafactory.Factory;
import dev.datafactory.rest.Auth;
import dev.datafactory.rest.RestApi;
import java.util.function.Supplier;

public class Blog implements Supplier<ApiDataFactory> {
    static final RestApi API =
            RestApi.at(System.getenv("BLOG_URL") + "/api").auth(Auth.bearer(System.getenv("BLOG_TOKEN")));

    @Override
    public ApiDataFactory get() {
        Factory user = Factory.named("user")
                .attr("username", g -> g.unique().name("user"))
                .attr("name", g -> g.fake().fullName())
                .attr("email", g -> g.unique().email())
                .attr("password", g -> g.fake().password());
        Factory post =
                Factory.named("post").attr("title", g -> g.fake().sentence()).belongsTo("userId", "user");
        return ApiDataFactory.builder()
                .register(user, API.resource("/users")) // POST /users, GET and DELETE /users/{id}
                .register(post, API.resource("/posts"))
                .build();
    }
}
