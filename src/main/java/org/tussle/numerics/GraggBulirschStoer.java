package org.tussle.numerics;

/**
 * The explicit midpoint rule with Gragg's smoothing, extrapolated to order 10, for stretches that are not stiff (Hairer,
 * Nørsett and Wanner, Solving Ordinary Differential Equations I, section II.9).
 */
record GraggBulirschStoer(OdeSystem system, double tolerance) implements StepMethod {
    private static final int COLUMNS = 5;

    @Override
    public Trial step(double[] state, double[] rate, double length) {
        double[][] table = new double[COLUMNS][];
        for (int row = 0; row < COLUMNS; row++) {
            // 1. The midpoint rule in 2, 4, 6, ... parts.
            table[row] = midpoint(state, rate, length, 2 * (row + 1));
            if (!Double.isFinite(Vectors.norm(table[row]))) {
                return new Trial(state, Double.NaN);
            }
            // 2. Aitken and Neville's scheme, in the square of the parts' length.
            for (int k = row - 1; k >= 0; k--) {
                double ratio = (row + 1.0) / (k + 1);
                for (int i = 0; i < state.length; i++) {
                    table[k][i] = table[k + 1][i] + (table[k + 1][i] - table[k][i]) / (ratio * ratio - 1);
                }
            }
        }
        // 3. The last two orders differ by about the error of the lower.
        double[] end = Vectors.plus(state, 1, table[0]);
        return new Trial(end, system.norm(Vectors.plus(table[0], -1, table[1]), state, end) / tolerance);
    }

    @Override
    public int errorOrder() {
        return 2 * COLUMNS - 1;
    }

    /** The change, which is kept apart from the state so that a small one is not rounded away. */
    private double[] midpoint(double[] state, double[] rate, double length, int parts) {
        double h = length / parts;
        double[] before = new double[state.length];
        double[] now = Vectors.plus(before, h, rate);
        double[] at = new double[state.length];
        for (int part = 1; part <= parts; part++) {
            for (int i = 0; i < at.length; i++) {
                at[i] = state[i] + now[i];
            }
            double[] slope = system.rate(at);
            for (int i = 0; i < at.length; i++) {
                double next = part < parts ? before[i] + 2 * h * slope[i] : (before[i] + now[i] + h * slope[i]) / 2;
                before[i] = now[i];
                now[i] = next;
            }
        }
        return now;
    }
}
