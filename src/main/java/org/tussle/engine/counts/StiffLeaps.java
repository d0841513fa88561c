package org.tussle.engine.counts;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.tussle.engine.RandomStream;
import org.tussle.engine.ReactionTable;
import org.tussle.expression.Algebra;
import org.tussle.expression.Derivatives;
import org.tussle.expression.Program;
import org.tussle.expression.Term;
import org.tussle.expression.TimedEvaluator;
import org.tussle.model.Derived;
import org.tussle.model.Game;
import org.tussle.model.Kinetics;
import org.tussle.model.Regime;
import org.tussle.numerics.ExponentialStep;
import org.tussle.numerics.Vectors;
import org.tussle.reaction.IntegerBasis;

/**
 * Leaps on the slow time scale, while every class is large and the fast process stays near rest. The mean follows an
 * exponential Rosenbrock method on the exact Jacobian (exprb32 of Hochbruck, Ostermann and Schweitzer, SIAM Journal on
 * Numerical Analysis 47, 2009). The noise is that of the linearised process, integrated exactly, so the fast classes keep
 * their whole variance. One thread uses it.
 */
final class StiffLeaps {
    /** Past this many classes the matrices cost more than they save. */
    private static final int MAX_CLASSES = 48;

    /** With fewer in a class, its noise is not normal enough. */
    private static final double FEWEST = 2500;

    /** No class moves, or has a standard deviation, past this fraction of itself in a leap. */
    private static final double MAX_MOVE = 0.03;

    /** The error that is estimated for a leap is at most this fraction of a class's Poisson noise, or else this fraction of its count. */
    private static final double PART_OF_NOISE = 0.05;

    private static final double PART_OF_COUNT = 1e-8;

    /** A reaction that fires less often than this in a leap is drawn as it is, and not as normal noise. */
    private static final double SPARSE = 20;

    /** No switch may lie within this many standard deviations. */
    private static final double REACH = 5;

    /** Slopes are taken about this many standard deviations off the counts, so that they are those of one side of a tie. */
    private static final double ASIDE = 1e-3;

    private static final double SAFETY = 0.8;
    private static final double MAX_GROWTH = 3;

    /** The drift of each class, and its derivatives by each input, row after row. */
    private record Drift(Program program, Program jacobian, Map<BitSet, IntegerBasis> bases) {}

    private static final Derived<Drift> DRIFT = new Derived<>(StiffLeaps::drift);

    private final ReactionTable table;
    private final LeapGuard guard;
    private final RandomStream random;
    private final int classes;
    private final int inputs;
    private final Drift shared;
    private final TimedEvaluator propensities;
    private final TimedEvaluator drift;
    private final TimedEvaluator jacobian;
    private final ExponentialStep step;

    /** How often each reaction fired in the last leap, or was expected to. */
    final double[] firings;

    private double next = Double.POSITIVE_INFINITY;

    StiffLeaps(Regime regime, ReactionTable table, LeapGuard guard, RandomStream random) {
        Kinetics kinetics = regime.counts();

        this.table = table;
        this.guard = guard;
        this.random = random;
        classes = kinetics.clock();
        inputs = classes + (table.isForced() ? 1 : 0);
        shared = DRIFT.of(regime);
        propensities = table.rates();
        drift = kinetics.timed(shared.program().evaluator());
        jacobian = kinetics.timed(shared.jacobian().evaluator());
        step = new ExponentialStep(inputs);
        firings = new double[table.size()];
    }

    /** Rules that rest at Nash equilibria have no derivative there. */
    static boolean suits(Kinetics kinetics) {
        return kinetics.clock() <= MAX_CLASSES && kinetics.games().stream().noneMatch(Game::hasNashRule);
    }

    /** Takes one leap no shorter than {@code least}, and returns its length, or 0 if there is none. */
    double leap(double[] counts, double time, double least, double most) {
        if (Arrays.stream(counts).anyMatch(count -> count > 0 && count < FEWEST)) {
            return 0;
        }
        double[] velocity = Arrays.copyOf(drift.evaluate(counts, time), classes);
        // At an exact tie, two kinks that cancel could each give the slope of a different side.
        double[] slopes = jacobian.evaluate(
                Vectors.of(classes, c -> counts[c] + ASIDE * Math.sqrt(counts[c] * (c + 2) / classes)), time);
        for (double length = Math.min(most, Math.max(least, next)); length >= least; ) {
            double factor = attempt(counts, velocity, slopes, time, length);
            if (factor >= SAFETY) {
                next = length == most ? Math.max(next, length * factor) : length * factor;
                return length;
            }
            length *= factor > 0.1 ? factor : 0.1;
        }
        next = 0;
        return 0;
    }

