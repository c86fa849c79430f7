package dev.datafactory.demo.cucumber;

import static org.assertj.core.api.Assertions.assertThat;

import dev.datafactory.DataRecord;
import dev.datafactory.demo.BlogFactories;
import dev.datafactory.rest.RestApi;
import io.cucumber.java.en.Given;
import io.cucumber.java.en.Then;
import java.util.Map;

public class CommentSteps {
    private final ScenarioData data;
    private DataRecord post;

    public CommentSteps(ScenarioData data) {
        this.data = data;
    }

    @Given("a post with {int} comment(s)")
    public void aPostWithComments(int count) {
        post = data.scope().have("post");
        data.scope().haveMultiple("comment", count, Map.of("postId", post.id()));
    }

    @Given("a cleanup that fails")
    public void aCleanupThatFails() {
        data.scope().onCleanup(() -> {
            throw new IllegalStateException("out of order");
        });
    }

    @Then("its page says {string}")
    public void itsPageSays(String text) {
        assertThat(RestApi.at(BlogFactories.BLOG.url())
                        .get("/posts/{id}", post.id())
                        .body())
                .contains(text);
    }
}
