package org.tussle.numerics;

/** Lyapunov's equation for a stable matrix, by Smith's doubling (SIAM Journal on Applied Mathematics 16, 1968). */
public final class Lyapunov {
    private static final int MAX_DOUBLINGS = 100;

    /** Terms of the series go with the square of this. */
    private static final double NEGLIGIBLE = 1e-12;

    private Lyapunov() {}

    /** The X with X = A X A' + B. */
    public static double[][] ofMap(double[][] a, double[][] b) {
        double[][] power = a;
        double[][] sum = b;
        for (int doubling = 0; doubling < MAX_DOUBLINGS && Matrices.columnNorm(power) > NEGLIGIBLE; doubling++) {
            sum = Matrices.plus(sum, 1, Matrices.carried(power, sum));
            power = Matrices.times(power, power);
        }
        return sum;
    }

    /** The X with A X + X A' + B = 0, by Cayley's transform. The shift is best amid the eigenvalues' sizes. */
    public static double[][] ofFlow(double[][] a, double[][] b, double shift) {
        double[][] shifted = Matrices.of(a.length, a.length, (i, j) -> i == j ? shift : 0);
        double[][] inverse = Lu.of(Matrices.plus(shifted, -1, a)).inverse();
        double[][] map = Matrices.times(inverse, Matrices.plus(shifted, 1, a));
        return ofMap(map, Matrices.times(2 * shift, Matrices.carried(inverse, b)));
    }
}
