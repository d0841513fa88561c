package org.tussle.comparison;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tussle.model.Model;
import org.tussle.model.Observable;

/** The ensemble's 5%, 50% and 95% points, by observable and then by sample. They are R's type 7. */
public record Quantiles(double[][] low, double[][] median, double[][] high) {
    /** Goes through the runs as many times as it takes to stay within a part of the heap. */
    public static Quantiles of(Model model, Runs runs, Moments moments) {
        return of(model, runs, moments, Runtime.getRuntime().maxMemory() / 64);
    }

    static Quantiles of(Model model, Runs runs, Moments moments, long valuesInMemory) {
        List<Observable> variables = model.observables();
        int samples = moments.runs().length;
        Quantiles quantiles = new Quantiles(
                new double[variables.size()][samples],
                new double[variables.size()][samples],
                new double[variables.size()][samples]);
        int width = (int) Math.max(1, Math.min(samples, valuesInMemory / runs.count() / variables.size()));
        for (int first = 0; first < samples; first += width) {
            int from = first;
            int to = Math.min(samples, first + width);
            double[][][] columns = IntStream.range(from, to)
                    .mapToObj(t -> new double[variables.size()][moments.runs()[t]])
                    .toArray(double[][][]::new);
            int[] filled = new int[to - from];
            runs.forEach((run, replicate) -> {
                for (int t = from; t < Math.min(to, run.samples()); t++) {
                    for (int v = 0; v < variables.size(); v++) {
                        columns[t - from][v][filled[t - from]] = run.amount(t, variables.get(v));
                    }
                    filled[t - from]++;
                }
            });
            for (int t = from; t < to; t++) {
                for (int v = 0; v < variables.size(); v++) {
                    double[] column = columns[t - from][v];
                    Arrays.sort(column);
                    quantiles.low[v][t] =
                            percentile(column, 5) / variables.get(v).scale();
                    quantiles.median[v][t] =
                            percentile(column, 50) / variables.get(v).scale();
                    quantiles.high[v][t] =
                            percentile(column, 95) / variables.get(v).scale();
                }
            }
        }
        return quantiles;
    }

    private static double percentile(double[] sorted, int percent) {
        long place = (sorted.length - 1L) * percent;
        int below = (int) (place / 100);
        return sorted[below]
                + (double) (place % 100) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]) / 100;
    }
}
