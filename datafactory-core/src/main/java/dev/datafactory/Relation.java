package dev.datafactory;

import com.google.errorprone.annotations.CheckReturnValue;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The details of a {@code belongsTo}, {@code hasMany} or {@code embeds}. Immutable.
 *
 * <pre>{@code
 * post.belongsTo("authorName", "user", r -> r.as("author").field("username").trait("admin"))
 * }</pre>
 */
@CheckReturnValue
public final class Relation {
    static final Relation DEFAULT = new Relation();

    // Set only on a fresh copy, before it is returned.
    Request request = Request.of("");

    @Nullable
    String alias;

    @Nullable
    String field;

    @Nullable
    String via;

    Map<String, String> also = Map.of();

    @Nullable
    Function<Gen, ? extends List<?>> existing;

    boolean optional;
    boolean shared;
    boolean later;

    private Relation() {}

    private Relation change(Consumer<Relation> edit) {
        Relation copy = new Relation();
        copy.request = request;
        copy.alias = alias;
        copy.field = field;
        copy.via = via;
        copy.also = also;
        copy.existing = existing;
        copy.optional = optional;
        copy.shared = shared;
        copy.later = later;
        edit.accept(copy);
        return copy;
    }

    /** Names a parent, for {@link DataRecord#related} and for overrides. The default is its factory's name. */
    public Relation as(String name) {
        return change(r -> r.alias = name);
    }

    /** Takes this field of the parent instead of its id. */
    public Relation field(String path) {
        return change(r -> r.field = path);
    }

    /** Fills a further attribute from the same parent, as a composite key needs. */
    public Relation also(String attribute, String parentField) {
        Map<String, String> more = new LinkedHashMap<>(also);
        more.put(attribute, parentField);
        return change(r -> r.also = Collections.unmodifiableMap(more));
    }

    /** For {@code hasMany}: the children's attribute that refers back. Needed unless exactly one does. */
    public Relation via(String attribute) {
        return change(r -> r.via = attribute);
    }

    /** Applies traits to the related records. */
    public Relation trait(String... names) {
        return change(r -> r.request = request.traits(Arguments.names(names, "A trait's name")));
    }

    /** Overrides an attribute of the related records. */
    public Relation with(String path, @Nullable Object value) {
        return change(r -> r.request = request.with(path, value));
    }

    /** Overrides an attribute of the related records with a generator. */
    public Relation with(String path, @Nullable Generator generator) {
        return with(path, (Object) generator);
    }

    /** The relation exists only when a call overrides it or names it in {@link Blueprint#include}. */
    public Relation optional() {
        return change(r -> r.optional = true);
    }

    /** Within one call, all shared relations to this factory get the same parent: the one given, or else one new. */
    public Relation shared() {
        return change(r -> r.shared = true);
    }

    /**
     * Picks the parent from records that exist already, and never deletes it. The function runs for each record that
     * is created, and returns {@link DataRecord}s, maps or plain ids. {@link Blueprint#build()} does not call it.
     */
    public Relation existing(Function<Gen, ? extends List<?>> candidates) {
        return change(r -> r.existing = candidates);
    }

    /**
     * For a cycle that may be null at first: this record is created without the parent, the parent is created with its
     * references back, and this record is then updated. The store must support updates, as tables do.
     */
    public Relation later() {
        return change(r -> r.later = true);
    }
}
