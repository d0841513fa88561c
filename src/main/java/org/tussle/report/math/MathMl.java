package org.tussle.report.math;

import static java.util.stream.Collectors.joining;
import static org.tussle.report.plot.Markup.escape;

import java.util.List;
import java.util.function.UnaryOperator;
import org.tussle.report.plot.Markup;

/** Equations in MathML Core, which browsers draw with no script and no network. */
public final class MathMl extends Typesetter {
    private static final String ROW = "<mrow>%s</mrow>";
    private static final Markup MARKUP = new Markup(
            "<mspace width=\"0.25em\"></mspace>",
            ROW,
            "<mfrac>" + ROW + ROW + "</mfrac>",
            "<msup>" + ROW + ROW + "</msup>",
            "<msub>%s%s</msub>",
            "<msqrt>%s</msqrt>");

    public MathMl(List<Formulas> blocks) {
        super(MARKUP, names(blocks), UnaryOperator.identity());
    }

    public String left(Equation equation) {
        return math(leftSide(equation));
    }

    /** One element for each summand, since browsers do not break a line inside one. The empty row keeps a sign infix. */
    public List<String> right(Equation equation) {
        return rightSide(equation).stream()
                .map(piece -> math("<mi></mi>" + piece))
                .toList();
    }

    private static String math(String content) {
        return "<math displaystyle=\"true\">" + content + "</math>";
    }

    @Override
    String identifier(String text) {
        // A ratio such as 1 / 3 is kept from being worked out by naming its parts.
        return text.chars().allMatch(Character::isDigit) ? digits(text) : "<mi>" + escape(text) + "</mi>";
    }

    @Override
    String words(String text) {
        return "<mtext>" + escape(text) + "</mtext>";
    }

    @Override
    String digits(String text) {
        return "<mn>" + text.replace('-', '−') + "</mn>";
    }

    @Override
    String sign(String sign) {
        return (sign.equals("·") ? "<mo lspace=\"0.12em\" rspace=\"0.12em\">" : "<mo>") + escape(sign) + "</mo>";
    }

    @Override
    String fenced(String open, String content, String close) {
        return ROW.formatted(sign(open) + ROW.formatted(content) + sign(close));
    }

    @Override
    String bigBracket(String bracket) {
        return "<mo minsize=\"2.4em\" maxsize=\"2.4em\">" + bracket + "</mo>";
    }

    @Override
    String cases(List<List<String>> rows) {
        return ROW.formatted(sign("{")
                + rows.stream()
                        .map(row -> "<mtr><mtd>" + String.join("</mtd><mtd>", row) + "</mtd></mtr>")
                        .collect(joining("", "<mtable>", "</mtable>")));
    }
}
