package org.tussle.report.document;

import java.util.ArrayList;
import java.util.List;
import org.tussle.report.math.Formulas;
import org.tussle.report.plot.Plot;

/** One part of the report's page. Its paragraphs come first, then its formulas, its tables and its plots. */
public record Section(
        String heading, List<String> paragraphs, List<Formulas> formulas, List<Table> tables, List<Plot> plots) {
    public static Section of(String heading) {
        return new Section(heading, new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    }

    public Section say(String paragraph) {
        return say(List.of(paragraph));
    }

    public Section say(List<String> more) {
        paragraphs.addAll(more);
        return this;
    }

    public Section add(Table table) {
        tables.add(table);
        return this;
    }

    public Section add(Plot... more) {
        return add(List.of(more));
    }

    public Section add(List<Plot> more) {
        plots.addAll(more);
        return this;
    }
}
