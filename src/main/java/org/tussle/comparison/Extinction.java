package org.tussle.comparison;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tussle.model.Model;
import org.tussle.model.Observable;

/**
 * How often one variable is 0 at the end, and from when.
 *
 * @param medianTime NaN if most replicates keep it
 * @param survival the Kaplan-Meier estimate at each sample; a replicate that passed the limit is censored there
 */
public record Extinction(Estimate probability, double medianTime, double[] survival) {
    /** A product of fractions that is exactly a half can be rounded to a little more. */
    private static final double HALF = 0.5 + 1e-12;

    /** One for each variable. A variable is lost at the first sample from which it stays at 0. */
    public static List<Extinction> of(Model model, Runs runs) {
        List<Observable> variables = model.observables();
        double[] times = model.times();
        int[][] lost = new int[variables.size()][times.length];
        int[][] censored = new int[variables.size()][times.length];
        runs.forEach((run, replicate) -> {
            for (int v = 0; v < lost.length; v++) {
                int since = run.zeroSince(variables.get(v));
                if (since < run.samples()) {
                    lost[v][since]++;
                } else {
                    censored[v][since - 1]++;
                }
            }
        });
        return IntStream.range(0, lost.length)
                .mapToObj(v -> estimate(times, lost[v], censored[v], runs.count()))
                .toList();
    }

    private static Extinction estimate(double[] times, int[] lost, int[] censored, int replicates) {
        double[] survival = new double[times.length];
        double surviving = 1;
        double median = Double.NaN;
        int atRisk = replicates;
        for (int t = 0; t < times.length; t++) {
            surviving *= lost[t] == 0 ? 1 : 1 - (double) lost[t] / atRisk;
            survival[t] = atRisk > 0 || surviving == 0 ? surviving : Double.NaN;
            median = Double.isNaN(median) && surviving <= HALF ? times[t] : median;
            atRisk -= lost[t] + censored[t];
        }
        return new Extinction(Estimate.proportion(Arrays.stream(lost).sum(), replicates), median, survival);
    }
}
