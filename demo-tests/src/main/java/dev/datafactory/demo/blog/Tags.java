package dev.datafactory.demo.blog;

import java.util.List;
import java.util.Map;

/** The tags, which belong to nobody. */
record Tags(Database database) implements Records {
    @Override
    public Map<String, Object> create(Input input, Caller caller) {
        caller.requireSignedIn();
        return read(database.insert("INSERT INTO tags (name) VALUES (?)", input.text("name", 1, 64)));
    }

    @Override
    public Map<String, Object> read(long id) {
        return database.row("SELECT id, name FROM tags WHERE id = ?", id);
    }

    @Override
    public List<Map<String, Object>> list() {
        return database.rows("SELECT id, name FROM tags ORDER BY name");
    }

    @Override
    public void delete(long id, Caller caller) {
        caller.requireSignedIn();
        read(id);
        database.update("DELETE FROM tags WHERE id = ?", id);
    }
}
