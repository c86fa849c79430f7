package dev.datafactory.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.datafactory.ApiDataFactory;
import dev.datafactory.DataFactoryException;
import dev.datafactory.Factory;
import dev.datafactory.TestData;
import dev.datafactory.demo.blog.Blog;
import dev.datafactory.graphql.GraphQlApi;
import dev.datafactory.rest.Auth;
import dev.datafactory.rest.RestApi;
import dev.datafactory.spi.Store;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The mistakes of a first day, made against the real blog. Each message must say what to do. The two framework adapters test a missing registration. */
class FirstDayTest {
    private static final Blog BLOG = Blog.start();
    private static final Factory TAG =
            Factory.named("tag").attr("name", g -> g.unique().name("tag"));

    private final RestApi api = RestApi.at(BLOG.url() + "/api").auth(Auth.bearer(BLOG.adminToken()));

    @TempDir
    Path journal;

    @AfterAll
    static void stopBlog() {
        BLOG.close();
    }

    private String failure(Store store, Consumer<TestData> test) {
        return catchThrowableOfType(DataFactoryException.class, () -> {
                    try (TestData I = ApiDataFactory.builder()
                            .register(TAG, store)
                            .journal(journal)
                            .build()
                            .open("first day")) {
                        test.accept(I);
                    }
                })
                .getMessage();
    }

    private String failure(Store store) {
        return failure(store, I -> I.have("tag"));
    }

    @Test
    void aBaseUrlWithoutAScheme() {
        assertThat(failure(RestApi.at("localhost:8080").resource())).contains("localhost:8080", "http://");
    }

    @Test
    void aBaseUrlWithoutItsPath() {
        assertThat(failure(RestApi.at(BLOG.url()).resource())).contains("404", "Check the base URL");
    }

    @Test
    void aServerThatIsDown() throws IOException {
        int port;
        try (ServerSocket ours = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = ours.getLocalPort();
        }
        assertThat(failure(RestApi.at("http://127.0.0.1:" + port).resource())).contains("server running");
    }

    @Test
    void aMissingToken() {
        assertThat(failure(RestApi.at(BLOG.url() + "/api").resource())).contains("401", "auth(...)");
    }

    @Test
    void aTokenFromAVariableThatIsNotSet() {
        assertThatThrownBy(() -> ApiDataFactory.builder()
                        .journal(journal)
                        .register(
                                TAG,
                                api.auth(Auth.bearer(System.getenv("NO_SUCH_TOKEN")))
                                        .resource())
                        .build()
                        .check())
                .isInstanceOf(DataFactoryException.class)
                .hasMessageContainingAll("token", "null");
    }

    @Test
    void aMisspeltFactory() {
        assertThat(failure(api.resource(), I -> I.have("tags"))).contains("Did you mean \"tag\"?");
    }

    @Test
    void aMisspeltField() {
        assertThat(failure(api.resource(), I -> I.have("tag").text("nmae"))).contains("Did you mean \"name\"?");
    }

    @Test
    void anAttributeThatTheServerRequires() {
        assertThat(failure(
                        api.resource(), I -> I.blueprint("tag").without("name").create()))
                .contains("422", "sent:     {}")
                .containsPattern("received: .*name");
    }

    @Test
    void aWrongDeleteRoute() {
        assertThatThrownBy(ApiDataFactory.builder()
                        .journal(journal)
                        .register(TAG, api.resource().delete("DELETE", "/tag/{id}"))
                        .build()::check)
                .hasMessageContaining("Correct the delete route");
    }

    @Test
    void aMutationWithoutARevert() {
        Store mutation = GraphQlApi.at(BLOG.url() + "/graphql")
                .mutation("mutation($name: String!) { createTag(name: $name) { id } }");
        assertThat(failure(mutation)).contains("revert(", "permanent()");
    }

    @Test
    void aScopeThatIsKeptInAField() {
        assertThat(failure(api.resource(), I -> {
                    I.close();
                    I.have("tag");
                }))
                .contains("use each test's own TestData");
    }
}
