package dev.datafactory.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.datafactory.Factory;
import dev.datafactory.TestData;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TypedResultsTest extends TypedTestBase {
    record Address(String street, String city) {}

    record User(Long id, String firstName, String lastName, String email, int age, Address address) {}

    record Post(Long id, @JsonProperty("user_id") long userId, String title) {}

    @Test
    void theManualsFirstExample() {
        Factory users = Factory.of(User.class).trait("retired", t -> t.attr(User::age, 70));
        Factory posts = Factory.of(Post.class).belongsTo(Post::userId, "user");

        TestData I = open(users, posts);

        User ada = I.blueprint(User.class)
                .with(User::firstName, "Ada")
                .with("address.city", "London")
                .create();
        Post post = I.blueprint(Post.class).with(Post::userId, ada.id()).create();
        List<User> readers = I.haveMultiple(User.class, 3);

        assertThat(ada.firstName()).isEqualTo("Ada");
        assertThat(ada.address().city()).isEqualTo("London");
        assertThat(ada.address().street()).isNotBlank();
        assertThat(stored.get(post.id())).endsWith("\"user_id\":" + ada.id() + "}");
        assertThat(readers).hasSize(3).doesNotHaveDuplicates();
        assertThat(stored).hasSize(5).containsKey(I.have(Post.class).userId());
        assertThat(I.blueprint(User.class).trait("retired").build().age()).isEqualTo(70);
    }

    @Test
    void valuesNullsAndLambdasAreAllUnambiguous() {
        TestData I = open(Factory.of(User.class)
                .attr(User::lastName, null)
                .attr("firstName", null)
                .attr(User::email, g -> g.get(User::age, Integer.class) + "@example.com"));
        User user = I.blueprint(User.class)
                .with(User::age, g -> 30)
                .with(User::address, null)
                .without(User::id)
                .build();
        assertThat(user).isEqualTo(new User(null, null, null, "30@example.com", 30, null));
        assertThat(I.blueprint("user")
                        .with(User::age, 5)
                        .without(User::address)
                        .build()
                        .toMap())
                .containsEntry("age", 5)
                .doesNotContainKey("address");
        assertThat(I.have(User.class, Map.of("address", new Address("a", "b"))).address())
                .isEqualTo(new Address("a", "b"));
        assertThat(I.blueprint(User.class)
                        .each(List.of(Map.of("age", 1), Map.of("age", 2)))
                        .build(3))
                .extracting(User::age)
                .containsExactly(1, 2, 1);
    }

    @Test
    void aTypeFindsItsFactory() {
        Factory member = Factory.of("member", User.class);
        TestData I = open(
                member,
                member.extend("elder").attr(User::age, 99),
                Factory.named("address").attr("city", "Oslo"));
        assertThat(I.blueprint(User.class).untyped().factory()).isEqualTo("member");
        assertThat(I.blueprint("elder", User.class).create().age()).isEqualTo(99);
        assertThat(I.have(Address.class).city()).isEqualTo("Oslo");
        assertThatThrownBy(() -> I.have(Post.class)).hasMessageContaining("Register Factory.of(Post.class)");
        assertThatThrownBy(() -> open(member, Factory.of("guest", User.class)).have(User.class))
                .hasMessageContaining("[member, guest]");
    }

    @Test
    void aRecordThatCannotBeConvertedIsStillCleanedUp() {
        assertThatThrownBy(() -> open(Factory.of(User.class)).have(User.class, Map.of("age", "old")))
                .hasMessageContaining("at \"age\"");
        assertThat(stored).hasSize(1);
    }

    @Test
    void onlyAReferenceToAnAccessorNamesAnAttribute() {
        Factory user = Factory.of(User.class);
        assertThatThrownBy(() -> user.attr((User u) -> u.address().city(), "x"))
                .hasMessageContaining("not by a lambda");
        assertThatThrownBy(() -> user.attr(User::hashCode, 1)).hasMessageContaining("User::hashCode reads no property");
        assertThatThrownBy(() -> open(user.required(User::email)).have(User.class))
                .hasMessageContaining("requires [email]");
        assertThat(user.without(User::address).attributeNames())
                .containsExactly("id", "firstName", "lastName", "email", "age");
    }
}
