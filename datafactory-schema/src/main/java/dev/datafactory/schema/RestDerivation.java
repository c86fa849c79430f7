package dev.datafactory.schema;

import dev.datafactory.DataFactoryException;
import dev.datafactory.rest.RestApi;
import dev.datafactory.rest.RestResource;
import dev.datafactory.rest.internal.Channel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Derives the factories of a whole description, and knows how its resources refer to each other. */
final class RestDerivation {
    final RestApi rest;
    final Style style;

    private final Pairing pairing;
    private final Parents parents;
    private final Map<String, Resource> byMember = new HashMap<>();
    private final Map<Node, String> byType = new HashMap<>();
    /** By a create and one of its inputs, the parent that a link says it comes from. */
    private final Map<List<Object>, Parents.Parent> linked = new HashMap<>();

    private final Operations operations;

    RestDerivation(Operations operations, RestApi rest, Style style) {
        this.operations = operations;
        this.rest = rest;
        this.style = style;
        this.pairing = new Pairing(operations);
        List<Parents.Candidate> candidates = new ArrayList<>();
        for (Resource resource : pairing.resources) {
            if (resource.member != null) {
                byMember.putIfAbsent(
                        resource.member.operation().shape().replaceFirst("/(delete|remove)$", ""), resource);
            }
            Node type = resource.answered.named();
            if (type != null) {
                byType.merge(
                        type, resource.name, (first, second) -> first.length() <= second.length() ? first : second);
            }
            candidates.add(new Parents.Candidate(
                    resource.name,
                    resource.noun,
                    resource.scope(),
                    resource.id.isEmpty() ? "id" : resource.id,
                    resource.answeredProperties.keySet()));
            noteLinks(resource);
        }
        this.parents = new Parents(candidates);
    }

    private void noteLinks(Resource parent) {
        for (Operations.Link link : operations.links(parent.create)) {
            for (String input : link.inputs().keySet()) {
                String path = link.field(input);
                String field = path == null ? null : LinkedRoutes.inRecord(parent, path);
                if (field != null && !link.target().equals(parent.create)) {
                    linked.merge(
                            List.of(link.target(), input),
                            new Parents.Parent(
                                    input, parent.name, parent.noun, field.equals(parent.id) ? "" : field, false),
                            (first, second) -> first.field().isEmpty() ? first : second);
                }
            }
        }
    }

    Derived<RestResource> derive(String source) {
        Map<String, Derivation<RestResource>> made = new LinkedHashMap<>();
        List<String> skipped = new ArrayList<>(pairing.skipped);
        for (Resource resource : pairing.resources) {
            try {
                made.put(
                        resource.name,
                        SchemaSet.guarded(
                                resource.create.spot.toString(), () -> new RestFactory(resource, this).make()));
            } catch (DataFactoryException e) {
                skipped.add(resource.create + ": " + e.getMessage());
            }
        }
        return Derived.of(source, made, skipped, "r -> r.delete(method, path)");
    }

    /** The attributes of a parent's placeholders, if a child's path starts with the same ones. */
    List<String> scopeAttributes(String parent, Resource child) {
        return pairing.resources.stream()
                .filter(one -> one.name.equals(parent) && child.collection.startsWith(one.scope()))
                .findFirst()
                .map(one -> pathAttributes(one).subList(0, one.scope().split("\\{}", -1).length - 1))
                .orElse(List.of());
    }

    boolean hasHeader(String name) {
        return Channel.of(rest).hasHeader(name);
    }

    /** The resource whose own path ends at this placeholder of a create's path. */
    @Nullable
    Resource pathParent(Resource child, int placeholder) {
        String shape = child.create.shape();
        int end = 0;
        for (int i = 0; i <= placeholder; i++) {
            end = shape.indexOf("{}", end) + 2;
        }
        Resource parent = byMember.get(shape.substring(0, end));
        return child.equals(parent) || (parent != null && parent.create.shape().length() >= shape.length())
                ? null
                : parent;
    }

    /**
     * The attribute for each placeholder of a create's path. One is renamed where a field of the record would take its
     * place and so send the delete elsewhere: the {@code id} of {@code /posts/{id}/comments} becomes {@code postId}.
     */
    List<String> pathAttributes(Resource resource) {
        List<String> names = new ArrayList<>();
        List<String> placeholders = resource.create.placeholders();
        String[] before = resource.create.shape().split("\\{}", -1);
        for (int i = 0; i < placeholders.size(); i++) {
            String name = placeholders.get(i).replaceAll("[.\\[\\]]", "_");
            String noun = Nouns.singular(Nouns.camel(before[i].replaceFirst(".*/(?=.)", "")));
            Outline field = resource.answeredProperties.getOrDefault(name, resource.sentProperties.get(name));
            boolean ownKey = resource.create.method.equals("PUT") && i == placeholders.size() - 1;
            boolean qualified = !noun.isEmpty() && Nouns.key(name).startsWith(Nouns.key(noun));
            boolean clashes = names.contains(name)
                    || (field != null && !Resource.isPlain(field))
                    || (!ownKey && (name.equals(resource.id) || (!qualified && (name.equals("id") || field != null))));
            names.add(clashes ? Nouns.camel((qualified || noun.isEmpty() ? "path" : noun) + " " + name) : name);
        }
        return names;
    }

    /** The field of a record that fills each placeholder of its own path. */
    List<String> memberFields(Resource resource) {
        Resource.Route member = Objects.requireNonNull(resource.member);
        List<String> outer = pathAttributes(resource);
        return member.operation().placeholders().stream()
                .map(name -> field(member, name, outer))
                .toList();
    }

    static String field(Resource.Route route, String parameter, List<String> outer) {
        String input = route.inputs().getOrDefault(parameter, parameter);
        if (input.startsWith(Resource.Route.OUTER)) {
            return outer.get(Integer.parseInt(input.substring(Resource.Route.OUTER.length())));
        }
        return input.equals(Resource.Route.ID) ? "id" : input;
    }

    /** The parent that a link, or else its name, gives to an input of a create. */
    Parents.@Nullable Parent parentOf(Resource child, String attribute, String input, Set<String> required) {
        Parents.Parent link = linked.get(List.of(child.create, input));
        if (link != null) {
            return new Parents.Parent(
                    attribute,
                    link.factory(),
                    link.alias(),
                    link.field(),
                    !required.isEmpty() && !required.contains(attribute));
        }
        return parents.of(child.name, child.collection, attribute, required, stem -> {
            Outline object = child.answeredProperties.get(Nouns.find(child.answeredProperties.keySet(), stem));
            return object == null ? null : byType.get(object.named());
        });
    }
}
