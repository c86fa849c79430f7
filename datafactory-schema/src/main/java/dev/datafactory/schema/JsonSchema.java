package dev.datafactory.schema;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.errorprone.annotations.CheckReturnValue;
import com.networknt.schema.SpecificationVersion;
import dev.datafactory.DataFactoryException;
import dev.datafactory.Factory;
import dev.datafactory.Generator;
import java.util.List;
import java.util.Set;

/**
 * A JSON Schema with settings, from {@link Schemas#read}. Immutable and thread-safe, as is all that it returns.
 *
 * <p>The validator checks every value. Where none is found, generating fails with the path of the schema at fault.
 */
@CheckReturnValue
public final class JsonSchema {
    private final Source source;
    private final Style style;

    JsonSchema(Source source, Style style) {
        this.source = source;
        this.style = style;
    }

    /** Makes the values of a {@code format}, be it a custom or a standard one. They must meet the other keywords. */
    public JsonSchema format(String name, Generator generator) {
        return new JsonSchema(source, style.format(name, generator));
    }

    /** Lets a {@code $ref} be fetched from these hosts. Without this, nothing is fetched. */
    public JsonSchema allowRemoteRefs(String... hosts) {
        return new JsonSchema(source, style.remote(hosts));
    }

    /** Leaves out optional properties, at every depth. */
    public JsonSchema requiredOnly() {
        return new JsonSchema(source, style.onlyRequired());
    }

    /**
     * A factory with an attribute for each property that is not read-only. Its option {@code $break} takes a constraint,
     * as {@link #breaking} does.
     *
     * @throws DataFactoryException if the schema is not valid, or does not describe an object
     */
    public Factory factory(String name) {
        Node root = load();
        if (!new Outline(List.of(root)).describes(Kind.OBJECT)) {
            throw new DataFactoryException(
                    "The schema " + source
                            + " does not describe an object, so it cannot be a factory. Use Schemas.value(...) for one attribute.");
        }
        return new Attributes(name, root, style.purpose(Style.Purpose.RECORD), Set.of()).factory();
    }

    /**
     * A generator of valid values, of any type.
     *
     * @throws DataFactoryException if the schema is not valid
     */
    public Generator value() {
        Node root = load();
        return g -> {
            Solver solver = new Solver(g, style, root);
            return Attributes.generate(root, () -> solver.solve(solver.root("", "", List.of(root))));
        };
    }

    /**
     * A generator of values that break this constraint and no other. It fails if the schema has no such constraint, or
     * if it cannot be broken alone.
     *
     * @param constraint the dotted path of a value, then a keyword: {@code age.minimum}, {@code email.required},
     *     {@code tags.0.pattern}, or {@code maxItems} for the whole value
     */
    public Generator breaking(String constraint) {
        Node root = load();
        return g -> Attributes.generate(root, new Breaker(new Solver(g, style, root), root, constraint)::make);
    }

    private Node load() {
        JsonNode tree = source.parse();
        SpecificationVersion draft = Drafts.of(tree);
        if (!tree.has("$schema") || SpecificationVersion.fromSchemaNode(tree).isPresent()) {
            // Checked before it is compiled, since the meta-schema's message is the more exact.
            SchemaSet.requireValid(
                    tree, SpecificationVersion.fromSchemaNode(tree).orElse(draft), source + "#");
        }
        SchemaSet set = new SchemaSet(new Documents(source, tree, style.remoteHosts(), document -> {}), draft);
        Node root = set.at(source.uri(), List.of(), tree);
        set.check(root);
        return root;
    }

    @Override
    public String toString() {
        return "JSON Schema " + source;
    }
}
