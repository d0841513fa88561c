package org.tussle.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tussle.expression.Algebra;
import org.tussle.expression.Evaluator;
import org.tussle.expression.Jacobian;
import org.tussle.expression.Program;
import org.tussle.expression.Term;

/**
 * Newton's method for positive unknowns, each measured against its own size, with exact derivatives. Where the roots
 * form a line or a surface it goes to the nearest, by least squares. It is for one thread.
 */
public final class Newton {
    /**
     * A checked root.
     *
     * @param error how far rounding could have moved it, as a fraction of each unknown
     * @param flat the directions, in parts of each unknown, along which the equations do not change to first order
     */
    public record Root(double[] point, double error, List<double[]> flat) {}

    /** An unknown that falls below this is heading for 0, and products of such values would underflow. */
    public static final double MIN_VALUE = 1e-250;

    private static final double MAX_VALUE = 1e150;
    private static final int MAX_ITERATIONS = 80;

    /** A step that would make an unknown negative shrinks it by this instead, and no step grows one by more. */
    private static final double MAX_FACTOR = 20;

    /** After so many steps toward a negative unknown, there is no positive root this way. */
    private static final int MAX_STRIKES = 8;

    /** A step that lands this close to 0 is taken to aim at a tiny root, and not at a negative one. */
    private static final double NEAR_ZERO = 1e-9;

    private static final double CONVERGED = 1e-14;

    /** Below this, a step that is no shorter than the last shows that rounding has taken over. */
    private static final double STAGNANT = 1e-4;

    /** A singular value below this, with equations and unknowns each of size 1, is taken for 0. */
    private static final double FLAT = 1e-10;

    /** The error of a root where the equations are flat: about the cube root of rounding error. */
    private static final double MAX_ERROR = 1e-4;

    /** Building a step of a program costs about as much as working it out this many times. */
    public static final long BUILDING = 60;

    /** Writing out every derivative pays only after this many uses. */
    private static final int FEW_USES = 12;

    final int unknowns;
    final Program residuals;
    private final Evaluator values;
    private @Nullable Jacobian jacobian;
    private @Nullable Jacobian inUse;
    private @Nullable Evaluator slopes;
    private int uses;

    public Newton(List<Term> equations, int unknowns) {
        this.unknowns = unknowns;
        residuals = new Program(equations);
        values = residuals.tiered();
    }

    /**
     * The straight line through two systems of the same equations, with its position as a last unknown. It is the first
     * at {@code from} and the second at {@code to}. One more equation holds an unknown at a value.
     */
    public static Newton between(Newton first, double from, Newton second, double to, int held, double value) {
        List<Term> a = Algebra.substitute(first.residuals, Term.Input::new);
        List<Term> b = Algebra.substitute(second.residuals, Term.Input::new);
        if (a.size() != b.size()) {
            throw new Unsolvable("its equations change their form");
        }
        Term part = new Term.Input(first.unknowns).minus(Term.of(from)).over(Term.of(to - from));
        List<Term> equations = new ArrayList<>(List.of(new Term.Input(held).minus(Term.of(value))));
        IntStream.range(0, a.size())
                .forEach(row ->
                        equations.add(a.get(row).plus(part.times(b.get(row).minus(a.get(row))))));
        return new Newton(equations, first.unknowns + 1);
    }

    /** The directions along which the equations change least at a root, in parts of each unknown, the least first. */
    public List<double[]> softest(double[] root, int count, Budget budget) {
        double[][] scaled = scaled(relativeJacobian(root, budget), Jitter.magnitudes(residuals, root));
        if (unknowns == 0 || !Double.isFinite(Matrices.norm(scaled))) {
            return List.of();
        }
        Svd svd = new Svd(scaled, unknowns);
        return IntStream.range(0, Math.min(count, unknowns))
                .mapToObj(k -> svd.direction(unknowns - 1 - k))
                .toList();
    }

    /** The steps in working out the equations. */
    public long cost() {
        return residuals.length();
    }

    Jacobian jacobian() {
        if (jacobian == null) {
            jacobian = new Jacobian(residuals, Vectors.range(0, unknowns), unknowns);
        }
        return jacobian;
    }

