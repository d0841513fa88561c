package org.tussle.comparison;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.tussle.engine.Trajectory;
import org.tussle.model.Model;
import org.tussle.model.Observable;
import org.tussle.numerics.Vectors;

/**
 * The ensemble's mean and standard deviation, by observable and then by sample.
 *
 * @param runs at each sample, how many replicates had not passed the limit; samples that none reached are left out
 */
public record Moments(double[][] mean, double[][] sd, int[] runs) {
    public static Moments of(Model model, Runs runs) {
        return of(model, runs, run -> true);
    }

    /** Of the replicates that pass the test, by Welford's method. */
    static Moments of(Model model, Runs runs, Predicate<Trajectory> included) {
        List<Observable> observables = model.observables();
        int[] counts = new int[model.times().length];
        double[][] means = new double[observables.size()][counts.length];
        double[][] squares = new double[observables.size()][counts.length];
        runs.forEach((run, replicate) -> {
            int samples = included.test(run) ? run.samples() : 0;
            for (int t = 0; t < samples; t++) {
                counts[t]++;
                for (int v = 0; v < means.length; v++) {
                    double amount = run.amount(t, observables.get(v));
                    double surprise = amount - means[v][t];
                    means[v][t] += surprise / counts[t];
                    squares[v][t] += surprise * (amount - means[v][t]);
                }
            }
        });
        int[] reached = Arrays.stream(counts).takeWhile(count -> count > 0).toArray();
        for (Observable each : observables) {
            int v = each.index();
            means[v] = Vectors.of(reached.length, t -> means[v][t] / each.scale());
            squares[v] = Vectors.of(reached.length, t -> Math.sqrt(squares[v][t] / (reached[t] - 1)) / each.scale());
        }
        return new Moments(means, squares, reached);
    }

    /** How many samples every replicate reached. */
    public int common() {
        return (int) Arrays.stream(runs).filter(count -> count == runs[0]).count();
    }

    /** Each variable's mean at the last sample that any replicate reached. */
    public double[] lastMeans() {
        return Arrays.stream(mean)
                .mapToDouble(series -> series[series.length - 1])
                .toArray();
    }
}
