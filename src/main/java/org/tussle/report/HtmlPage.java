package org.tussle.report;

import static java.util.stream.Collectors.joining;
import static org.tussle.report.plot.Markup.escape;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.tussle.report.document.Report;
import org.tussle.report.document.Section;
import org.tussle.report.document.Story;
import org.tussle.report.document.Table;
import org.tussle.report.math.Equation;
import org.tussle.report.math.Formulas;
import org.tussle.report.math.MathMl;
import org.tussle.report.plot.Plot;
import org.tussle.report.plot.Svg;
import org.tussle.scenario.Scenario;
import org.tussle.support.Numbers;

/** The report as one page that needs nothing else: no scripts, no fonts and no network. */
final class HtmlPage {
    /** Plots past this much are linked and not shown, which keeps any page under 5 MB. */
    private static final int MAX_CHARACTERS = 3_500_000;

    private static final int MAX_PARAMETERS = 40;
    private static final int MAX_OPENING_ROWS = 12;

    private static final Map<String, String> BADGES = Map.of(
            "agrees",
            "good",
            "converges",
            "good",
            "stable",
            "good",
            "disagrees",
            "bad",
            "levels-off",
            "bad",
            "failed",
            "bad",
            "undecided",
            "open",
            "unavailable",
            "open");

    private final StringBuilder html = new StringBuilder();
    private final Map<String, String> plots = new LinkedHashMap<>();

    HtmlPage(Report report, Story story, String command, String scenario) {
        Scenario about = report.model().scenario();
        html.append(
                        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n")
                .append(
                        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n");
        element("title", "", about.name() + " - Tussle");
        html.append("<style>\n").append(Resources.text("report.css")).append("</style>\n</head>\n<body>\n");
        element("h1", "", about.name());
        element("p", "quiet", story.heading().replaceFirst("^" + Pattern.quote(about.name() + ": "), ""));
        html.append("<div class=\"story\">\n");
        element("p", "answer", story.answer());
        // A long table would push the first plots off the screen.
        boolean brief = story.table().rows().size() <= MAX_OPENING_ROWS;
        if (brief) {
            table(story.table());
        }
        story.key().forEach(line -> element("p", "key", line));
        story.support().forEach(sentence -> element("p", "", sentence));
        html.append("</div>\n");
        element("p", "", about.description());
        element("p", "quiet", about.source().isEmpty() ? "" : "Source: " + about.source());
        element("p", "quiet", parameters(report));
        List<Section> sections = new ArrayList<>(report.sections());
        if (!brief) {
            sections.add(Math.min(1, sections.size()), Section.of("In figures").add(story.table()));
        }
        sections.add(EquationsSection.of(report.model()));
        sections.forEach(this::section);
        element("h2", "", "Repeat this");
        element("p", "", "In the folder of this report, with Tussle " + Resources.version() + ":");
        element("pre", "", command);
        html.append("<details>\n<summary>scenario.yaml</summary>\n");
        element("pre", "", scenario.length() < 200_000 ? scenario : "It is too long to show here.");
        html.append("</details>\n</body>\n</html>\n");
    }

    String text() {
        return html.toString();
    }

    /** Each plot's SVG, by its file's name. */
    Map<String, String> plots() {
        return plots;
    }

    /** Without these, two reports of one scenario could not be told apart. */
    private static String parameters(Report report) {
        Scenario scenario = report.model().scenario();
        String values = scenario.parameters().entrySet().stream()
                .filter(each -> !report.varies(each.getKey()))
                .limit(MAX_PARAMETERS)
                .map(each -> each.getKey() + " = " + Numbers.rounded(each.getValue(), 6))
                .collect(joining(", "));
        return values.isEmpty()
                ? ""
                : "Parameters" + (scenario.changes().isEmpty() ? ": " : " before any changes: ") + values
                        + (scenario.parameters().size() > MAX_PARAMETERS ? ", ..." : "");
    }

    private void section(Section section) {
        element("h2", "", section.heading());
        section.paragraphs().forEach(paragraph -> element("p", "", paragraph));
        formulas(section.formulas());
        section.tables().forEach(this::table);
        html.append("<div class=\"figures\">\n");
        for (Plot plot : section.plots()) {
            String id = plot.id();
            for (int copy = 2; plots.containsKey("plots/" + id + ".svg"); copy++) {
                id = plot.id() + "-" + copy;
            }
            String svg = Svg.of(plot, id);
            plots.put("plots/" + id + ".svg", svg);
            html.append("<figure>\n")
                    .append(html.length() + svg.length() < MAX_CHARACTERS ? svg : "")
                    .append("<figcaption>")
                    .append(escape(plot.caption()))
                    .append(" <a href=\"plots/")
                    .append(id)
                    .append(".svg\">Open as SVG</a></figcaption>\n</figure>\n");
        }
        html.append("</div>\n");
    }

    private void formulas(List<Formulas> blocks) {
        MathMl math = new MathMl(blocks);
        for (Formulas block : blocks) {
            element("p", "", block.caption());
            html.append("<div class=\"equations\">\n");
            for (Equation equation : block.equations()) {
                html.append("<div>").append(math.left(equation)).append("</div><div>");
                math.right(equation).forEach(html::append);
                html.append("</div>\n");
            }
            html.append("</div>\n");
        }
    }

    private void table(Table table) {
        if (table.rows().isEmpty()) {
            return;
        }
        html.append("<div class=\"table\"><table>\n<tr>");
        table.headings()
                .forEach(heading -> html.append("<th>").append(escape(heading)).append("</th>"));
        for (List<String> row : table.rows()) {
            html.append("</tr>\n<tr>");
            for (int column = 0; column < row.size(); column++) {
                String badge = column == 0 ? null : BADGES.get(row.get(column));
                html.append("<td>")
                        .append(
                                badge == null
                                        ? escape(row.get(column))
                                        : "<span class=\"" + badge + "\">" + escape(row.get(column)) + "</span>")
                        .append("</td>");
            }
        }
        html.append("</tr>\n</table></div>\n");
    }

    private void element(String tag, String style, String text) {
        if (!text.isEmpty()) {
            html.append('<')
                    .append(tag)
                    .append(style.isEmpty() ? "" : " class=\"" + style + "\"")
                    .append('>')
                    .append(escape(text))
                    .append("</")
                    .append(tag)
                    .append(">\n");
        }
    }
}
