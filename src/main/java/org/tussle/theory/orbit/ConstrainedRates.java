package org.tussle.theory.orbit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tussle.expression.Derivatives;
import org.tussle.expression.Evaluator;
import org.tussle.expression.Jacobian;
import org.tussle.expression.Program;
import org.tussle.expression.Term;
import org.tussle.numerics.Lu;
import org.tussle.numerics.Matrices;
import org.tussle.numerics.Svd;
import org.tussle.numerics.Vectors;

/**
 * Rates that depend on unknowns which constraints fix: the shares of a fast process at rest, or of the time on each
 * side of a surface that is slid along. The inputs are the coordinates, the unknowns, and a rate of relaxation.
 */
final class ConstrainedRates {
    private static final int MAX_ITERATIONS = 25;

    /** This and the next two are parts of 1, or of an unknown that is larger, as a fast resource can be. */
    private static final double CONVERGED = 1e-12;

    /** Below this, a correction that is no smaller than the last is rounding error. */
    private static final double STAGNANT = 1e-7;

    /** Constraints that repeat each other, as the three ties among three payoffs do, have singular values below this. */
    private static final double DEPENDENT = 1e-9;

    /** What dependent constraints may be off by, beside their slopes, for the bands around their surfaces. */
    private static final double CONSISTENT = 1e-6;

    private final int coordinates;
    private final int unknowns;
    private final int[] logarithms;
    private final long[] work;
    private final Program both;
    private final Evaluator rates;
    private final Evaluator constraints;
    private @Nullable Jacobian jacobian;
    private @Nullable Evaluator slopes;

    ConstrainedRates(List<Term> rates, List<Term> constraints, int[] logarithms, long[] work) {
        coordinates = rates.size();
        unknowns = constraints.size();
        this.logarithms = logarithms;
        this.work = work;
        both = new Program(Stream.concat(rates.stream(), constraints.stream()).toList());
        this.rates = new SafeEvaluator(unknowns == 0 ? both : new Program(rates), logarithms, work);
        List<Term> withSlopes = new ArrayList<>(constraints);
        withSlopes.addAll(
                Derivatives.jacobian(new Program(constraints), Vectors.range(coordinates, coordinates + unknowns)));
        this.constraints = new SafeEvaluator(new Program(withSlopes), logarithms, work);
    }

    /** The inputs at these coordinates, by Newton's method from the guess's. The unknowns are NaN if that fails. */
    double[] solve(double[] at, double[] guess) {
        if (unknowns == 0) {
            return at;
        }
        double[] inputs = guess.clone();
        System.arraycopy(at, 0, inputs, 0, coordinates);
        double last = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            double[] values = constraints.evaluate(inputs);
            double[] step = correction(
                    Matrices.of(unknowns, unknowns, (i, j) -> values[unknowns * (i + 1) + j]),
                    Arrays.copyOf(values, unknowns));
            double length = 0;
            for (int i = 0; i < unknowns; i++) {
                length = Math.max(length, Math.abs(step[i]) / Math.max(1, Math.abs(inputs[coordinates + i])));
                inputs[coordinates + i] -= step[i];
            }
            // Convergence is quadratic, so what is left is about the last correction times its ratio to the one before.
            if (!(length > CONVERGED)
                    || (length < STAGNANT
                            && (length >= last || (iteration > 0 && length * length < CONVERGED * last / 100)))) {
                return inputs;
            }
            last = length;
        }
        Arrays.fill(inputs, coordinates, coordinates + unknowns, Double.NaN);
        return inputs;
    }

    double[] rates(double[] inputs) {
        return Arrays.copyOf(rates.evaluate(inputs), coordinates);
    }

    /** The derivatives of the rates by the coordinates, with the unknowns following. */
    double[][] jacobian(double[] inputs) {
        if (jacobian == null || slopes == null) {
            jacobian = new Jacobian(both, Vectors.range(0, coordinates + unknowns), inputs.length);
            slopes = new SafeEvaluator(jacobian.program(), logarithms, work);
        }
        // The stiff method goes on to factor it.
        work[0] += 5L * coordinates * coordinates * (coordinates + 40);
        double[][] all = jacobian.at(slopes, inputs);
        int[] others = Vectors.range(coordinates, coordinates + unknowns);
        double[][] inner = Matrices.select(all, others, others);
        return Matrices.schur(all, Vectors.range(0, coordinates), others, column -> correction(inner, column));
    }

    private double[] correction(double[][] matrix, double[] residual) {
        work[0] += 100L * unknowns * unknowns;
        Lu factors = Lu.of(matrix);
        if (!factors.isNearlySingular()) {
            return factors.solve(residual);
        }
        double[] sizes = Vectors.of(unknowns, i -> Vectors.norm(matrix[i]));
        double[][] scaled = Matrices.of(unknowns, unknowns, (i, j) -> matrix[i][j] / sizes[i]);
        double[] target = Vectors.of(unknowns, i -> residual[i] / sizes[i]);
        double[] step =
                Double.isFinite(Matrices.norm(scaled)) ? new Svd(scaled, unknowns).solve(target, DEPENDENT) : target;
        return Vectors.distance(Matrices.times(scaled, step), target) <= CONSISTENT * (1 + Vectors.norm(target))
                ? step
                : Vectors.of(unknowns, i -> Double.NaN);
    }
}
