package dev.datafactory.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.datafactory.ApiDataFactory;
import dev.datafactory.DataRecord;
import dev.datafactory.Factory;
import dev.datafactory.Scenario;
import dev.datafactory.TestData;
import dev.datafactory.spi.Store;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class FixturesTest extends FilesTestBase {
    private final List<String> log = new ArrayList<>();

    private ApiDataFactory factories() {
        return ApiDataFactory.builder()
                .register(
                        Factory.named("user")
                                .attr("name", g -> g.fake().fullName())
                                .trait("admin", t -> t.attr("role", "admin")),
                        store())
                .register(Factory.named("post").attr("title", "none").belongsTo("userId", "user"), store())
                .journal(directory.resolve("journal"))
                .build();
    }

    private Store store() {
        return Store.of(
                fields -> {
                    log.add("create " + fields.values());
                    return log.size();
                },
                id -> log.add("delete " + id));
    }

    private String errorOf(String records) {
        Path file = write("f.yml", "version: 1\nrecords:\n" + records);
        return errorOf(() -> Fixtures.at(file).against(factories()));
    }

    @Test
    void loadsADirectoryInDependencyOrderAndCleansUp() {
        write("blog/a.yml", """
                version: 1
                records:
                  post:
                    hello: { userId: "{{ @'Ada L' }}", title: "By {{ upper(@'Ada L'.name) }}" }
                """);
        write("blog/users.csv", "$name,name\nAda L,Ada\n");
        write("blog/~$users.csv", "a spreadsheet's lock file");
        ApiDataFactory factories = factories();
        Path path = directory.resolve("blog");

        try (TestData I = factories.open("test")) {
            Scenario.Records blog = I.scenario(Fixtures.at(path).against(factories));
            DataRecord hello = blog.get("hello");

            assertThat(hello.related("user")).isEqualTo(blog.get("Ada L"));
        }
        assertThat(log).containsExactly("create [Ada]", "create [By ADA, 1]", "delete 2", "delete 1");
    }

    @Test
    void namesACycle() {
        assertThat(errorOf("""
                  user:
                    a: { name: "{{ @b.name }}" }
                    b: { name: "of {{ @c.name }}" }
                    c: { name: "{{ @a.name }}" }
                """))
                .isEqualTo(
                        "f.yml, line 6, records.user.c.name: records refer to each other in a cycle: a -> b -> c -> a. Drop one of these references.");
    }

    @Test
    void reportsAllMistakesBeforeAnythingIsSent() {
        assertThat(errorOf("""
                  usr:
                    ada: {}
                  user:
                    bob: { $traits: [admn], $cont: 2 }
                  post:
                    bob: {}
                    hello: { userId: "{{ @bop }}" }
                    many: { $count: 100001 }
                    text: just text
                """))
                .contains(
                        "line 3, records.usr: there is no factory \"usr\". Did you mean \"user\"",
                        "line 6, records.user.bob.$traits.0: there is no trait \"admn\"",
                        "line 6, records.user.bob.$cont: there is no directive \"$cont\". Did you mean \"$count\"?",
                        "line 8, records.post.bob: the name \"bob\" is taken by f.yml, line 6",
                        "line 9, records.post.hello.userId: there is no record \"bop\". Did you mean \"bob\"?",
                        "line 10, records.post.many: One call makes at most 100000",
                        "line 11, records.post.text: this must be a map of attributes.");
        assertThat(log).isEmpty();
    }

    @Test
    void refusesANewerVersionAndAFixtureWithoutRecords() {
        Path csv = write("user.csv", "$version,name\n2,Ada");

        assertThat(errorOf(() -> Fixtures.at(csv).against(factories()))).contains("has version 2");
        assertThat(errorOf("")).contains("there are no records");
    }

    @Test
    void anAliasRepeatsARecordUnderAnotherName() {
        Path file = write("f.yml", "version: 1\nrecords: {user: {a: &a {name: '${WHO}'}, b: *a, c: }}");
        ApiDataFactory factories = factories();

        try (TestData I = factories.open("test")) {
            Scenario.Records records =
                    I.build(Fixtures.at(file).variable("WHO", "Ada").against(factories));

            assertThat(records.names()).containsExactly("a", "b", "c");
            assertThat(records.get("b").get("name")).isEqualTo("Ada");
        }
    }
}
