package dev.datafactory.demo.blog;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The other suites prove something only if the blog is as strict as a real application. */
class BlogTest {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final Blog blog = Blog.start();
    private String[] credentials = {"Authorization", "Bearer " + blog.adminToken()};

    @BeforeEach
    void signUp() throws Exception {
        String ada = "{'username':'ada','name':'Ada <b>','email':'ada@example.com','password':'long enough'}";
        assertThat(json("POST", "/api/users", ada).body()).contains("\"id\":1").doesNotContain("password");
    }

    @AfterEach
    void stop() {
        blog.close();
    }

    @Test
    void refusesToDeleteWhatIsStillReferredTo() throws Exception {
        json("POST", "/api/posts", "{'userId':1,'title':'Hi','tags':['new'],'publishOn':'2026-02-03'}");
        json("POST", "/api/comments", "{'userId':1,'postId':1,'body':'Yes'}");
        var before = blog.snapshot();

        for (String path : List.of("users/1", "posts/1", "tags/1")) {
            assertThat(json("DELETE", "/api/" + path, "").statusCode()).as(path).isEqualTo(409);
        }
        assertThat(blog.snapshot()).isEqualTo(before);

        for (String path : List.of("comments/1", "posts/1", "users/1")) {
            assertThat(json("DELETE", "/api/" + path, "").statusCode()).as(path).isEqualTo(204);
            assertThat(json("DELETE", "/api/" + path, "").statusCode()).as(path).isEqualTo(404);
        }
        assertThat(blog.snapshot().values()).allMatch(List::isEmpty);
    }

    @Test
    void refusesBadInputAndStrangers() throws Exception {
        assertThat(json("POST", "/api/posts", "{'userId':1,'title':''}").statusCode())
                .isEqualTo(422);
        assertThat(json("POST", "/api/posts", "{'userId':9,'title':'Hi'}").statusCode())
                .isEqualTo(422);
        assertThat(json("POST", "/api/posts", "[").statusCode()).isEqualTo(400);
        assertThat(json("POST", "/api/login", "{'username':'ada','password':'no'}")
                        .statusCode())
                .isEqualTo(401);
        credentials = new String[] {"Authorization", "Bearer unknown"};
        assertThat(json("POST", "/api/posts", "{'userId':1,'title':'Hi'}").statusCode())
                .isEqualTo(401);
        assertThat(json("GET", "/editor", "").headers().firstValue("Location")).contains("/login");
    }

    @Test
    void publishesFromTheEditorWithASessionCookie() throws Exception {
        String form = "application/x-www-form-urlencoded";
        String cookie = send("POST", "/login", form, "username=ada&password=long+enough")
                .headers()
                .firstValue("Set-Cookie")
                .orElseThrow();
        credentials = new String[] {"Cookie", cookie.substring(0, cookie.indexOf(';'))};
        String part = "--x\r\nContent-Disposition: form-data; name=%s\r\n\r\n%s\r\n";
        String parts = part.formatted("title", "Grüße <i>") + part.formatted("tags", "a") + part.formatted("tags", "b")
                + part.formatted("attachment; filename=\"a.txt\"", "notes") + "--x--\r\n";

        assertThat(send("POST", "/editor", "multipart/form-data; boundary=x", parts)
                        .headers()
                        .firstValue("Location"))
                .contains("/posts/1");
        send("POST", "/posts/1/comments", form, "body=First");

        assertThat(json("GET", "/posts/1", "").body())
                .contains("Grüße &lt;i&gt;", "Ada &lt;b&gt;", "1 comment", "a.txt", "?tag=b");
        assertThat(json("GET", "/posts/1/attachment", "").body()).isEqualTo("notes");
        assertThat(json("GET", "/?tag=a", "").body()).contains("Grüße");
        assertThat(json("POST", "/api/posts", "{'userId':2,'title':'Hi'}").statusCode())
                .isEqualTo(403);
    }

    @Test
    void answersGraphQl() throws Exception {
        assertThat(
                        graphQl(
                                "mutation { createPost(input: {userId: 1, title: \\'Hi\\', category: food}) { category author { username } } }"))
                .contains("\"category\":\"food\"", "\"username\":\"ada\"");
        assertThat(graphQl("mutation { deleteUser(id: 1) }")).contains("CONFLICT");
        assertThat(graphQl("mutation { deleteTag(id: 1) }")).contains("NOT_FOUND");
        assertThat(graphQl("{ tag(id: 1) { id } }")).isEqualTo("{\"data\":{\"tag\":null}}");
    }

    private String graphQl(String query) throws Exception {
        return json("POST", "/graphql", "{'query':'" + query + "'}").body();
    }

    private HttpResponse<String> json(String method, String path, String body) throws Exception {
        return send(method, path, "application/json", body.replace('\'', '"'));
    }

    private HttpResponse<String> send(String method, String path, String type, String body) throws Exception {
        return CLIENT.send(
                HttpRequest.newBuilder(URI.create(blog.url() + path))
                        .headers(credentials)
                        .header("Content-Type", type)
                        .method(method, BodyPublishers.ofString(body))
                        .build(),
                BodyHandlers.ofString());
    }
}
