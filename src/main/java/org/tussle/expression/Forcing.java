package org.tussle.expression;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How terms come to depend on time: not at all, periodically, or in a way that never repeats. It is read from the
 * terms, each of which is taken as a multiple of the time plus a periodic part.
 *
 * @param from a time by which all that passes has passed
 * @param periods those of the waves, floors and remainders that are left after it
 * @param drifts whether something is left that is not periodic
 */
public record Forcing(double from, List<Double> periods, boolean drifts) {
    /** A part that has less than this left to change has settled. */
    private static final double SETTLED = 1e-15;

    /** Slopes that differ by this fraction are equal, and a period fits into another if it does so this nearly. */
    private static final double SAME = 1e-10;

    /** What passes is waited for until the time has doubled this often. */
    private static final int MAX_DOUBLINGS = 12;

    /** A common period is at most this many of the longest. */
    private static final int MAX_MULTIPLE = 100;

    /** {@code slope} is NaN for a term that is no multiple of the time plus a periodic part. */
    private record Shape(Term term, boolean readsState, double slope, Set<Double> periods) {}

    /** For terms whose input {@code clock} is the time, from {@code start} on. */
    public static Forcing of(List<Term> terms, int clock, double start) {
        Program program = new Program(terms);
        Forcing found = after(program, clock, start);
        for (int i = 0; i < MAX_DOUBLINGS && found.drifts(); i++) {
            found = after(program, clock, 2 * found.from());
        }
        return found;
    }

    public double longestPeriod() {
        return periods.stream().mapToDouble(period -> period).max().orElse(Double.NaN);
    }

    /** The shortest time that is a multiple of every period, and in discrete time of a generation. */
    public OptionalDouble commonPeriod(boolean whole) {
        return IntStream.rangeClosed(1, MAX_MULTIPLE)
                .mapToDouble(multiple -> multiple * longestPeriod())
                .filter(common ->
                        periods.stream().allMatch(period -> isWhole(common / period)) && (!whole || isWhole(common)))
                .map(common -> whole ? Math.rint(common) : common)
                .findFirst();
    }

    private static boolean isWhole(double value) {
        return Math.abs(value - Math.rint(value)) <= SAME * value;
    }

    private static Forcing after(Program program, int clock, double from) {
        double[] low = new double[clock + 1];
        double[] high = new double[clock + 1];
        low[clock] = from;
        high[clock] = Double.MAX_VALUE;
        Function<Term, Shape> leaves = leaf -> leaf.equals(new Term.Input(clock))
                ? new Shape(leaf, false, 1, Set.of())
                : new Shape(leaf, leaf instanceof Term.Input, 0, Set.of());
        List<Shape> shapes = program.read(leaves, (op, a, b, c) -> {
            Term term = Algebra.apply(op, a.term(), b.term(), c.term());
            Optional<Shape> kept = Stream.of(a, b, c)
                    .filter(argument -> argument.term().equals(term))
                    .findFirst();
            if (term instanceof Term.Constant) {
                return leaves.apply(term);
            }
            Shape shape = kept.orElseGet(() -> shape(op, term, a, b, c));
            if (shape.slope() == 0 || shape.readsState()) {
                return shape;
            }
            Intervals bounds = new Intervals(new Program(List.of(term))).over(low, high);
            return bounds.high(0) - bounds.low(0) <= SETTLED * Math.max(1, Math.abs(bounds.low(0)))
                    ? leaves.apply(Term.of(bounds.low(0)))
                    : shape;
        });
        return new Forcing(
                from,
                shapes.stream()
                        .flatMap(shape -> shape.periods().stream())
                        .distinct()
                        .sorted()
                        .toList(),
                shapes.stream().anyMatch(shape -> shape.slope() != 0));
    }

    private static Shape shape(Op op, Term term, Shape a, Shape b, Shape c) {
        Set<Double> periods = new HashSet<>();
        Stream.of(a, b, c).forEach(argument -> periods.addAll(argument.periods()));
        double first = a.term() instanceof Term.Constant constant ? constant.value() : Double.NaN;
        double second = b.term() instanceof Term.Constant constant ? constant.value() : Double.NaN;
        double slope = a.slope() == 0 && b.slope() == 0 && c.slope() == 0
                ? 0
                : switch (op) {
                    case ADD, SUBTRACT -> {
                        double sum = op.apply(a.slope(), b.slope(), 0);
                        yield Math.abs(sum) <= SAME * Math.abs(a.slope()) ? 0 : sum;
                    }
                    case NEGATE -> -a.slope();
                    case MULTIPLY -> Double.isNaN(first) ? a.slope() * second : first * b.slope();
                    case DIVIDE -> a.slope() / second;
                    case SIN, COS -> repeats(2 * Math.PI / a.slope(), periods);
                    case MOD -> repeats(second / a.slope(), periods);
                    case FLOOR -> a.slope() + repeats(1 / a.slope(), periods);
                    default ->
                        op.compares() && Math.abs(a.slope() - b.slope()) <= SAME * Math.abs(a.slope()) ? 0 : Double.NaN;
                };
        return new Shape(term, a.readsState() || b.readsState() || c.readsState(), slope, periods);
    }

    /** Notes a period, and gives the slope of what has it. */
    private static double repeats(double period, Set<Double> periods) {
        if (Double.isNaN(period)) {
            return period;
        }
        periods.add(Math.abs(period));
        return 0;
    }
}
