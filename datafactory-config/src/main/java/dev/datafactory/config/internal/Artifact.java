package dev.datafactory.config.internal;

/** The optional dependencies. A class that names one's types is loaded only after it was found here. */
enum Artifact {
    REST("rest-adapter", "dev.datafactory.rest.RestApi"),
    GRAPHQL("graphql-adapter", "dev.datafactory.graphql.GraphQlApi"),
    JDBC("jdbc-adapter", "dev.datafactory.jdbc.Database"),
    SCHEMA("datafactory-schema", "dev.datafactory.schema.Schemas");

    private final String id;
    private final String className;

    Artifact(String id, String className) {
        this.id = id;
        this.className = className;
    }

    /** Whether it is on the class path. If not, that is a problem of the node that needs it. */
    boolean isAvailable(Reading reading, Node user) {
        try {
            Class.forName(className, false, Artifact.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException e) {
            reading.problem(user, "this needs the artifact dev.datafactory:" + id + ". Add it to your dependencies.");
            return false;
        }
    }
}
