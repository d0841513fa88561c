package org.tussle.report.document;

import java.io.Writer;
import java.util.List;
import org.tussle.support.Io;
import org.tussle.support.Numbers;

/** Writes CSV row by row. Text that a spreadsheet would run as a formula gets an apostrophe in front. */
public final class Csv {
    /** The solvers are good to about ten digits, and more than these would be noise. */
    public static final int SOLVED_DIGITS = 12;

    private final Writer out;
    private final StringBuilder row = new StringBuilder();

    public Csv(Writer out, List<String> headings) {
        this.out = out;
        headings.forEach(this::text);
        end();
    }

    public Csv(Writer out, String... headings) {
        this(out, List.of(headings));
    }

    public Csv text(String text) {
        String safe = !text.isEmpty() && "=+-@\t\r\n".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
        boolean quoted = safe.chars().anyMatch(c -> c == ',' || c == '"' || c == ';' || c < ' ');
        return numeral(quoted ? '"' + safe.replace("\"", "\"\"") + '"' : safe);
    }

    /** A number that is not finite leaves the cell empty. */
    public Csv number(double value) {
        return numeral(Double.isFinite(value) ? Numbers.exact(value) : "");
    }

    public Csv number(double value, int digits) {
        return number(Numbers.significant(value, digits));
    }

    public Csv blanks(int cells) {
        return numeral(",".repeat(cells - 1));
    }

    /** A number that is already written. */
    public Csv numeral(String number) {
        row.append(number).append(',');
        return this;
    }

    public void end() {
        row.setCharAt(row.length() - 1, '\n');
        Io.run(() -> out.append(row));
        row.setLength(0);
    }
}
