package dev.datafactory.demo.blog;

import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** Who is signed in. A token works as a bearer token and as the cookie, and is kept out of the database. */
final class Sessions {
    static final String COOKIE = "session";
    private static final String BEARER = "Bearer ";

    private final Users users;
    private final String adminToken = UUID.randomUUID().toString();
    private final Map<String, Long> userIds = new ConcurrentHashMap<>();

    Sessions(Users users) {
        this.users = users;
    }

    String adminToken() {
        return adminToken;
    }

    /** Checks the password, sets the cookie and returns the token. */
    String signIn(Input input, Context http) {
        Map<String, Object> user = users.authenticate(
                input.text(input.has("username") ? "username" : "email", 0, 254), input.text("password", 0, 100));
        String token = UUID.randomUUID().toString();
        userIds.put(token, Input.idOf(user.get("id")));
        http.header("Set-Cookie", COOKIE + "=" + token + "; Path=/; HttpOnly; SameSite=Lax");
        return token;
    }

    void signOut(Context http) {
        userIds.remove(token(http));
        http.removeCookie(COOKIE, "/");
    }

    Caller caller(Context http) {
        String token = token(http);
        Long userId = userIds.get(token);
        if (userId == null) {
            return new Caller(Map.of(), token.equals(adminToken));
        }
        try {
            Map<String, Object> user = users.read(userId);
            return new Caller(user, "admin".equals(user.get("role")));
        } catch (NotFoundResponse deleted) {
            return Caller.STRANGER;
        }
    }

    private static String token(Context http) {
        String header = http.header("Authorization");
        return header != null && header.startsWith(BEARER)
                ? header.substring(BEARER.length())
                : String.valueOf(http.cookie(COOKIE));
    }
}
