package org.tussle.theory.reduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tussle.expression.Algebra;
import org.tussle.expression.Derivatives;
import org.tussle.expression.Evaluator;
import org.tussle.expression.Factoring;
import org.tussle.expression.Program;
import org.tussle.expression.Term;
import org.tussle.numerics.Eigenvalues;
import org.tussle.numerics.Lu;
import org.tussle.numerics.Matrices;
import org.tussle.numerics.Svd;
import org.tussle.numerics.Vectors;
import org.tussle.theory.equations.Dynamics;
import org.tussle.theory.equations.Total;
import org.tussle.theory.orbit.Guard;

/** The fast process's rest points at which just some strategies are played, for any values of the slow variables. */
final class RestPoints {
    /** A strategy that nobody plays is tried at this share, which leaves only its growth per head. */
    private static final double RARE = 1e-100;

    private static final int MAX_ITERATIONS = 40;

    /** Shares are parts of 1, so these two need no units. */
    private static final double CONVERGED = 1e-13;

    private static final double STAGNANT = 1e-8;

    /** A condition within this fraction of what is added up in it holds. */
    private static final double ROUNDING = 1e-12;

    /** Conditions that the shares move by less than this fraction of their sizes do not decide them. */
    private static final double FLAT = 1e-10;

    /** At a fold a loose share does nothing to the conditions, so its unit is at most this many times its value. */
    private static final double MAX_UNIT = 10;

    /** What Newton's method found. At a tie, the conditions hold along a line of shares. */
    record Solution(double[] values, boolean tied) {}

    private final Dynamics dynamics;
    private final ShareVariables variables;
    private final int[] played;
    private final int[] others;
    private final int[] free;
    /** For those of the free shares that are on a simplex, the one that makes up the rest. */
    private final int[] pivotOfFree;

    /** How many of the free shares are under a rule for which the replicator equation only stands in. */
    private final long mixedByNash;

    private final List<BitSet> simplices;
    private final Evaluator conditions;
    private final Evaluator changes;
    private final Evaluator invasions;

    /** The Jacobian among the unplayed classes, if one can bring in another, so that they may spread only together. */
    private final @Nullable Evaluator jointInvasion;

    RestPoints(
            ShareVariables variables,
            Dynamics dynamics,
            List<Term> shareChanges,
            BitSet support,
            List<BitSet> nashPlayers) {
        this.variables = variables;
        this.dynamics = dynamics;
        BitSet shares = variables.shares();
        played = support.stream().toArray();
        others = shares.stream().filter(c -> !support.get(c)).toArray();
        simplices = variables.simplices().stream().map(Total::members).toList();
        int[] loose = variables.loose().stream().filter(support::get).toArray();
        List<BitSet> supports = simplices.stream()
                .map(pool -> Vectors.where(variables.classes(), c -> pool.get(c) && support.get(c)))
                .toList();
        free = IntStream.concat(
                        supports.stream().flatMapToInt(pool -> pool.stream().skip(1)), Arrays.stream(loose))
                .toArray();
        pivotOfFree = supports.stream()
                .flatMapToInt(pool -> pool.stream().skip(1).map(c -> pool.nextSetBit(0)))
                .toArray();
        mixedByNash = Arrays.stream(free)
                .filter(c -> nashPlayers.stream().anyMatch(players -> players.get(c)))
                .count();
        List<Term> own = Algebra.among(
                Arrays.stream(played).mapToObj(shareChanges::get).toList(), i -> !shares.get(i) || support.get(i));
        List<Term> perHead = IntStream.range(0, played.length)
                .mapToObj(k -> Factoring.of(own.get(k), played[k]).stripped())
                .toList();
        List<Term> all = new ArrayList<>(perHead);
        perHead.forEach(condition -> all.add(Algebra.magnitude(condition)));
        all.addAll(Derivatives.jacobian(new Program(perHead), played));
        conditions = new Program(all).tiered();
        changes = new Program(Derivatives.jacobian(new Program(own), played)).tiered();
        invasions = new Program(Arrays.stream(others)
                        .mapToObj(c -> resistance(shareChanges.get(c), c, shares, support, ROUNDING))
                        .map(guard -> guard.value().plus(guard.band()))
                        .toList())
                .tiered();
        List<Term> unplayed = Arrays.stream(others).mapToObj(shareChanges::get).toList();
        boolean linked = IntStream.range(0, others.length)
                .anyMatch(k -> Factoring.of(unplayed.get(k), others[k]).order() < 1);
        jointInvasion = linked && others.length > 1
                ? new Program(Derivatives.jacobian(new Program(unplayed), others)).tiered()
                : null;
    }

    /** What is broken where a strategy that nobody plays would spread. The band is this fraction of the payoffs at stake. */
    static Guard resistance(Term change, int share, BitSet shares, BitSet support, double band) {
        Term alone = Algebra.among(List.of(change), i -> i == share || !shares.get(i) || support.get(i))
                .get(0);
        Term growth = Factoring.of(alone, share).over(1);
        List<Term> parts = Algebra.substitute(
                List.of(Term.zero().minus(growth), Term.of(band).times(Algebra.magnitude(growth))),
                i -> i == share ? Term.of(RARE) : new Term.Input(i));
        return new Guard(parts.get(0), parts.get(1));
    }