    /** Returns the factor by which the length could change. The leap has been made if that is {@link #SAFETY} or more. */
    private double attempt(double[] counts, double[] velocity, double[] slopes, double time, double length) {
        double[] rates = propensities.evaluate(counts, time + length / 2);
        if (fillsAnEmptyClass(counts, rates)) {
            return 0;
        }
        // Each class is measured in its count, and the time in the leap's length. An empty class stays out.
        double[] units = Vectors.of(inputs, i -> i == classes ? length : counts[i]);
        double[] matrix = Vectors.of(
                inputs * inputs,
                e -> e / inputs == classes || units[e / inputs] == 0 || units[e % inputs] == 0
                        ? 0
                        : length * slopes[e] * units[e % inputs] / units[e / inputs]);
        BitSet dense = Vectors.where(firings.length, j -> rates[j] * length >= SPARSE);
        double[] sparse = new double[classes];
        double[] noise = new double[matrix.length];
        for (int j = 0; j < firings.length; j++) {
            firings[j] = rates[j] * length;
            table.apply(j, dense.get(j) ? 0 : firings[j], sparse);
            int[] changed = table.classes(j);
            for (int a = 0; dense.get(j) && a < changed.length; a++) {
                for (int b = 0; b < changed.length; b++) {
                    noise[changed[a] * inputs + changed[b]] += firings[j]
                            * table.changes(j)[a]
                            * table.changes(j)[b]
                            / (counts[changed[a]] * counts[changed[b]]);
                }
            }
        }
        double[] push =
                Vectors.of(inputs, i -> i == classes ? 1 : relative(length * velocity[i] - sparse[i], counts[i]));
        if (!step.solve(matrix, push, noise, classes)) {
            return 0;
        }
        double[] move = step.times(1, push);
        double[] after = drift.evaluate(Vectors.of(classes, c -> counts[c] * (1 + move[c])), time + length);
        double[] response =
                Vectors.of(classes, c -> Vectors.dot(Arrays.copyOfRange(matrix, c * inputs, (c + 1) * inputs), move));
        double[] missed = Vectors.of(
                inputs,
                i -> i == classes ? 0 : 2 * (relative(length * (after[i] - velocity[i]), counts[i]) - response[i]));
        double[] correction = step.times(3, missed);
        double error = 0;
        double furthest = step.excursion();
        for (int c = 0; c < classes; c++) {
            error = Math.max(
                    error, Math.abs(correction[c]) / Math.max(PART_OF_COUNT, PART_OF_NOISE / Math.sqrt(counts[c])));
            furthest = Math.max(furthest, Math.max(Math.abs(move[c]), Math.sqrt(Math.abs(step.variance(c)))));
        }
        double factor = Math.min(
                MAX_GROWTH,
                SAFETY
                        * Math.min(
                                1 / StrictMath.cbrt(error),
                                Math.min(MAX_MOVE / furthest, isAtRest(push, response) ? MAX_GROWTH : 0.5)));
        if (!(factor >= SAFETY)) {
            return factor;
        }
        double[] reach = Vectors.of(
                classes,
                c -> counts[c]
                        * (Math.max(Math.abs(move[c]), step.excursion())
                                + REACH * Math.sqrt(Math.abs(step.variance(c)))));
        return guard.isCalm(Vectors.plus(counts, -1, reach), Vectors.plus(counts, 1, reach), time, length)
                        && land(counts, Vectors.plus(move, 1, correction), dense)
                ? factor
                : SAFETY / 2;
    }

    /** A fast cycle can come back near its start, but is then still moving fast. */
    private boolean isAtRest(double[] push, double[] response) {
        return Vectors.norm(Vectors.plus(response, 1, push)) <= 2 * MAX_MOVE;
    }

    private boolean land(double[] counts, double[] mean, BitSet dense) {
        double[] noise = step.noise(random::normal);
        double[] change =
                basis(dense).rounded(Vectors.of(classes, c -> counts[c] * (mean[c] + noise[c])), random::uniform);
        for (int j = dense.nextClearBit(0); j < firings.length; j = dense.nextClearBit(j + 1)) {
            firings[j] = random.poisson(firings[j]);
            table.apply(j, firings[j], change);
        }
        boolean possible = IntStream.range(0, classes).allMatch(c -> counts[c] + change[c] >= 0);
        Arrays.setAll(counts, c -> possible ? counts[c] + change[c] : counts[c]);
        return possible;
    }

    private IntegerBasis basis(BitSet reactions) {
        if (shared.bases().size() > MAX_CLASSES * MAX_CLASSES) {
            shared.bases().clear();
        }
        return shared.bases()
                .computeIfAbsent(
                        reactions,
                        key -> new IntegerBasis(
                                key.stream()
                                        .mapToObj(j -> {
                                            double[] change = new double[classes];
                                            table.apply(j, 1, change);
                                            return change;
                                        })
                                        .toList(),
                                classes));
    }

    private boolean fillsAnEmptyClass(double[] counts, double[] rates) {
        for (int j = 0; j < firings.length; j++) {
            for (int klass : table.classes(j)) {
                if (counts[klass] == 0 && rates[j] > 0) {
                    return true;
                }
            }
        }
        return false;
    }

    private static double relative(double change, double count) {
        return count == 0 ? 0 : change / count;
    }

    private static Drift drift(Regime regime) {
        Kinetics kinetics = regime.counts();
        List<Term> fast = kinetics.fastDrift().stream().map(kinetics::inTime).toList();
        Program program = new Program(Algebra.sums(kinetics.slow().drift(), fast));
        int[] inputs = Vectors.range(
                0,
                kinetics.clock() + (ReactionTable.EVENTS_AND_SWITCHES.of(regime).isForced() ? 1 : 0));
        return new Drift(program, new Program(Derivatives.jacobian(program, inputs)), new ConcurrentHashMap<>());
    }
}
