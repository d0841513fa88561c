package org.tussle.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.tussle.engine.Trajectory;
import org.tussle.model.Model;
import org.tussle.model.Observable;
import org.tussle.numerics.Vectors;
import org.tussle.theory.Curve;

/**
 * The distance between two sets of curves. Each part is the root mean square of one variable's gap over some samples,
 * divided by a peak of {@code complete}, and the distance is the largest part.
 */
public final class Metric {
    /** The late scale is at least this many individuals, so that a decline to nothing is not judged by its last few. */
    private static final double FEW = 100;

    /** A variable's gap from one sample on. At the {@code unsettled} samples the fast process has yet to act on a harvest or release. */
    record Part(Aspect aspect, Observable variable, int from, double scale, BitSet unsettled) {}

    final List<Part> parts;
    private final Model model;

    public Metric(Model model, Curve complete) {
        this.model = model;
        parts = new ArrayList<>();

        int half = secondHalf(model);
        BitSet disturbed = Vectors.where(
                model.times().length,
                t -> model.hasFastProcess()
                        && model.interventionAt(model.times()[t]).isPresent());
        for (Observable total : model.totals()) {
            // A population that `complete` never has is measured in units of density.
            double peak = complete.peak(total) > 0 ? complete.peak(total) : 1;
            double latePeak = Arrays.stream(complete.series(total))
                    .skip(half)
                    .filter(Double::isFinite)
                    .max()
                    .orElse(0);
            boolean fast = model.fastChangesTotalOf(total.group());
            BitSet unsettled = fast ? disturbed : new BitSet();
            double lateScale = Math.max(latePeak, Math.min(peak, FEW / total.scale()));
            parts.add(new Part(Aspect.TOTALS, total, fast ? 1 : 0, peak, unsettled));
            parts.add(new Part(Aspect.LATE, total, half, lateScale, unsettled));
            if (total.parts().size() > 1) {
                total.parts().forEach(each -> parts.add(new Part(Aspect.STRATEGIES, each, 1, peak, disturbed)));
            }
        }
    }

    /** The first sample of the second half. */
    public static int secondHalf(Model model) {
        return (int) Arrays.stream(model.times())
                .filter(time -> time < model.until() / 2)
                .count();
    }

    /** Over at most so many of the samples that both reach, in the aspects that apply to the second. */
    public double between(Curve a, Curve b, int samples) {
        return distance(
                a::series,
                b,
                Math.min(samples, Math.min(a.values().size(), b.values().size())));
    }

    /** The same for one run of the model, at this size or another. */
    public double between(Model sized, Trajectory run, Curve curve, int samples) {
        int reached = Math.min(samples, Math.min(run.samples(), curve.values().size()));
        return distance(each -> run.series(sized.observables().get(each.index())), curve, reached);
    }

    /** At each sample after {@code since}, a run's distance from the curve over the samples between. NaN before. */
    public double[] running(Trajectory run, Curve curve, double since) {
        int first =
                (int) Arrays.stream(model.times()).filter(time -> time < since).count();
        double[] distances =
                Vectors.of(Math.min(run.samples(), curve.values().size()), t -> t < first ? Double.NaN : 0);
        for (Part part : partsOf(curve, distances.length)) {
            double[] gaps = gaps(part, run.series(part.variable()), curve, distances.length);
            double square = 0;
            int from = Math.max(first, part.from());
            for (int t = from; t < distances.length; t++) {
                square += gaps[t - part.from()] * gaps[t - part.from()];
                // Over its first few samples the second half would show only their noise.
                if (part.aspect() != Aspect.LATE || 2 * t >= part.from() + model.times().length - 1) {
                    distances[t] = Math.max(distances[t], Math.sqrt(square / (t - from + 1)));
                }
            }
        }
        return distances;
    }

    /** The parts that apply to a prediction, and have any of so many samples. */
    List<Part> partsOf(Curve curve, int samples) {
        boolean hasStrategies = curve.prediction().hasSampledStrategies();
        return parts.stream()
                .filter(part -> part.from() < samples
                        && !Double.isNaN(curve.values().get(0)[part.variable().index()])
                        && (hasStrategies || part.aspect() != Aspect.STRATEGIES))
                .toList();
    }

    /** The scaled difference at each of a part's samples. */
    static double[] gaps(Part part, double[] series, Curve curve, int samples) {
        int v = part.variable().index();
        IntToDoubleFunction gap =
                t -> part.unsettled().get(t) ? 0 : (series[t] - curve.values().get(t)[v]) / part.scale();
        return Vectors.of(samples - part.from(), t -> gap.applyAsDouble(part.from() + t));
    }

    static double meanProduct(double[] a, double[] b) {
        return Vectors.dot(a, b) / a.length;
    }

    private double distance(Function<Observable, double[]> series, Curve curve, int samples) {
        return partsOf(curve, samples).stream()
                .map(part -> gaps(part, series.apply(part.variable()), curve, samples))
                .mapToDouble(gaps -> Math.sqrt(meanProduct(gaps, gaps)))
                .max()
                .orElse(Double.NaN);
    }
}