    /** Where the iterations end, if they do. That may still be no root: see {@link #check}. */
    public double @Nullable [] iterate(double[] start, Budget budget) {
        double[] point = start;
        double last = Double.POSITIVE_INFINITY;
        int strikes = 0;
        for (int iteration = 0; iteration < MAX_ITERATIONS && strikes < MAX_STRIKES; iteration++) {
            double[] step = step(point, budget);
            double length = Vectors.norm(step);
            if (!Double.isFinite(length)) {
                return null;
            }
            if (length < STAGNANT && length >= last) {
                return point;
            }
            double[] next = point.clone();
            for (int i = 0; i < unknowns; i++) {
                next[i] *= step[i] > 1 + NEAR_ZERO
                        ? 1 / MAX_FACTOR
                        : Math.min(MAX_FACTOR, Math.max(NEAR_ZERO, 1 - step[i]));
                if (next[i] < MIN_VALUE || next[i] > MAX_VALUE) {
                    return null;
                }
            }
            strikes += Arrays.stream(step).anyMatch(part -> part > 1 + NEAR_ZERO) ? 1 : 0;
            point = next;
            last = length;
            if (length < CONVERGED) {
                return point;
            }
        }
        return last < STAGNANT ? point : null;
    }

    /** The root at a point, if every equation there is 0 to within rounding. */
    public @Nullable Root check(double[] point, Budget budget) {
        double[] magnitudes = Jitter.magnitudes(residuals, point);
        double[] found = values.evaluate(point);
        for (int row = 0; row < magnitudes.length; row++) {
            if (!(Math.abs(found[row]) < Jitter.SIZE * magnitudes[row])) {
                return null;
            }
        }
        if (unknowns == 0) {
            return new Root(point, 0, List.of());
        }
        double[][] scaled = scaled(relativeJacobian(point, budget), magnitudes);
        if (!Double.isFinite(Matrices.norm(scaled))) {
            return new Root(point, MAX_ERROR, List.of());
        }
        budget.spend(10L * unknowns * unknowns * unknowns);
        Svd svd = new Svd(scaled, unknowns);
        return new Root(
                point,
                Math.min(MAX_ERROR, CONVERGED / svd.value(unknowns - 1)),
                IntStream.range(0, unknowns)
                        .filter(k -> svd.value(k) < FLAT)
                        .mapToObj(svd::direction)
                        .toList());
    }

    public @Nullable Root solve(double[] start, Budget budget) {
        double[] point = iterate(start, budget);
        return point == null ? null : check(point, budget);
    }

    /** The part of each unknown that Newton's step takes away. */
    private double[] step(double[] point, Budget budget) {
        if (unknowns == 0) {
            return point;
        }
        double[] residual = Arrays.copyOf(values.evaluate(point), residuals.width());
        double[][] relative = relativeJacobian(point, budget);
        if (!Double.isFinite(Matrices.norm(relative) + Vectors.norm(residual))) {
            return new double[] {Double.NaN};
        }
        if (residual.length == unknowns) {
            Lu factors = Lu.of(relative);
            if (!factors.isNearlySingular()) {
                return factors.solve(residual);
            }
        }
        budget.spend(10L * unknowns * unknowns * unknowns + 8L * residuals.length());
        double[] magnitudes = Jitter.magnitudes(residuals, point);
        double[][] scaled = scaled(relative, magnitudes);
        return Double.isFinite(Matrices.norm(scaled))
                ? new Svd(scaled, unknowns)
                        .solve(Vectors.of(residual.length, row -> residual[row] / magnitudes[row]), FLAT / 10)
                : new double[] {Double.NaN};
    }

    private double[][] relativeJacobian(double[] point, Budget budget) {
        if (inUse == null || slopes == null || ++uses == FEW_USES) {
            inUse = jacobian != null || uses > 0
                    ? jacobian()
                    : Jacobian.byColumns(residuals, Vectors.range(0, unknowns), unknowns);
            budget.spend(BUILDING * inUse.program().length() / 2);
            slopes = inUse.program().tiered();
        }
        budget.spend(residuals.length() + inUse.cost() + (long) unknowns * unknowns * (unknowns / 4 + 10) + 200);
        double[][] matrix = inUse.at(slopes, point);
        return Matrices.of(matrix.length, unknowns, (i, j) -> matrix[i][j] * point[j]);
    }

    private double[][] scaled(double[][] relative, double[] magnitudes) {
        return Matrices.of(relative.length, unknowns, (i, j) -> relative[i][j] / magnitudes[i]);
    }
}
