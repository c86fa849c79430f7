package dev.datafactory.demo.blog;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The posts. A tag that exists only because a post named it goes with the last such post; comments never do. */
record Posts(Database database) implements Records {
    static final List<String> CATEGORIES = List.of("general", "engineering", "travel", "food");
    private static final String SELECT =
            "SELECT id, user_id, title, body, category, audience, featured, publish_on, attachment_name FROM posts";

    @Override
    public Map<String, Object> create(Input input, Caller caller) {
        return create(input, caller, null, null);
    }

    Map<String, Object> create(Input input, Caller caller, @Nullable String fileName, byte @Nullable [] file) {
        return database.transaction(() -> {
            long id = database.insert(
                    "INSERT INTO posts (user_id, title, body, category, audience, featured, publish_on,"
                            + " attachment_name, attachment) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
                    caller.author(input),
                    input.text("title", 1, 200),
                    input.text("body", 0, 10_000),
                    input.choice("category", CATEGORIES),
                    input.choice("audience", List.of("everyone", "members")),
                    input.flag("featured"),
                    input.date("publishOn"),
                    fileName,
                    file);
            for (String tag : input.texts("tags", 10, 64)) {
                if (database.rows("SELECT id FROM tags WHERE name = ?", tag).isEmpty()) {
                    database.update("INSERT INTO tags (name, ad_hoc) VALUES (?, TRUE)", tag);
                }
                database.update("INSERT INTO post_tags SELECT ?, id FROM tags WHERE name = ?", id, tag);
            }
            return read(id);
        });
    }

    @Override
    public Map<String, Object> read(long id) {
        return withTags(database.row(SELECT + " WHERE id = ?", id));
    }

    /** Newest first. */
    @Override
    public List<Map<String, Object>> list() {
        return database.rows(SELECT + " ORDER BY id DESC").stream()
                .map(this::withTags)
                .toList();
    }

    @Override
    public void delete(long id, Caller caller) {
        caller.requireSignedIn();
        database.transaction(() -> {
            caller.requireToActFor(Input.idOf(read(id).get("userId")));
            database.update("DELETE FROM post_tags WHERE post_id = ?", id);
            database.update("DELETE FROM posts WHERE id = ?", id);
            database.update("DELETE FROM tags WHERE ad_hoc AND id NOT IN (SELECT tag_id FROM post_tags)");
            return id;
        });
    }

    /** The uploaded file, in hexadecimal. */
    String attachment(long id) {
        return String.valueOf(database.row("SELECT attachment FROM posts WHERE id = ? AND attachment IS NOT NULL", id)
                .get("attachment"));
    }

    private Map<String, Object> withTags(Map<String, Object> post) {
        String sql = "SELECT name FROM tags JOIN post_tags ON tag_id = id WHERE post_id = ? ORDER BY name";
        post.put(
                "tags",
                database.rows(sql, post.get("id")).stream()
                        .map(tag -> tag.get("name"))
                        .toList());
        return post;
    }
}
