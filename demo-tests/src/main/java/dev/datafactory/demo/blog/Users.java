package dev.datafactory.demo.blog;

import io.javalin.http.ForbiddenResponse;
import io.javalin.http.UnauthorizedResponse;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** The users. A password is never given back. */
record Users(Database database) implements Records {
    private static final String SELECT = "SELECT id, username, name, email, role, bio FROM users";
    // Far too few for a real site; tests make users by the hundred.
    private static final int HASH_ROUNDS = 100;

    @Override
    public Map<String, Object> create(Input input, Caller caller) {
        String username = input.matching("username", 1, 64, "[A-Za-z0-9._-]+");
        String role = input.choice("role", List.of("member", "admin"));
        if (role.equals("admin") && !caller.admin()) {
            throw new ForbiddenResponse("Only an admin may make an admin");
        }
        return read(database.insert(
                "INSERT INTO users (username, name, email, role, bio, password_hash) VALUES (?, ?, ?, ?, ?, ?)",
                username,
                input.text("name", 1, 100),
                input.matching("email", 3, 254, "[^@\\s]+@[^@\\s]+"),
                role,
                input.text("bio", 0, 1000),
                hash(input.text("password", 8, 100), username)));
    }

    @Override
    public Map<String, Object> read(long id) {
        return database.row(SELECT + " WHERE id = ?", id);
    }

    @Override
    public List<Map<String, Object>> list() {
        return database.rows(SELECT + " ORDER BY id");
    }

    @Override
    public void delete(long id, Caller caller) {
        caller.requireToActFor(id);
        read(id);
        database.update("DELETE FROM users WHERE id = ?", id);
    }

    /** Finds the user by username or e-mail address. */
    Map<String, Object> authenticate(String login, String password) {
        return database.rows("SELECT * FROM users WHERE ? IN (username, email)", login).stream()
                .filter(user ->
                        hash(password, String.valueOf(user.get("username"))).equals(user.get("passwordHash")))
                .map(user -> read(Input.idOf(user.get("id"))))
                .findFirst()
                .orElseThrow(() -> new UnauthorizedResponse("Wrong username or password"));
    }

    private static String hash(String password, String salt) {
        PBEKeySpec key =
                new PBEKeySpec(password.toCharArray(), salt.getBytes(StandardCharsets.UTF_8), HASH_ROUNDS, 256);
        try {
            return HexFormat.of()
                    .formatHex(SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
                            .generateSecret(key)
                            .getEncoded());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
