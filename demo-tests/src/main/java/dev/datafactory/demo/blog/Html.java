package dev.datafactory.demo.blog;

import java.util.Collection;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Markup that is safe to send. Any other value is escaped as it is put into a template's {@code {{slot}}}. */
record Html(String markup) {
    static final Html NONE = new Html("");
    private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

    static Html of(String template, Map<String, ?> values) {
        return new Html(
                SLOT.matcher(template).replaceAll(slot -> Matcher.quoteReplacement(render(values.get(slot.group(1))))));
    }

    static Html page(String name, Map<String, ?> values) {
        return of(Resources.text("pages/" + name + ".html"), values);
    }

    private static String render(@Nullable Object value) {
        if (value instanceof Html html) {
            return html.markup;
        } else if (value instanceof Collection<?> parts) {
            return parts.stream().map(Html::render).collect(Collectors.joining("\n"));
        }
        return value == null
                ? ""
                : value.toString()
                        .replace("&", "&amp;")
                        .replace("<", "&lt;")
                        .replace(">", "&gt;")
                        .replace("\"", "&quot;");
    }
}
