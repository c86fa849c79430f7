package dev.datafactory.schema;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.ExecutionContext;
import dev.datafactory.DataFactoryException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Asks the validator about values, and bounds the work that goes into one generated value. Not thread-safe. */
final class Judge {
    private final Node root;
    private long work;
    private @Nullable Unmet last;

    Judge(Node root) {
        this.root = root;
    }

    /** An object that lacks required properties on purpose, because they are read-only. */
    // ObjectNode narrows the generic return type of deepCopy, which every subclass is warned about.
    @SuppressWarnings("unchecked")
    static final class Partial extends ObjectNode {
        private static final long serialVersionUID = 1L;

        final transient Set<String> withheld = new HashSet<>();

        Partial() {
            super(JsonNodes.NODES);
        }
    }

    /** Notes a failure, which explains best why the work may run out. */
    void note(Unmet failure) {
        last = failure;
    }

    void spend(long amount) {
        work += amount;
        if (work > Limits.WORK) {
            throw new SchemaSet.Invalid(
                    "Gave up on the schema at " + root + ": a value takes more work than the limit allows. "
                            + (last == null ? "" : "The last obstacle was at " + last.getMessage() + ". ")
                            + "Simplify the schema, or override the attribute.");
        }
    }

    boolean accepts(Node node, JsonNode value) {
        return errors(node, value).isEmpty();
    }

    List<com.networknt.schema.Error> errors(Node node, JsonNode value) {
        ExecutionContext context =
                new ExecutionContext(node.schema.createExecutionContext().getExecutionConfig()) {
                    @Override
                    public void evaluationPathAddLast(String keyword) {
                        spend(1);
                        if (getEvaluationSchema().size() > Limits.SCHEMA_DEPTH) {
                            throw endless(node);
                        }
                        super.evaluationPathAddLast(keyword);
                    }

                    @Override
                    public void addError(com.networknt.schema.Error error) {
                        if (!("required".equals(error.getKeyword())
                                && error.getInstanceNode() instanceof Partial object
                                && object.withheld.contains(error.getProperty()))) {
                            spend(10);
                            super.addError(error);
                        }
                    }
                };
        node.schema.validate(context, value);
        return context.getErrors();
    }

    static DataFactoryException endless(Node node) {
        return new SchemaSet.Invalid("The schema at " + node + " refers to itself without end, or through over "
                + Limits.SCHEMA_DEPTH + " schemas. Break the loop of $ref.");
    }
}
