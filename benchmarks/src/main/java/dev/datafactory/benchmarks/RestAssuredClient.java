package dev.datafactory.benchmarks;

import io.restassured.RestAssured;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import net.datafaker.Faker;

/** The work of {@link OurClient} as a team would write it by hand, one request after another. */
final class RestAssuredClient {
    private final String url;
    private final Faker faker = new Faker(Locale.ENGLISH);
    private final Deque<String> created = new ArrayDeque<>();

    private RestAssuredClient(String url) {
        this.url = url;
    }

    public static void main(String[] args) {
        RestAssuredClient client = new RestAssuredClient(args[0]);
        if (args.length == 1) {
            System.out.println(client.user());
            client.clean();
            return;
        }
        for (int round = 0; round < Integer.parseInt(args[3]); round++) {
            long start = System.nanoTime();
            client.graph(Integer.parseInt(args[1]), Integer.parseInt(args[2]));
            client.clean();
            System.out.println(Measures.millisSince(start));
        }
    }

    private int user() {
        return create(
                "/users",
                Map.of(
                        "name",
                        faker.name().fullName(),
                        "email",
                        faker.internet().safeEmailAddress()));
    }

    private void graph(int postCount, int commentCount) {
        int user = user();
        List<Integer> posts = new ArrayList<>();
        for (int i = 0; i < postCount; i++) {
            posts.add(create("/posts", Map.of("title", faker.lorem().sentence(), "userId", user)));
        }
        for (int i = 0; i < commentCount; i++) {
            create("/comments", Map.of("body", faker.lorem().sentence(), "postId", posts.get(i % postCount)));
        }
    }

    private int create(String path, Map<String, Object> body) {
        int id = RestAssured.given()
                .contentType("application/json")
                .body(body)
                .post(url + path)
                .then()
                .statusCode(201)
                .extract()
                .path("id");
        created.push(path + "/" + id);
        return id;
    }

    private void clean() {
        while (!created.isEmpty()) {
            RestAssured.given().delete(url + created.pop()).then().statusCode(200);
        }
    }
}
