package org.tussle.comparison;

import org.apache.commons.math3.distribution.TDistribution;

/** A value with its 95% interval. The ends are NaN where there is too little to go on. */
public record Estimate(double value, double low, double high) {
    static final double Z = 1.959963984540054;

    /** A share of trials, with Wilson's score interval. */
    public static Estimate proportion(int successes, int trials) {
        double share = (double) successes / trials;
        double weight = Z * Z / trials;
        double centre = (share + weight / 2) / (1 + weight);
        double reach = Math.sqrt(weight * share * (1 - share) + weight * weight / 4) / (1 + weight);
        return new Estimate(share, successes == 0 ? 0 : centre - reach, successes == trials ? 1 : centre + reach);
    }

    /** Student's multiplier for a 95% interval. */
    static double student(double freedom) {
        return new TDistribution(null, freedom).inverseCumulativeProbability(0.975);
    }
}
