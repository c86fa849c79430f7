package dev.datafactory.demo.blog;

import io.javalin.http.ForbiddenResponse;
import io.javalin.http.UnauthorizedResponse;
import java.util.Map;

/** Who sent a request: a user's row, which is empty for a stranger and for the admin token. */
record Caller(Map<String, Object> user, boolean admin) {
    static final Caller STRANGER = new Caller(Map.of(), false);

    boolean isUser() {
        return !user.isEmpty();
    }

    void requireSignedIn() {
        if (!admin && !isUser()) {
            throw new UnauthorizedResponse("Sign in, or send a bearer token");
        }
    }

    boolean mayActFor(long userId) {
        return admin || (isUser() && Input.idOf(user.get("id")) == userId);
    }

    void requireToActFor(long userId) {
        requireSignedIn();
        if (!mayActFor(userId)) {
            throw new ForbiddenResponse("This belongs to another user");
        }
    }

    /** The author of something new: the one named, or else the caller. */
    long author(Input input) {
        requireSignedIn();
        long author = input.has("userId") || !isUser() ? input.id("userId") : Input.idOf(user.get("id"));
        requireToActFor(author);
        return author;
    }
}
