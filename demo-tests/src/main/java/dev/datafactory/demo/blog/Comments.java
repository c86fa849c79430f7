package dev.datafactory.demo.blog;

import java.util.List;
import java.util.Map;

/** The comments, oldest first. */
record Comments(Database database) implements Records {
    @Override
    public Map<String, Object> create(Input input, Caller caller) {
        return read(database.insert(
                "INSERT INTO comments (user_id, post_id, body) VALUES (?, ?, ?)",
                caller.author(input),
                input.id("postId"),
                input.text("body", 1, 2000)));
    }

    @Override
    public Map<String, Object> read(long id) {
        return database.row("SELECT * FROM comments WHERE id = ?", id);
    }

    @Override
    public List<Map<String, Object>> list() {
        return database.rows("SELECT * FROM comments ORDER BY id");
    }

    List<Map<String, Object>> on(long postId) {
        return database.rows("SELECT * FROM comments WHERE post_id = ? ORDER BY id", postId);
    }

    @Override
    public void delete(long id, Caller caller) {
        caller.requireSignedIn();
        caller.requireToActFor(Input.idOf(read(id).get("userId")));
        database.update("DELETE FROM comments WHERE id = ?", id);
    }
}
