package dev.datafactory.demo.blog;

import io.javalin.Javalin;
import io.javalin.http.HttpResponseException;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;

/**
 * The running blog, on a loopback port and a database of its own. Thread-safe.
 *
 * <p>It serves pages at {@code /}, REST at {@code /api} (described by {@code /openapi.json}) and GraphQL at
 * {@code /graphql} (described by {@code /schema.graphqls}). Anyone may read and sign up. Other writes need a session
 * cookie, a user's bearer token or the {@link #adminToken()}.
 */
public final class Blog implements AutoCloseable {
    private final Database database = new Database();
    private final Sessions sessions;
    private final Javalin server;

    private Blog(int port) {
        Content content = new Content(database);
        sessions = new Sessions(content.users());
        server = Javalin.create(config -> {
                    config.startup.showJavalinBanner = false;
                    config.startup.showOldJavalinVersionWarning = false;
                    config.routes.exception(
                            HttpResponseException.class,
                            (refusal, http) -> http.status(refusal.getStatus())
                                    .json(Map.of("error", String.valueOf(refusal.getMessage()))));
                    Resources.serve(config.routes);
                    new RestRoutes(content, sessions).serve(config.routes);
                    new GraphQlRoute(content, sessions).serve(config.routes);
                    new PageRoutes(content, sessions).serve(config.routes);
                })
                .start("127.0.0.1", port);
    }

    /** Starts an empty blog on a free port. */
    public static Blog start() {
        return new Blog(0);
    }

    /** Runs a blog until it is stopped, on the port given or else on a free one. */
    public static void main(String[] args) {
        if (args.length > 1 || (args.length == 1 && !args[0].matches("\\d{1,5}"))) {
            System.err.println("Usage: Blog [port]");
            System.exit(2);
        }
        Blog blog = new Blog(args.length == 0 ? 0 : Integer.parseInt(args[0]));
        System.out.println("The blog is at " + blog.url() + ", and its admin token is " + blog.adminToken());
    }

    /** Such as {@code http://127.0.0.1:40123}, with no slash at the end. */
    public String url() {
        return "http://127.0.0.1:" + server.port();
    }

    /** A bearer token that may write as anyone and delete anything. */
    public String adminToken() {
        return sessions.adminToken();
    }

    public DataSource dataSource() {
        return database.dataSource();
    }

    /** The address of the in-memory database, for this JVM only. It needs no user or password. */
    public String jdbcUrl() {
        return database.url();
    }

    /** Every row of every table, by the table's name. Two snapshots are equal if the database is as it was. */
    public Map<String, List<Map<String, Object>>> snapshot() {
        return database.snapshot();
    }

    @Override
    public void close() {
        server.stop();
        database.close();
    }
}