    /** Newton's method, in which each pool's largest share makes up the rest. Returns null if it finds no positive shares. */
    @Nullable
    Solution solve(double[] start) {
        double[] values = Vectors.place(new double[others.length], others, start);
        int n = played.length;
        if (n == 0) {
            return new Solution(values, false);
        }
        double last = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            double[] found = conditions.evaluate(values);
            double[] residual = Vectors.of(n, k -> found[k] == 0 ? 0 : found[k] / found[n + k]);
            double[][] slopes =
                    Matrices.of(n, n, (k, j) -> found[n + k] == 0 ? 0 : found[n * (2 + k) + j] / found[n + k]);
            // A loose share has units, so it is measured by what it does to the conditions.
            double[] units = Vectors.of(n, j -> {
                double effect = Vectors.norm(Vectors.of(n, k -> slopes[k][j]));
                return variables.loose().get(played[j]) && effect > 0
                        ? Math.min(1 / effect, values[played[j]] > 0 ? MAX_UNIT * values[played[j]] : Double.MAX_VALUE)
                        : 1;
            });
            Arrays.setAll(slopes, k -> Vectors.of(n, j -> slopes[k][j] * units[j]));
            for (BitSet pool : simplices) {
                int row = IntStream.range(0, n)
                        .filter(k -> pool.get(played[k]))
                        .boxed()
                        .max(Comparator.comparingDouble(k -> values[played[k]]))
                        .orElseThrow();
                residual[row] = pool.stream().mapToDouble(c -> values[c]).sum() - 1;
                slopes[row] = Vectors.of(n, j -> pool.get(played[j]) ? 1 : 0);
            }
            if (!Double.isFinite(Matrices.norm(slopes) + Vectors.norm(residual))) {
                return null;
            }
            Lu factors = Lu.of(slopes);
            boolean flat =
                    factors.isNearlySingular() || Arrays.stream(slopes).anyMatch(row -> Vectors.norm(row) < FLAT);
            double[] step = flat ? new Svd(slopes, n).solve(residual, FLAT) : factors.solve(residual);
            for (int k = 0; k < n; k++) {
                values[played[k]] -= step[k] * units[k];
            }
            double length = Vectors.norm(step);
            if (length < CONVERGED || (length < STAGNANT && length >= last)) {
                boolean holds = !flat || Vectors.norm(residual) < ROUNDING;
                // Shares that vanish with a total fill up one after another, by steps that are all tiny.
                if (!holds && iteration < n) {
                    continue;
                }
                return holds && IntStream.range(0, n).allMatch(k -> values[played[k]] > -CONVERGED * units[k])
                        ? new Solution(Vectors.of(values.length, i -> Math.max(0, values[i])), flat)
                        : null;
            }
            last = length;
        }
        return null;
    }

    /** The strategies that nobody plays and that would spread. */
    BitSet invaders(double[] values) {
        double[] growth = invasions.evaluate(values);
        BitSet invaders = new BitSet();
        IntStream.range(0, others.length).filter(k -> growth[k] < 0).forEach(k -> invaders.set(others[k]));
        return invaders;
    }

    boolean yieldsToSeveral(double[] values) {
        return resistance(values) < -ROUNDING;
    }

    /** How surely the unplayed classes fade when they come together, from -1 to 1. */
    double resistance(double[] values) {
        if (jointInvasion == null) {
            return 1;
        }
        int n = others.length;
        double[] slopes = jointInvasion.evaluate(Vectors.place(Vectors.of(n, k -> RARE), others, values));
        double[][] matrix = Matrices.of(n, n, (i, j) -> slopes[n * i + j]);
        double size = Matrices.norm(matrix);
        return size > 0 && Double.isFinite(size)
                ? Eigenvalues.of(matrix).stream()
                        .mapToDouble(z -> -z.getReal() / size)
                        .min()
                        .orElse(1)
                : 1;
    }

    /** How well the least damped disturbance among the played strategies is damped, from -1 to 1. */
    double damping(double[] values) {
        int n = played.length;
        IntUnaryOperator place = c -> Arrays.binarySearch(played, c);
        // Along one line every rule moves the same way as the replicator equation.
        if (mixedByNash > 0 && free.length > 1) {
            return mixedByNash < free.length || pivotOfFree.length < free.length
                    ? Double.NaN
                    : contraction(values, place);
        }
        double[] slopes = changes.evaluate(values);
        double[][] matrix = Matrices.of(
                free.length,
                free.length,
                (i, j) -> slopes[n * place.applyAsInt(free[i]) + place.applyAsInt(free[j])]
                        - (j < pivotOfFree.length
                                ? slopes[n * place.applyAsInt(free[i]) + place.applyAsInt(pivotOfFree[j])]
                                : 0));
        if (!Double.isFinite(Matrices.norm(matrix))) {
            return Double.NaN;
        }
        // For a map this is (1 - |1 + z|^2) / 2|z|, which keeps its digits under weak selection.
        return Eigenvalues.of(matrix).stream()
                .mapToDouble(z -> z.abs() == 0 ? 0 : -z.getReal() / z.abs() - dynamics.neutral() * z.abs() / 2)
                .min()
                .orElse(1);
    }

    private double contraction(double[] values, IntUnaryOperator place) {
        double[] found = conditions.evaluate(values);
        ToDoubleBiFunction<Integer, Integer> gain = (share, j) -> {
            int row = played.length * (2 + place.applyAsInt(share));
            return found[row + place.applyAsInt(free[j])] - found[row + place.applyAsInt(pivotOfFree[j])];
        };
        return Contraction.margin(
                Matrices.of(
                        free.length,
                        free.length,
                        (i, j) -> gain.applyAsDouble(free[i], j) - gain.applyAsDouble(pivotOfFree[i], j)),
                pivotOfFree);
    }

    /** Whether only a single strategy's invasion can end it. */
    boolean isPure() {
        return free.length == 0 && jointInvasion == null;
    }
}
