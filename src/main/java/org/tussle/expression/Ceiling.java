package org.tussle.expression;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;

/**
 * A level at which a rate vanishes, as x (1 - x / K) does at K. Near it the room that is left, K - x, must be a
 * variable of its own, since x can no longer tell it from 0.
 */
public final class Ceiling {
    /** Two levels this close are one, worked out in two ways. */
    private static final double ROUNDING = 1e-14;

    /** A term, with its slope and intercept if it is linear in the one input, and otherwise NaN for both. */
    private record Line(Term term, double slope, double intercept) {}

    private Ceiling() {}

    /** The levels of an input at which a term vanishes in proportion, in rising order. {@code spare} is an unused input. */
    public static double[] levels(Term term, int input, int spare) {
        Set<Double> zeros = new TreeSet<>();
        rewrite(List.of(term), input, (zero, line) -> {
            zeros.add(zero);
            return line.term();
        });
        return zeros.stream()
                .mapToDouble(zero -> zero)
                .filter(zero ->
                        Factoring.of(withRoom(List.of(term), input, zero, spare).get(0), spare)
                                        .order()
                                >= 1)
                .toArray();
    }

    /** The terms with every multiple of level - input written as a multiple of the input {@code room}. */
    public static List<Term> withRoom(List<Term> terms, int input, double level, int room) {
        return rewrite(
                terms,
                input,
                (zero, line) -> Math.abs(zero - level) <= ROUNDING * level
                        ? Term.of(-line.slope()).times(new Term.Input(room))
                        : line.term());
    }

    private static List<Term> rewrite(List<Term> terms, int input, BiFunction<Double, Line, Term> atZero) {
        List<Line> lines = new Program(terms).read(leaf -> line(leaf, input), (op, a, b, c) -> {
            double slope = slope(op, a, b);
            Line line = new Line(
                    Algebra.apply(op, a.term(), b.term(), c.term()),
                    slope,
                    Double.isNaN(slope) ? slope : op.apply(a.intercept(), b.intercept(), 0));
            double zero = -line.intercept() / slope;
            return zero > 0 && Double.isFinite(zero)
                    ? new Line(atZero.apply(zero, line), slope, line.intercept())
                    : line;
        });
        return lines.stream().map(Line::term).toList();
    }

    private static Line line(Term leaf, int input) {
        if (leaf instanceof Term.Constant constant) {
            return new Line(leaf, 0, constant.value());
        }
        return leaf.equals(new Term.Input(input)) ? new Line(leaf, 1, 0) : new Line(leaf, Double.NaN, Double.NaN);
    }

    private static double slope(Op op, Line a, Line b) {
        return switch (op) {
            case ADD, SUBTRACT, NEGATE -> op.apply(a.slope(), b.slope(), 0);
            case MULTIPLY ->
                a.slope() * b.slope() == 0 ? a.slope() * b.intercept() + a.intercept() * b.slope() : Double.NaN;
            case DIVIDE -> b.slope() == 0 ? a.slope() / b.intercept() : Double.NaN;
            default -> Double.NaN;
        };
    }
}
