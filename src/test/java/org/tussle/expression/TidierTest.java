package org.tussle.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TidierTest {
    private static final Set<String> PARAMETERS = Set.of("a", "r", "K", "x0");
    private static final double[] NUMBERS = {0, 1, -1, 2, 3, 0.1, -2.5, 1.0 / 3, 5.0 / 7};
    private static final List<Op> ARITHMETIC = List.of(Op.ADD, Op.SUBTRACT, Op.MULTIPLY, Op.DIVIDE, Op.NEGATE);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -(r * prey / K * prey) - a * prey * foxes + r * prey | r * prey - r * prey^2 / K - a * prey * foxes
            x / a / K * 2                                        | 2 * x / (a * K)
            x / (a / y)                                          | x * y / a
            x * (1 / 3) + x / 6                                  | x / 2
            0.1 * x + 0.2 * x                                    | 0.3 * x
            x + x * y - x                                        | x * y
            -x * (-a - y)                                        | x * (a + y)
            a - (x - y)                                          | a + y - x
            x^2 * y * x                                          | x^3 * y
            x * 1e-200 * 1e-200                                  | 1e-200^2 * x
            a * x / (a^2 * K)                                    | x / (a * K)
            x / x                                                  | x / x
            (-x)^a                                               | (-x)^a
            (x^a)^2                                              | (x^a)^2
            x / 0                                                | x / 0
            """)
    void readsAsOnPaper(String given, String tidy) {
        assertThat(text(new Tidier(PARAMETERS), symbols(given))).isEqualTo(tidy);
    }

    /** The printed text is parsed again, so this holds the brackets as well as the algebra. */
    @Test
    void keepsTheValue() {
        SplittableRandom random = new SplittableRandom(1);
        int compared = 0;
        for (int trial = 0; trial < 20_000; trial++) {
            List<Term> parts = new ArrayList<>();
            Term term = random(random, 4, parts);
            double[] state = random.doubles(3, 0.2, 3).toArray();
            state[2] = trial % 5 == 0 ? 0 : -state[2];
            double[] values = new Program(parts).interpreter().evaluate(state);
            if (isWellPosed(parts, values)) {
                String text = text(new Tidier(PARAMETERS), term);
                Term back = Parser.parse(text)
                        .bind(name -> new Term.Input(name.name().charAt(1) - '0'));
                double expected = value(term, state);
                assertThat(value(back, state))
                        .as("%s as %s", Printer.print(term), text)
                        .isCloseTo(expected, within(1e-8 * (1 + Math.abs(expected))));
                compared++;
            }
        }
        assertThat(compared).isGreaterThan(10_000);
    }

    @Test
    void dropsAGuardOnlyWhereTheValueVanishesAnyway() {
        Tidier tidier = new Tidier(PARAMETERS, new Guards(PARAMETERS, Map.of("each", symbols("a / x"))), null);
        Map.of(
                        "r * x / K", "r * x / K",
                        "r * y", "if(x > 0, r * y, 0)",
                        "x / y", "if(x > 0, x / y, 0)",
                        "x * log(x)", "if(x > 0, x * log(x), 0)",
                        "x * each", "if(x > 0, x * each, 0)")
                .forEach((value, tidy) -> assertThat(
                                text(tidier, Term.apply(Op.WHILE_POSITIVE, symbols("x"), symbols(value))))
                        .isEqualTo(tidy));
    }

    @Test
    void takesASumOfAnyLength() {
        Term sum = Term.zero();
        for (int i = 0; i < 50_000; i++) {
            sum = sum.minus(new Term.Symbol("x" + i % 2));
        }
        assertThat(text(new Tidier(Set.of()), sum)).isEqualTo("-25000 * x0 - 25000 * x1");
    }

    /** No part is huge, or is rounding error that a test or a root would magnify. */
    private static boolean isWellPosed(List<Term> parts, double[] values) {
        for (int i = 0; i < parts.size(); i++) {
            double size = Math.abs(values[i]);
            if (!(size < 1e4) || (size > 0 && size < 1e-6)) {
                return false;
            }
        }
        return true;
    }

    private static Term random(SplittableRandom random, int depth, List<Term> parts) {
        Term term;
        if (depth == 0 || random.nextInt(8) == 0) {
            term = random.nextInt(3) == 0
                    ? Term.of(NUMBERS[random.nextInt(NUMBERS.length)])
                    : new Term.Input(random.nextInt(3));
        } else {
            List<Op> ops = random.nextInt(4) == 0 ? List.of(Op.values()) : ARITHMETIC;
            Op op = ops.get(random.nextInt(ops.size()));
            Term[] arguments = new Term[op.arity];
            for (int i = 0; i < arguments.length; i++) {
                arguments[i] = random(random, depth - 1, parts);
            }
            term = Term.apply(op, arguments);
            if (op.compares()) {
                parts.add(arguments[0].minus(arguments[1]));
            }
        }
        parts.add(term);
        return term;
    }

    private static double value(Term term, double[] state) {
        return term.at(state);
    }

    private static Term symbols(String text) {
        return Parser.parse(text).bind(name -> new Term.Symbol(name.name()));
    }

    private static String text(Tidier tidier, Term term) {
        return new Infix().value(tidier.tidy(term));
    }
}
