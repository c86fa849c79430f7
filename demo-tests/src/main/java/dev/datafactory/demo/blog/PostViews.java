package dev.datafactory.demo.blog;

import io.javalin.http.NotFoundResponse;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Posts and their comments, as one caller sees them. */
record PostViews(Content content, Caller caller) {
    Html list(String title, List<Map<String, Object>> posts) {
        Object items = posts.isEmpty()
                ? new Html("<p>No posts yet.</p>")
                : posts.stream().map(post -> Html.page("teaser", slots(post))).toList();
        return Html.of("<h1>{{title}}</h1>\n{{items}}", Map.of("title", title, "items", items));
    }

    Html post(Map<String, Object> post) {
        Map<String, Object> slots = slots(post);
        List<Map<String, Object>> comments = content.comments().on(Input.idOf(post.get("id")));
        slots.put("count", comments.size() + (comments.size() == 1 ? " comment" : " comments"));
        slots.put(
                "comments",
                comments.stream()
                        .map(comment -> Html.page("comment", withAuthor(comment)))
                        .toList());
        slots.put("reply", caller.isUser() ? Html.page("reply", post) : new Html("<p>Only members can comment.</p>"));
        if (post.containsKey("attachmentName")) {
            slots.put(
                    "attachment",
                    Html.of("<p>Attached: <a href=\"/posts/{{id}}/attachment\">{{attachmentName}}</a></p>", post));
        }
        if (caller.mayActFor(Input.idOf(post.get("userId")))) {
            slots.put("delete", Html.page("delete", post));
        }
        return Html.page("post", slots);
    }

    private Map<String, Object> slots(Map<String, Object> post) {
        Map<String, Object> slots = withAuthor(post);
        if (post.get("tags") instanceof List<?> tags) {
            slots.put("tags", tags.stream().map(tag -> tag(tag.toString())).toList());
        }
        slots.put(
                "badges",
                List.of(
                        badge(post.get("featured") instanceof Boolean featured && featured, "Featured"),
                        badge("members".equals(post.get("audience")), "Members only")));
        return slots;
    }

    private static Html tag(String name) {
        return Html.of(
                "<li data-testid=\"tag\"><a href=\"/?tag={{query}}\">{{name}}</a></li>",
                Map.of("name", name, "query", URLEncoder.encode(name, StandardCharsets.UTF_8)));
    }

    private static Html badge(boolean shown, String text) {
        return shown ? Html.of("<strong class=\"badge\">{{text}}</strong>", Map.of("text", text)) : Html.NONE;
    }

    private Map<String, Object> withAuthor(Map<String, Object> row) {
        Map<String, Object> slots = new HashMap<>(row);
        try {
            slots.put(
                    "author",
                    String.valueOf(
                            content.users().read(Input.idOf(row.get("userId"))).get("name")));
        } catch (NotFoundResponse deletedSinceTheRowWasRead) {
            slots.put("author", "a former member");
        }
        return slots;
    }
}
