package example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.datafactory.DataRecord;
import dev.datafactory.TestData;
import dev.datafactory.junit.WithTestData;
import org.junit.jupiter.api.Test;

@WithTestData(Blog.class)
class PostTest {
    @Test
    void aPostKeepsItsTitle(TestData I) {
        DataRecord post = I.have("post"); // creates its author too
        assertEquals(post.text("title"), Blog.API.get("/posts/{id}", post.id()).text("title"));
    } // the post and its author are gone
}
