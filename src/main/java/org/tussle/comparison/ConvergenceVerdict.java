package org.tussle.comparison;

import java.util.Arrays;
import org.tussle.support.Worded;

/** Whether a prediction is what the individuals come to. */
public enum ConvergenceVerdict implements Worded {
    CONVERGES,
    LEVELS_OFF,
    UNDECIDED;

    /** A gap this small is the solver's own error. */
    public static final double NEGLIGIBLE = 1e-7;

    /** Whether single runs close in on the complete model, from the slope of their error against size. */
    public static ConvergenceVerdict ofSizes(Estimate slope, double lastError) {
        if (lastError < NEGLIGIBLE || slope.high() < -0.2) {
            return CONVERGES;
        }
        return slope.low() > -0.1 ? LEVELS_OFF : UNDECIDED;
    }

    /** Whether a gap closes as the game speeds up, from its values at ever smaller epsilons. */
    public static ConvergenceVerdict ofGaps(double[] epsilons, double[] gaps, double tolerance) {
        int n = gaps.length;
        if (n > 0 && gaps[n - 1] < NEGLIGIBLE) {
            return CONVERGES;
        }
        if (n < 2) {
            return UNDECIDED;
        }
        double slope = Slopes.of(Arrays.copyOfRange(epsilons, n - 2, n), Arrays.copyOfRange(gaps, n - 2, n));
        if (slope > 0.4 && gaps[n - 1] < tolerance) {
            return CONVERGES;
        }
        return slope < 0.1 ? LEVELS_OFF : UNDECIDED;
    }
}
