package org.tussle.comparison;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The allowance for outcomes that the runs could have missed, such as an early extinction or a second attractor.
 *
 * <p>Further runs at a quarter of the size have twice the noise. An outcome that one in 10 of those meets has a chance
 * of about one in 100 or less at the full size, and in general of the square. So what is too rare for twenty runs to
 * show is common among the smaller runs, and what none of them meets is too rare to move the mean.
 *
 * @param chance the most that such outcomes could have, given the smaller runs and the number of runs
 * @param distance how far from the prediction they lie
 */
public record RareOutcomes(double chance, double distance) {
    public static final RareOutcomes NONE = new RareOutcomes(0, 0);
    public static final int SMALLER_RUNS = 24;
    public static final double SHRINKING = 4;

    /** Until the smaller runs show otherwise, a missed outcome is taken to lie no further off than this. */
    private static final double USUAL_DISTANCE = 2;

    /** Twice the noise makes twice the distance. A smaller run this many times as far as nine runs in ten has strayed. */
    private static final double STRAYED = 2.5;

    /** From the distance of each run, and of each smaller one. */
    public static RareOutcomes of(double[] runs, int replicates, double[] smaller) {
        double[] sorted = runs.clone();
        Arrays.sort(sorted);
        double usual = sorted[(sorted.length - 1) * 9 / 10];
        double[] strayed = Arrays.stream(smaller)
                .filter(distance -> distance > STRAYED * usual)
                .sorted()
                .toArray();
        return IntStream.range(0, strayed.length)
                .mapToObj(k -> {
                    double share = Estimate.proportion(strayed.length - k, smaller.length)
                            .high();
                    return new RareOutcomes(
                            Math.min(missable(replicates), share * share),
                            Arrays.stream(strayed, k, strayed.length).average().orElseThrow());
                })
                .max(Comparator.comparingDouble(RareOutcomes::allowance))
                .orElse(NONE);
    }

    /** Where the smaller runs could not be run to their end, which is itself an outcome. */
    public static RareOutcomes ofFailure(int replicates) {
        return new RareOutcomes(missable(replicates), 1);
    }

    /** Whether so few runs leave room for an outcome that would take a distance past the tolerance. */
    static boolean couldMatter(int replicates, double margin) {
        return missable(replicates) * USUAL_DISTANCE >= margin;
    }

    /** The most that they could add to the distance. */
    public double allowance() {
        return chance * distance;
    }

    /** The replicates with which the allowance would fit within a margin. */
    double replicatesFor(double margin) {
        return -StrictMath.log(0.05) * distance / margin;
    }

    /** The chance of an outcome that this many runs all miss one time in twenty. */
    private static double missable(int replicates) {
        return -StrictMath.expm1(StrictMath.log(0.05) / replicates);
    }
}
