package org.tussle.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A small table of text, for the terminal or a page. */
public record Table(List<String> headings, List<List<String>> rows) {
    public static Table of(String... headings) {
        return new Table(List.of(headings), new ArrayList<>());
    }

    public void add(String... cells) {
        rows.add(List.of(cells));
    }

    Table firstColumns(int count) {
        return new Table(
                headings.subList(0, count),
                rows.stream().map(row -> row.subList(0, count)).collect(Collectors.toCollection(ArrayList::new)));
    }

    /** In aligned columns, with a line break after each row. */
    public String asText() {
        List<List<String>> all =
                Stream.concat(Stream.of(headings), rows.stream()).toList();
        int[] widths = IntStream.range(0, headings.size())
                .map(column -> all.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        return all.stream()
                .map(row -> IntStream.range(0, widths.length)
                                .mapToObj(column -> row.get(column)
                                        + " "
                                                .repeat(widths[column]
                                                        - row.get(column).length()))
                                .collect(joining("   ", "  ", ""))
                                .stripTrailing()
                        + "\n")
                .collect(joining());
    }
}
