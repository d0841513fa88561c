package org.tussle.theory.attractors;

import org.tussle.support.Worded;

/**
 * Where a prediction goes in the long run. A number that does not apply is NaN.
 *
 * @param swing the usual time between two swings, which on a cycle may be a part of the period
 * @param lyapunov the largest exponent, per unit time
 * @param reason for an unknown one, a clause that says why
 * @param entrained whether forcing holds every run to one phase
 */
public record Attractor(
        Kind kind,
        double period,
        double swing,
        double lyapunov,
        Occupancy occupancy,
        String reason,
        boolean entrained) {
    public Attractor(Kind kind, double period, double swing, double lyapunov, Occupancy occupancy, String reason) {
        this(kind, period, swing, lyapunov, occupancy, reason, false);
    }

    public enum Kind implements Worded {
        POINT,
        CYCLE,
        TORUS,
        CHAOS,
        HETEROCLINIC,
        UNBOUNDED,
        UNKNOWN;

        /** Whether runs keep moving on it, and so drift out of phase. */
        public boolean oscillates() {
            return this == CYCLE || this == TORUS || this == CHAOS;
        }
    }

    public Attractor withoutDistribution() {
        Occupancy range = new Occupancy(occupancy.min(), occupancy.max(), occupancy.mean(), new double[0][]);
        return new Attractor(kind, period, swing, lyapunov, range, reason, entrained);
    }

    public static Attractor unknown(int variables, String reason) {
        return new Attractor(Kind.UNKNOWN, Double.NaN, Double.NaN, Double.NaN, Occupancy.none(variables), reason);
    }

    public static Attractor unbounded(int variables) {
        return of(Kind.UNBOUNDED, Double.NaN, Occupancy.none(variables));
    }

    static Attractor point(double lyapunov, double[] state) {
        return of(Kind.POINT, lyapunov, Occupancy.at(state));
    }

    /** The time that it spends near each saddle grows without end, so it has no mean. */
    static Attractor heteroclinic(double[] low, double[] high) {
        double[] none = Occupancy.none(low.length).mean();
        return of(Kind.HETEROCLINIC, Double.NaN, new Occupancy(low, high, none, new double[0][]));
    }

    private static Attractor of(Kind kind, double lyapunov, Occupancy occupancy) {
        return new Attractor(kind, Double.NaN, Double.NaN, lyapunov, occupancy, "");
    }
}
