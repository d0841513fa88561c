package org.tussle.numerics;

import java.util.Arrays;

/**
 * The implicit Runge-Kutta method Radau IIA, of three stages and order 5, for stiff stretches. It is L-stable (Hairer
 * and Wanner, Solving Ordinary Differential Equations II, section IV.8).
 */
final class RadauIia implements StepMethod {
    private static final double ROOT6 = Math.sqrt(6);
    private static final double[][] TABLEAU = {
        {(88 - 7 * ROOT6) / 360, (296 - 169 * ROOT6) / 1800, (-2 + 3 * ROOT6) / 225},
        {(296 + 169 * ROOT6) / 1800, (88 + 7 * ROOT6) / 360, (-2 - 3 * ROOT6) / 225},
        {(16 - ROOT6) / 36, (16 + ROOT6) / 36, 1.0 / 9}
    };
    private static final double[] ERROR_WEIGHTS = {(-13 - 7 * ROOT6) / 3, (-13 + 7 * ROOT6) / 3, -1.0 / 3};

    /** The columns span the real eigenvector and the complex pair of the tableau's inverse. */
    private static final double[][] BASIS = {
        {0.09443876248897524, -0.1412552950209542, 0.03002919410514742},
        {0.2502131229653333, 0.20412935229379994, -0.3829421127572619},
        {1, 1, 0}
    };

    private static final double[][] TO_BASIS = Lu.of(BASIS).inverse();

    /** The tableau's inverse in that basis: one real eigenvalue, and a block of two. */
    private static final double[][] BLOCKS =
            product(TO_BASIS, product(Lu.of(TABLEAU).inverse(), BASIS));

    private static final int MAX_ITERATIONS = 12;

    /** The stages are solved to this fraction of the tolerance. */
    private static final double NEWTON_SHARE = 0.1;

    /** Corrections that stop shrinking below this many tolerances are rounding error. */
    private static final double NEWTON_FLOOR = 10;

    private final OdeSystem system;
    private final double tolerance;
    private double[] linearised = new double[0];
    private double[][] jacobian = new double[0][];

    RadauIia(OdeSystem system, double tolerance) {
        this.system = system;
        this.tolerance = tolerance;
    }

    @Override
    public Trial step(double[] state, double[] rate, double length) {
        int n = state.length;
        linearise(state);
        // 1. In the eigenbasis, Newton's matrix falls into a real block and a complex one.
        Lu real = Lu.of(Matrices.of(n, n, (i, j) -> (i == j ? BLOCKS[0][0] / length : 0) - jacobian[i][j]));
        Lu complex = Lu.of(Matrices.of(
                2 * n,
                2 * n,
                (i, j) -> (i % n == j % n ? BLOCKS[1 + i / n][1 + j / n] / length : 0)
                        - (i / n == j / n ? jacobian[i % n][j % n] : 0)));
        // 2. Simplified Newton iterations for the stages.
        double[][] transformed = new double[3][n];
        double[][] stages = new double[3][n];
        double last = Double.POSITIVE_INFINITY;
        for (int iteration = 0; last > NEWTON_SHARE; iteration++) {
            double[][] slopes = new double[3][];
            for (int s = 0; s < 3; s++) {
                slopes[s] = iteration == 0 ? rate : system.rate(Vectors.plus(state, 1, stages[s]));
            }
            double[][] residual = product(TO_BASIS, slopes);
            double[][] held = product(BLOCKS, transformed);
            Arrays.setAll(residual, s -> Vectors.plus(residual[s], -1 / length, held[s]));
            double[] pair = complex.solve(Vectors.join(residual[1], residual[2]));
            double[][] correction = {real.solve(residual[0]), Arrays.copyOf(pair, n), Arrays.copyOfRange(pair, n, 2 * n)
            };
            Arrays.setAll(transformed, s -> Vectors.plus(transformed[s], 1, correction[s]));
            stages = product(BASIS, transformed);
            double[] end = Vectors.plus(state, 1, stages[2]);
            double size = Vectors.norm(Vectors.of(3, s -> system.norm(correction[s], state, end))) / tolerance;
            if (!(size < last) || iteration == MAX_ITERATIONS) {
                if (size < NEWTON_FLOOR) {
                    break;
                }
                return new Trial(state, Double.NaN);
            }
            last = size;
        }
        // 3. The embedded estimate, filtered through the real block so that it stays bounded in stiff directions.
        double[] end = Vectors.plus(state, 1, stages[2]);
        double[] weighted = product(new double[][] {ERROR_WEIGHTS}, stages)[0];
        double[] error = real.solve(Vectors.plus(rate, 1 / length, weighted));
        // The estimate is of order 3 and the result of order 5, so it may be as large as the tolerance to the power
        // 2/3.
        double allowed = 0.1 * StrictMath.cbrt(tolerance * tolerance);

        return new Trial(end, system.norm(error, state, end) / allowed);
    }

    @Override
    public int errorOrder() {
        return 4;
    }

    /** The matrix only steers Newton's method, so an entry that does not exist can be left out. */
    private void linearise(double[] state) {
        if (!Arrays.equals(state, linearised)) {
            double[][] exact = system.jacobian(state);
            jacobian =
                    Matrices.of(state.length, state.length, (i, j) -> Double.isFinite(exact[i][j]) ? exact[i][j] : 0);
            linearised = state;
        }
    }

    private static double[][] product(double[][] left, double[][] right) {
        return Matrices.of(
                left.length,
                right[0].length,
                (i, j) -> left[i][0] * right[0][j] + left[i][1] * right[1][j] + left[i][2] * right[2][j]);
    }
}
