package org.tussle.comparison;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.tussle.model.Model;
import org.tussle.numerics.Bisection;
import org.tussle.numerics.Vectors;
import org.tussle.theory.Curve;

/**
 * The ensemble's distance from a prediction, with an interval from resampling replicates.
 *
 * <p>Noise adds to a distance, so the percentile interval would never reach down to a prediction that is right. The
 * lower end is therefore the least true distance that, with the resampled noise added, could give the observed one.
 * The upper end adds the noise along the observed gap, which holds because a distance is convex.
 */
public final class Bootstrap {
    /** The noise is measured on at most this many samples of a part, and of all parts together. */
    private static final int MAX_SAMPLES = 1000;

    private static final int MAX_VALUES = 6000;
    private static final int MIN_SAMPLES = 20;
    private static final int HALVINGS = 20;

    /**
     * One part's noise.
     *
     * @param errors by batch and thinned sample: the batch's part of the mean's error
     * @param squares by resample: the mean square of the resampled mean's error
     */
    private record Noise(int stride, double[][] errors, double[] squares) {}

    /** One part's gap: its mean square, and its mean product with each resample's error. */
    private record Gap(double square, double[] alignments, double[] noise) {}

    private final Metric metric;
    private final Moments moments;
    private final int samples;
    private final Resamples resamples;
    private final Map<Metric.Part, Noise> noise = new LinkedHashMap<>();
    private final Map<Map.Entry<Metric.Part, String>, Gap> known = new HashMap<>();

    public Bootstrap(Model model, Runs runs, Moments moments, Metric metric) {
        this.metric = metric;
        this.moments = moments;
        samples = moments.common();
        resamples = new Resamples(runs.count());
        int most = Math.max(MIN_SAMPLES, Math.min(MAX_SAMPLES, MAX_VALUES / metric.parts.size()));
        for (Metric.Part part : metric.parts) {
            int length = samples - part.from();
            if (length > 0) {
                int stride = (length + most - 1) / most;
                noise.put(
                        part,
                        new Noise(
                                stride, new double[resamples.batches][(length + stride - 1) / stride], new double[0]));
            }
        }
        runs.forEach((run, replicate) -> noise.forEach((part, own) -> {
            double[] densities = run.series(part.variable());
            double[] errors = own.errors()[replicate % resamples.batches];
            double factor = resamples.widening / part.scale() / runs.count();
            for (int i = 0, t = part.from(); i < errors.length; i++, t += own.stride()) {
                errors[i] +=
                        factor * (densities[t] - moments.mean()[part.variable().index()][t]);
            }
        }));
        noise.replaceAll((part, own) -> new Noise(
                own.stride(), own.errors(), resamples.sums(own.errors(), error -> Metric.meanProduct(error, error))));
    }

    /** Each aspect that applies, over the samples that every replicate reached, which the curve must reach too. */
    public Map<Aspect, Estimate> aspects(Curve curve) {
        Map<Aspect, Estimate> aspects = new EnumMap<>(Aspect.class);
        metric.partsOf(curve, samples).stream()
                .collect(Collectors.groupingBy(Metric.Part::aspect))
                .forEach((aspect, parts) -> aspects.put(
                        aspect,
                        estimate(parts.stream().map(part -> gap(part, curve)).toList())));
        return aspects;
    }

    /** The largest of the aspects. */
    public Estimate distance(Curve curve) {
        return estimate(metric.partsOf(curve, samples).stream()
                .map(part -> gap(part, curve))
                .toList());
    }

    private Gap gap(Metric.Part part, Curve curve) {
        return known.computeIfAbsent(Map.entry(part, curve.name()), key -> measure(part, curve));
    }

    private Gap measure(Metric.Part part, Curve curve) {
        Noise own = requireNonNull(noise.get(part));
        double[] gaps = Metric.gaps(part, moments.mean()[part.variable().index()], curve, samples);
        double[] thinned = Vectors.of(own.errors()[0].length, i -> gaps[i * own.stride()]);
        return new Gap(
                Metric.meanProduct(gaps, gaps),
                resamples.sums(Vectors.of(resamples.batches, b -> Metric.meanProduct(own.errors()[b], thinned))),
                own.squares());
    }

    private Estimate estimate(List<Gap> gaps) {
        double observed = Math.sqrt(gaps.stream().mapToDouble(Gap::square).max().orElseThrow());
        if (resamples.batches < 2) {
            return new Estimate(observed, Double.NaN, Double.NaN);
        }
        double high = 0;
        for (Gap gap : gaps) {
            double own = Math.sqrt(gap.square());
            high = Math.max(
                    high,
                    own
                            + Resamples.quantile(
                                    Vectors.of(
                                            Resamples.COUNT,
                                            r -> own > 0
                                                    ? Math.abs(gap.alignments()[r]) / own
                                                    : Math.sqrt(gap.noise()[r])),
                                    0.95));
        }
        Bisection shares = new Bisection(0, couldGive(observed, 0, gaps) ? 0 : 1);
        double tooSmall = shares.halved(HALVINGS, share -> couldGive(observed, share, gaps))
                .low();
        return new Estimate(observed, tooSmall * observed, high);
    }

    /** Whether a true gap of this share of the observed one shows as large in 2.5% of resamples. */
    private static boolean couldGive(double observed, double share, List<Gap> gaps) {
        double[] largest = new double[Resamples.COUNT];
        for (Gap gap : gaps) {
            for (int r = 0; r < largest.length; r++) {
                largest[r] = Math.max(
                        largest[r], share * share * gap.square() + 2 * share * gap.alignments()[r] + gap.noise()[r]);
            }
        }
        int asLarge = 0;
        for (double square : largest) {
            asLarge += square >= observed * observed ? 1 : 0;
        }
        return asLarge >= Resamples.COUNT / 40;
    }
}
