package dev.datafactory.demo.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.datafactory.DataRecord;
import dev.datafactory.TestData;
import dev.datafactory.demo.BlogFactories;
import dev.datafactory.rest.RestApi;
import dev.datafactory.testng.TestScopes;
import dev.datafactory.testng.WithTestData;
import java.util.Map;
import org.testng.annotations.AfterSuite;
import org.testng.annotations.BeforeClass;
import org.testng.annotations.DataProvider;
import org.testng.annotations.Test;

@WithTestData(BlogFactories.class)
public class CategoriesTest {
    private final RestApi api = BlogFactories.api(BlogFactories.BLOG);
    private DataRecord author;

    @BeforeClass
    public void haveAnAuthor() {
        author = TestScopes.testClass().have("user");
    }

    @DataProvider(parallel = true)
    public Object[] categories() {
        return new Object[] {"travel", "food"};
    }

    @Test(dataProvider = "categories")
    public void aPostKeepsItsCategory(String category) {
        TestData I = TestScopes.test();
        DataRecord post = I.have("post", Map.of("userId", author.id(), "category", category));

        assertThat(api.get("/posts/{id}", post.id()).text("category")).isEqualTo(category);
    }

    @AfterSuite
    public void theAuthorIsGone() {
        assertThat(api.get("/users").body()).doesNotContain(author.text("username"));
    }
}
