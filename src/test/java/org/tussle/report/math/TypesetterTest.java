package org.tussle.report.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.tussle.expression.Op;
import org.tussle.expression.Parser;
import org.tussle.expression.Printer;
import org.tussle.expression.Term;
import org.tussle.expression.Tidier;
import org.tussle.report.plot.Markup;

class TypesetterTest {
    /** The long name makes products break across lines. */
    private static final Map<String, Double> VALUES = Map.of("a", 0.7, "b", 1.9, "c", -1.3, "w".repeat(40), 0.45);

    private static final List<String> NAMES = VALUES.keySet().stream().sorted().toList();
    private static final List<Op> BINARY = List.of(Op.ADD, Op.SUBTRACT, Op.MULTIPLY, Op.DIVIDE);

    /** Writes what a reader would see, and adds brackets only where the layout itself groups. */
    private static final class Reading extends Typesetter {
        Reading() {
            super(
                    new Markup("*", "%s", "((%s)/(%s))", "%s^(%s)", "%s_%s", "sqrt(%s)"),
                    VALUES.keySet(),
                    UnaryOperator.identity());
        }

        @Override
        String identifier(String text) {
            return text;
        }

        @Override
        String words(String text) {
            return text;
        }

        @Override
        String digits(String text) {
            return text;
        }

        @Override
        String sign(String sign) {
            return sign.equals("=") ? "" : sign;
        }

        @Override
        String fenced(String open, String content, String close) {
            return open + content + close;
        }

        @Override
        String bigBracket(String bracket) {
            return bracket;
        }

        @Override
        String cases(List<List<String>> rows) {
            throw new AssertionError("these formulas have no tests");
        }
    }

    @Test
    void whatIsShownHasTheValueOfTheTerm() {
        SplittableRandom random = new SplittableRandom(3);
        int compared = 0;
        for (int trial = 0; trial < 5000; trial++) {
            Term term = random(random, 4);
            double expected = value(Printer.print(term));
            Equation equation = new Equation(Equation.Kind.VALUE, "a", new Tidier(Set.of("b")).tidy(term));
            // A division by 0, or by rounding error, has no value to keep.
            if (Math.abs(expected) < 1e6 && Math.abs(value(equation.text().substring("a = ".length()))) < 1e6) {
                String shown = String.join("", new Reading().rightSide(equation))
                        .replace("∞", "(1/0)")
                        .replace("undefined", "(0/0)");
                assertThat(value(shown))
                        .as("%s as %s", Printer.print(term), shown)
                        .isCloseTo(expected, within(1e-7 * (1 + Math.abs(expected))));
                compared++;
            }
        }
        assertThat(compared).isGreaterThan(4000);
    }

    private static Term random(SplittableRandom random, int depth) {
        if (depth == 0 || random.nextInt(7) == 0) {
            return random.nextInt(4) == 0
                    ? Term.of(random.nextBoolean() ? -1 : 2)
                    : new Term.Symbol(NAMES.get(random.nextInt(NAMES.size())));
        }
        Term first = random(random, depth - 1);
        return switch (random.nextInt(10)) {
            case 0 -> Term.apply(Op.NEGATE, first);
            case 1 -> Term.apply(Op.POWER, first, Term.of(random.nextInt(2, 4)));
            default -> Term.apply(BINARY.get(random.nextInt(BINARY.size())), first, random(random, depth - 1));
        };
    }

    private static double value(String text) {
        return ((Term.Constant) Parser.parse(text).bind(name -> Term.of(VALUES.getOrDefault(name.name(), Double.NaN))))
                .value();
    }
}
