package org.tussle.report.document;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A small table of text, for the terminal or a page. */
public record Table(List<String> headings, List<List<String>> rows) {
    public static Table of(String... headings) {
        return of(List.of(headings));
    }

    public static Table of(List<String> headings) {
        return new Table(headings, new ArrayList<>());
    }

    public static Table of(List<String> first, List<String> later) {
        return of(joined(first, later));
    }

    public void add(String... cells) {
        add(List.of(cells));
    }

    /** Cells past the last heading are left out. */
    public void add(List<String> cells) {
        rows.add(cells.subList(0, headings.size()));
    }

    public void add(List<String> first, List<String> later) {
        add(joined(first, later));
    }

    public Table firstColumns(int count) {
        Table narrow = of(headings.subList(0, count));
        rows.forEach(narrow::add);
        return narrow;
    }

    /** In aligned columns, with a line break after each row. */
    public String asText() {
        List<List<String>> all = joined(List.of(headings), rows);
        int[] widths = new int[headings.size()];
        all.forEach(row ->
                Arrays.setAll(widths, c -> Math.max(widths[c], row.get(c).length())));
        StringBuilder text = new StringBuilder();
        for (List<String> row : all) {
            IntFunction<String> cell =
                    c -> row.get(c) + " ".repeat(widths[c] - row.get(c).length());
            text.append(IntStream.range(0, widths.length)
                            .mapToObj(cell)
                            .collect(joining("   ", "  ", ""))
                            .stripTrailing())
                    .append('\n');
        }
        return text.toString();
    }

    private static <T> List<T> joined(List<T> first, List<T> later) {
        return Stream.concat(first.stream(), later.stream()).toList();
    }
}
