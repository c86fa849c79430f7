package dev.datafactory.rest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.datafactory.ApiDataFactory;
import dev.datafactory.DataRecord;
import dev.datafactory.Factory;
import dev.datafactory.TestData;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against json-server, which gives a freed id to the next record. */
class JsonServerInterop {
    private final RestApi rest =
            RestApi.at(Objects.requireNonNull(System.getProperty("interop.jsonServer"), "run this with bin/interop"));
    private ApiDataFactory factories;
    private String before;

    @BeforeEach
    void define(@TempDir Path journal) {
        before = rest.get("/db").body();
        factories = ApiDataFactory.builder()
                .register(Factory.named("user").attr("email", g -> g.unique().email()), rest.resource())
                .register(
                        Factory.named("post")
                                .attr("title", g -> g.unique().name("post"))
                                .belongsTo("userId", "user"),
                        rest.resource())
                .register(
                        Factory.named("comment")
                                .attr("body", g -> g.fake().sentence())
                                .belongsTo("postId", "post"),
                        rest.resource())
                .journal(journal)
                .build();
    }

    @AfterEach
    void theDatabaseIsAsItWas() {
        assertThat(rest.get("/db").body()).contains("Resident").isEqualTo(before);
    }

    @Test
    void createsAndCleansRelatedRecords() {
        try (TestData I = factories.open("related")) {
            DataRecord post = I.have("post");
            I.haveMultiple("comment", 20, Map.of("postId", post.id()));
            assertThat(rest.get("/posts/{id}/comments", post.id())
                            .to(List.class)
                            .size())
                    .isEqualTo(20);
            assertThat(rest.get("/users/{id}", post.get("userId")).text("email"))
                    .isEqualTo(post.related("user").text("email"));
        }
    }

    @Test
    void passesTheCheck() {
        assertThat(factories.check()).hasSize(3).allMatch(line -> line.contains("created, read and deleted"));
    }

    @Test
    void aSweepSparesTheRecordThatInheritedAnId() {
        DataRecord ours;
        try (TestData I = factories.open("kept")) {
            ours = I.have("user");
            I.keep(ours);
        }
        rest.delete("/users/{id}", ours.id());
        Object reused =
                rest.post("/users", Map.of("email", "other@example.com")).get("id");
        assertThat(reused).isEqualTo(ours.id());

        assertThat(factories.sweep(sweep -> sweep.includeKept()).isClean()).isTrue();

        assertThat(rest.get("/users/{id}", reused).text("email")).isEqualTo("other@example.com");
        rest.delete("/users/{id}", reused);
    }
}
