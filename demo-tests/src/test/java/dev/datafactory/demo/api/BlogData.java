package dev.datafactory.demo.api;

import dev.datafactory.Blueprint;
import dev.datafactory.DataRecord;
import dev.datafactory.TestData;

/** A typed builder of a user's own. A blueprint is immutable, so a record around it is all that it takes. */
record BlogData(TestData scope) {
    UserBuilder user() {
        return new UserBuilder(scope.blueprint("user"));
    }

    record UserBuilder(Blueprint blueprint) {
        UserBuilder withDefaults() {
            return new UserBuilder(blueprint.with("bio", "Writes about tests."));
        }

        UserBuilder withUsername(String username) {
            return new UserBuilder(blueprint.with("username", username));
        }

        DataRecord create() {
            return blueprint.create();
        }
    }
}
