package org.tussle.scenario;

import java.util.Locale;

/** Where a value came from: a line and column of a file, both from 1, or line 0 for an option. */
public record Position(String file, String text, int line, int column) {
    private static final int SHOWN = 110;

    /** A place that has no lines, such as an option of the command. */
    public static Position of(String place) {
        return new Position(place, "", 0, 0);
    }

    Position at(int otherLine, int otherColumn) {
        return new Position(file, text, otherLine, otherColumn);
    }

    Position atOffset(int offset) {
        String before = text.substring(0, Math.max(0, offset));
        return at(before.split("\n", -1).length, before.length() - before.lastIndexOf('\n'));
    }

    Position shifted(int columns) {
        return at(line, column + columns);
    }

    String sourceLine() {
        return line == 0 ? "" : text.lines().skip(line - 1L).findFirst().orElse("");
    }

    /** The line itself, with a caret under the column. */
    String excerpt() {
        String source = sourceLine().replaceAll("\\p{Cc}", " ");
        if (source.isBlank()) {
            return "";
        }
        int caret = Math.max(0, Math.min(column - 1, source.length()));
        int from = source.length() <= SHOWN ? 0 : Math.max(0, caret - SHOWN / 2);
        int to = Math.min(source.length(), from + SHOWN);
        String before = from > 0 ? "..." : "";
        return String.format(
                Locale.ROOT,
                "\n%5d | %s%s%s\n      | %s^",
                line,
                before,
                source.substring(from, to),
                to < source.length() ? "..." : "",
                " ".repeat(before.length() + caret - from));
    }

    @Override
    public String toString() {
        return line == 0 ? file : file + ":" + line + ":" + column;
    }
}
