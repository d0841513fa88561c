package org.tussle.report.math;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.tussle.report.plot.Markup;

/** Equations in LaTeX, with nothing beyond {@code amsmath}. */
public final class Latex extends Typesetter {
    /** A line is broken before the summand that would take it past this many printed characters. */
    private static final int LINE = 60;

    private static final Markup MARKUP = new Markup("\\,", "%s", "\\frac{%s}{%s}", "%s^{%s}", "%s_{%s}", "\\sqrt{%s}");

    private static final Map<String, String> SIGNS =
            Map.of("−", "-", "×", "\\times", "·", "\\cdot", "≤", "\\le", "≥", "\\ge", "≠", "\\ne", "∞", "\\infty");

    /** The renaming must give ASCII letters, digits, dots and underscores. */
    public Latex(Set<String> names, UnaryOperator<String> renaming) {
        super(MARKUP, names, renaming);
    }

    /** Text that can neither run a command nor fail to print. Other characters are shown by their code points. */
    public static String text(String text) {
        return text.codePoints()
                .mapToObj(c -> switch (c) {
                    case '#', '$', '%', '&', '_', '{', '}' -> "\\" + (char) c;
                    case '\\' -> "\\textbackslash{}";
                    case '^' -> "\\textasciicircum{}";
                    case '~' -> "\\textasciitilde{}";
                    case '<' -> "\\textless{}";
                    case '>' -> "\\textgreater{}";
                    case '|' -> "\\textbar{}";
                    case '–' -> "--";
                    case '\n', '\r', '\t' -> " ";
                    default ->
                        (c >= ' ' && c <= '~') || "àáâäçèéêëíîïñóôöøùúûüßåæÉÄÖÜÅØ".indexOf(c) >= 0
                                ? Character.toString(c)
                                : "[U+" + Integer.toHexString(c) + "]";
                })
                .collect(joining());
    }

    public String align(List<Equation> equations) {
        return equations.stream()
                .map(this::lines)
                .collect(joining(" \\\\\n", "\\begin{align*}\n", "\n\\end{align*}\n"));
    }

    /** A name and its value, in running text. */
    public String setting(String name, double value) {
        return "$" + name(name) + " = " + (value < 0 ? "-" : "") + number(Math.abs(value)) + "$";
    }

    private String lines(Equation equation) {
        StringBuilder text = new StringBuilder("  " + leftSide(equation) + " &");
        int width = 0;
        for (String piece : rightSide(equation)) {
            int printed = piece.replaceAll("\\\\[a-z]+|[{}_^ \\\\,]", "").length();
            if (width > 0 && width + printed > LINE) {
                text.append(" \\\\\n    &\\quad");
                width = 0;
            }
            text.append(piece);
            width += printed;
        }
        return text.toString();
    }

    @Override
    String identifier(String text) {
        if (text.length() > 1 || text.equals("_")) {
            return words(text);
        }
        return Greek.name(text.charAt(0))
                .map(name -> "{\\" + (name.equals("epsilon") ? "varepsilon" : name) + "}")
                .orElse(text);
    }

    @Override
    String words(String text) {
        return "\\mathrm{" + text(text).replace(" ", "\\ ") + "}";
    }

    @Override
    String digits(String text) {
        return text;
    }

    @Override
    String sign(String sign) {
        return " " + SIGNS.getOrDefault(sign, sign) + " ";
    }

    @Override
    String fenced(String open, String content, String close) {
        return "\\left" + open + content + "\\right" + close;
    }

    @Override
    String bigBracket(String bracket) {
        return (bracket.equals("(") ? "\\biggl" : "\\biggr") + bracket;
    }

    @Override
    String cases(List<List<String>> rows) {
        return rows.stream()
                .map(row -> String.join(" & ", row))
                .collect(joining(" \\\\ ", "\\begin{cases} ", " \\end{cases}"));
    }
}
