package dev.datafactory.internal.report;

import dev.datafactory.internal.report.TestEntry.Item;
import dev.datafactory.internal.report.TestEntry.Outcome;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Renders a report as one page, which loads nothing and is complete without its script. */
final class ReportPage {
    private static final int MAX_LISTED = 200;

    private final StringBuilder html = new StringBuilder();

    private ReportPage() {}

    static String render(Report report) throws IOException {
        ReportPage page = new ReportPage();
        page.overview(report);
        page.tests(report.tests());
        try (InputStream template = Objects.requireNonNull(ReportPage.class.getResourceAsStream("page.html"))) {
            return new String(template.readAllBytes(), StandardCharsets.UTF_8).replace("<!--report-->", page.html);
        }
    }

    private void overview(Report report) {
        long leaked = report.count(Item::leak);
        long kept = report.count(Item::isKept);
        String finished = report.tests().stream()
                .map(TestEntry::finished)
                .max(Comparator.naturalOrder())
                .orElse("");
        add(
                "<header><p class=\"muted\">DataFactory run report · ?</p>",
                finished.replace("T", " ").replace("Z", " UTC"));
        if (leaked > 0) {
            add("<h1 class=\"leaked\">? may be left behind</h1>", counted(leaked, "record"));
            add("<p>Once the cause is fixed, <code>factories.sweep()</code> removes what it can verify.</p>");
        } else if (report.unreadable() > 0 || report.killed() > 0) {
            add("<h1 class=\"warned\">No leak is known, but the report is incomplete</h1>");
        } else {
            add("<h1 class=\"clean\">Nothing leaked</h1>");
        }
        if (report.killed() > 0) {
            add(
                    "<p class=\"note warned\">? died without cleaning up. Run <code>factories.sweep()</code>.</p>",
                    counted(report.killed(), "JVM"));
        }
        if (report.unreadable() > 0) {
            add(
                    "<p class=\"note warned\">? could not be read. A JVM was killed as it"
                            + " wrote, or runs another release.</p>",
                    counted(report.unreadable(), "line"));
        }
        add("</header>\n<dl>");
        figure("Tests", number(report.tests().size()), "");
        figure("Records", number(report.count(item -> true)), "");
        figure("Deleted", number(report.count(Item::isDeleted)), "");
        figure("Kept", number(kept), kept > 0 ? "kept" : "");
        figure("Leaked", number(leaked), leaked > 0 ? "leaked" : "");
        figure("Seeding", time(report.seedingMillis()), "");
        figure("Cleanup", time(report.cleanupMillis()), "");
        add("</dl>\n");
    }

    private void figure(String name, String value, String style) {
        add("<div class=\"?\"><dt>?</dt><dd>?</dd></div>", style, name, value);
    }

    private void tests(List<TestEntry> tests) {
        add(
                "<input type=\"search\" aria-label=\"Filter\" placeholder=\"Filter by test, factory, id or outcome\" hidden>\n");
        add("<section><div class=\"row muted\" aria-hidden=\"true\"><span>Outcome</span><span>Test</span>"
                + "<span>Records</span><span>Seeding</span><span>Cleanup</span></div>\n");
        tests.forEach(this::test);
        add("<p id=\"none\" class=\"muted\" hidden>No test matches.</p></section>");
    }

    private void test(TestEntry test) {
        Outcome outcome = test.outcome();
        add(outcome == Outcome.LEAKED ? "<details open>" : "<details>");
        add(
                "<summary class=\"row\"><span class=\"badge ?\">?</span> <b>?</b> <span class=\"muted\">?</span>"
                        + " <span>?</span> <span>?</span></summary>\n<div class=\"body\">",
                outcome.word(),
                outcome.word(),
                test.test(),
                byFactory(test.records()),
                time(test.seedingMillis()),
                time(test.cleanupMillis()));
        if (test.failure() != null) {
            add("<p class=\"note failed\">?</p>", test.failure());
        }
        test.warnings().forEach(warning -> add("<p class=\"note warned\">?</p>", warning));
        if (!test.records().isEmpty()) {
            records(test.records());
        }
        add(
                "<p class=\"replay\"><span class=\"muted\">Replay</span> <code>?</code></p></div></details>\n",
                test.replay());
    }

    private void records(List<Item> records) {
        add("<table><thead><tr><th>Factory<th>Id<th>State<th>Detail</thead>");
        records.stream()
                .sorted(Comparator.comparing((Item item) -> !item.leak()).thenComparing(Item::isDeleted))
                .limit(MAX_LISTED)
                .forEach(item -> add(
                        "<tr><td>? <td>? <td class=\"?\">? <td>?\n",
                        item.factory(),
                        item.id().isEmpty() ? "unknown" : item.id(),
                        item.leak() ? "leaked" : item.isKept() ? "kept" : "muted",
                        item.state().replace('_', ' '),
                        item.detail()));
        add("</table>");
        if (records.size() > MAX_LISTED) {
            add("<p class=\"muted\">And ? more, which report.json lists.</p>", number(records.size() - MAX_LISTED));
        }
    }

    private static String byFactory(List<Item> records) {
        Map<String, Long> counts = records.stream()
                .collect(Collectors.groupingBy(Item::factory, LinkedHashMap::new, Collectors.counting()));
        return counts.isEmpty()
                ? "none"
                : counts.entrySet().stream()
                        .map(count ->
                                count.getKey() + (count.getValue() > 1 ? "\u00a0×" + number(count.getValue()) : ""))
                        .collect(Collectors.joining(", "));
    }

    private static String counted(long count, String noun) {
        return number(count) + " " + noun + (count == 1 ? "" : "s");
    }

    private static String number(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    private static String time(long millis) {
        return millis < 1000 ? millis + " ms" : String.format(Locale.ROOT, "%,.1f s", millis / 1000.0);
    }

    /** The only way onto the page: constant markup, in which each question mark stands for a text to escape. */
    private void add(String markup, String... texts) {
        int from = 0;
        for (String text : texts) {
            int slot = markup.indexOf('?', from);
            html.append(markup, from, slot);
            text.chars().forEach(this::escape);
            from = slot + 1;
        }
        html.append(markup, from, markup.length());
    }

    private void escape(int c) {
        if ("<>&\"'".indexOf(c) >= 0) {
            html.append("&#").append(c).append(';');
        } else {
            html.append(Character.isISOControl(c) && !Character.isWhitespace(c) ? '\uFFFD' : (char) c);
        }
    }
}
