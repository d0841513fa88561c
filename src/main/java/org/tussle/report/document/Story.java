package org.tussle.report.document;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;

/**
 * A result in brief: what the terminal prints, and what the report opens with.
 *
 * @param answer a sentence or two that answer the command's question
 * @param heading what was run
 * @param key what the words of the answer and the table mean, each as "word: meaning"
 * @param support sentences on the evidence, and on what limits it
 */
public record Story(String answer, String heading, Table table, List<String> key, List<String> support) {
    private static final int WIDTH = 100;

    public String asText() {
        return Stream.of(
                        wrapped(answer),
                        wrapped(heading) + (table.rows().isEmpty() ? "" : table.asText()),
                        key.stream().map(line -> wrapped(line, "  ", "    ")).collect(joining()),
                        support.stream().map(Story::wrapped).collect(joining()))
                .filter(part -> !part.isEmpty())
                .collect(joining("\n"));
    }

    /** Later lines of a paragraph are indented. */
    public static String wrapped(String paragraph) {
        return wrapped(paragraph, "", "  ");
    }

    private static String wrapped(String paragraph, String first, String later) {
        StringBuilder text = new StringBuilder();
        int column = 0;
        for (String word : paragraph.split("\\s+", -1)) {
            boolean breaks = column > 0 && column + word.length() >= WIDTH;
            text.append(column == 0 ? first : breaks ? "\n" + later : " ").append(word);
            column = (column == 0 ? first.length() : breaks ? later.length() : column + 1) + word.length();
        }
        return text.append('\n').toString();
    }
}
