package org.tussle.comparison;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.tussle.engine.Trajectory;
import org.tussle.model.Model;
import org.tussle.model.Observable;
import org.tussle.numerics.Vectors;
import org.tussle.theory.noise.LinearNoise;

/**
 * The fluctuations in the second half of the surviving runs. They are taken about those runs' own mean at each time,
 * so that what is left of the approach to equilibrium does not count as noise.
 *
 * @param sd for each variable; NaN with fewer than two survivors
 * @param power for each variable, the mean periodogram at the frequencies: one-sided, in cycles per unit time
 * @param period for each variable, that of the periodogram's peak, or NaN if there is no clear peak
 */
public record Fluctuations(int survivors, double[] sd, double[] frequencies, double[][] power, double[] period) {
    /** The last interval between samples is a whole one unless it is shorter by this fraction. */
    private static final double SAME_INTERVAL = 1e-6;

    private static final int MIN_SAMPLES = 16;

    /** The mean of runs at an equilibrium is within this many of its standard deviations, however few they are. */
    private static final double NEAR_DEVIATIONS = 1.5;

    /** Two, and a little for the width of the peak. */
    private static final double MIN_SAMPLES_PER_PERIOD = 2.2;

    /** A survivor stayed within the limit and kept every population that {@code expected}, a state, has. */
    public static Fluctuations of(Model model, Runs runs, double[] expected) {
        List<Observable> totals = model.totals();
        Predicate<Trajectory> survives = run ->
                !run.overLimit() && totals.stream().allMatch(each -> run.last(each) > 0 || expected[each.index()] == 0);
        Moments moments = Moments.of(model, runs, survives);
        int survivors = moments.runs().length == 0 ? 0 : moments.runs()[0];
        double[] times = model.times();
        int from = Metric.secondHalf(model);
        double[] sd = Vectors.of(
                moments.sd().length, v -> survivors < 2 ? Double.NaN : rootMeanSquare(moments.sd()[v], from));
        double every = model.settings().every();
        // The last sample is left out when `until` is not a multiple of `every`.
        int length = times.length
                - from
                - (times[times.length - 1] - times[times.length - 2] < every * (1 - SAME_INTERVAL) ? 1 : 0);
        int padded = survivors < 2 || length < MIN_SAMPLES ? 0 : 4 * Integer.highestOneBit(length);
        // A sine window with a mean square of 1 keeps slow drift from leaking into every frequency.
        double[] taper =
                Vectors.of(Math.max(0, length), t -> Math.sqrt(2) * StrictMath.sin(Math.PI * (t + 0.5) / length));
        double[][] power = new double[sd.length][padded / 2];
        runs.forEach((run, replicate) -> {
            for (int v = 0; v < sd.length && padded > 0 && survives.test(run); v++) {
                double[] densities = run.series(model.observables().get(v));
                double[][] signal = new double[2][padded];
                for (int t = 0; t < length; t++) {
                    signal[0][t] = taper[t] * (densities[from + t] - moments.mean()[v][from + t]);
                }
                FastFourierTransformer.transformInPlace(signal, DftNormalization.STANDARD, TransformType.FORWARD);
                for (int k = 1; k <= padded / 2; k++) {
                    double square = signal[0][k] * signal[0][k] + signal[1][k] * signal[1][k];
                    power[v][k - 1] += 2 * every / length / (survivors - 1) * square;
                }
            }
        });
        double[] frequencies = Vectors.of(padded / 2, k -> (k + 1) / (padded * every));
        double oversampling = (double) padded / length;
        double[] periods = Vectors.of(
                sd.length, v -> padded == 0 ? Double.NaN : period(frequencies, power[v], oversampling, survivors));
        return new Fluctuations(survivors, sd, frequencies, power, periods);
    }

    private static double rootMeanSquare(double[] series, int from) {
        return Math.sqrt(Arrays.stream(series)
                .skip(from)
                .map(each -> each * each)
                .average()
                .orElseThrow());
    }

    /** Whether the mean of some runs stays at an equilibrium in their second half, to within its own noise or the tolerance. */
    public static boolean areAt(Model model, Runs runs, double[] equilibrium, LinearNoise noise) {
        Moments moments = Moments.of(model, runs);
        int from = Metric.secondHalf(model);
        return runs.count() >= 2
                && IntStream.range(0, equilibrium.length).allMatch(v -> {
                    double[] gaps = Arrays.stream(moments.mean()[v])
                            .skip(from)
                            .map(mean -> mean - equilibrium[v])
                            .toArray();
                    double whole = equilibrium[model.observables().get(v).whole()];
                    return Math.sqrt(Metric.meanProduct(gaps, gaps))
                            <= NEAR_DEVIATIONS * noise.deviation(v)
                                    + model.settings().tolerance() * whole
                                    + 1 / model.wholeSize();
                });
    }

    /**
     * Samples further apart than half a period show a slower cycle that is not there.
     *
     * @param expected each variable's period in the equations, or NaN
     */
    public Fluctuations withoutAliases(Model model, IntToDoubleFunction expected) {
        boolean seesAll = model.scenario().isDiscrete() && model.settings().every() == 1;
        double shortest = seesAll
                ? Double.NEGATIVE_INFINITY
                : MIN_SAMPLES_PER_PERIOD * model.settings().every();
        double[] seen = Vectors.of(period.length, v -> expected.applyAsDouble(v) < shortest ? Double.NaN : period[v]);
        return new Fluctuations(survivors, sd, frequencies, power, seen);
    }

    /** Averages over a band of 8% around each frequency. A peak must stand clear of the lowest frequencies' scatter. */
    private static double period(double[] frequencies, double[] power, double oversampling, int survivors) {
        double[] running = new double[power.length + 1];
        for (int k = 0; k < power.length; k++) {
            running[k + 1] = running[k] + power[k];
        }
        double[] smooth = new double[power.length];
        int top = 0;
        for (int k = 0; k < power.length; k++) {
            int reach = (int) Math.max(oversampling, 0.04 * k);
            int from = Math.max(0, k - reach);
            int to = Math.min(power.length, k + reach + 1);
            smooth[k] = (running[to] - running[from]) / (to - from);
            top = smooth[k] > smooth[top] ? k : top;
        }
        if (top < oversampling || !(smooth[top] > smooth[0] * (1 + 3 / Math.sqrt(survivors - 1.0)))) {
            return Double.NaN;
        }
        double offset = top + 1 < power.length ? LinearNoise.vertex(smooth[top - 1], smooth[top], smooth[top + 1]) : 0;
        return 1 / (frequencies[top] + offset * frequencies[0]);
    }
}
