package dev.datafactory.demo.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.datafactory.DataRecord;
import dev.datafactory.TestData;
import dev.datafactory.demo.BlogFactories;
import dev.datafactory.junit.WithTestData;
import dev.datafactory.rest.RestApi;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@WithTestData(BlogFactories.class)
class SharedAuthorTest {
    private static DataRecord author;

    private final RestApi api = BlogFactories.api(BlogFactories.BLOG);

    @BeforeAll
    static void haveAnAuthor(TestData ofClass) {
        author = ofClass.have("user");
    }

    @ParameterizedTest
    @ValueSource(strings = {"travel", "food"})
    void aPostKeepsItsCategory(String category, TestData I) {
        DataRecord post = I.have("post", Map.of("userId", author.id(), "category", category));

        assertThat(api.get("/posts/{id}", post.id()).text("category")).isEqualTo(category);
    }
}
