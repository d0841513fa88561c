package org.tussle.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import org.tussle.engine.Trajectory;
import org.tussle.model.Layout;
import org.tussle.model.Model;
import org.tussle.numerics.Vectors;
import org.tussle.reaction.Group;
import org.tussle.theory.Curve;
import org.tussle.theory.Theory;
import org.tussle.theory.equations.Dynamics;

/**
 * The distance between two sets of curves. Each part is the root mean square of one variable's gap over some samples,
 * divided by a peak of {@code complete}, and the distance is the largest part.
 */
public final class Metric {
    /** The late scale is at least this many individuals, so that a decline to nothing is not judged by its last few. */
    private static final double FEW = 100;

    /** A variable's gap from one sample on. At the {@code unsettled} samples the fast process has yet to act on a harvest or release. */
    record Part(Aspect aspect, int variable, int from, double scale, BitSet unsettled) {}

    final List<Part> parts;
    private final Model model;

    public Metric(Model model, Curve complete) {
        this.model = model;
        parts = new ArrayList<>();
        Layout layout = model.layout();
        int half = secondHalf(model);
        BitSet disturbed = Vectors.where(
                model.times().length,
                t -> model.hasFastProcess()
                        && model.interventionAt(model.times()[t]).isPresent());
        for (Group population : layout.populations()) {
            int v = layout.indexOf(population);
            // A population that `complete` never has is measured in units of density.
            double peak = complete.peak(v) > 0 ? complete.peak(v) : 1;
            double latePeak = Arrays.stream(complete.series(v))
                    .skip(half)
                    .filter(Double::isFinite)
                    .max()
                    .orElse(0);
            boolean fast = model.fastChangesTotalOf(population);
            parts.add(new Part(Aspect.TOTALS, v, fast ? 1 : 0, peak, fast ? disturbed : new BitSet()));
            parts.add(new Part(
                    Aspect.LATE,
                    v,
                    half,
                    Math.max(latePeak, Math.min(peak, FEW / model.wholeSize())),
                    fast ? disturbed : new BitSet()));
            population
                    .classes()
                    .filter(c -> population.width() > 1)
                    .forEach(c -> parts.add(new Part(
                            Aspect.STRATEGIES, layout.indexOf(layout.classes().get(c)), 1, peak, disturbed)));
        }
    }

    /** The first sample of the second half. */
    public static int secondHalf(Model model) {
        return (int) Arrays.stream(model.times())
                .filter(time -> time < model.until() / 2)
                .count();
    }

    /** Over the samples that both reach, in the aspects that apply to the second. */
    public double between(Curve a, Curve b) {
        return between(a, b, Integer.MAX_VALUE);
    }

    /** The same over at most so many samples. */
    public double between(Curve a, Curve b, int samples) {
        return distance(
                a::series,
                b,
                Math.min(samples, Math.min(a.values().size(), b.values().size())));
    }

    /** Of one run of the model, at this size or another. */
    public double between(Model sized, Trajectory run, Curve curve) {
        return between(sized, run, curve, Integer.MAX_VALUE);
    }

    public double between(Model sized, Trajectory run, Curve curve, int samples) {
        return distance(
                v -> densities(sized, run, v),
                curve,
                Math.min(samples, Math.min(run.samples(), curve.values().size())));
    }

    /** At each sample after {@code since}, a run's distance from the curve over the samples between. NaN before. */
    public double[] running(Trajectory run, Curve curve, double since) {
        int first =
                (int) Arrays.stream(model.times()).filter(time -> time < since).count();
        double[] distances =
                Vectors.of(Math.min(run.samples(), curve.values().size()), t -> t < first ? Double.NaN : 0);
        for (Part part : partsOf(curve, distances.length)) {
            double[] gaps = gaps(part, densities(model, run, part.variable()), curve, distances.length);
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

    public static double[] densities(Model model, Trajectory run, int variable) {
        Group group = model.layout().variables().get(variable);
        double size = model.wholeSize();
        return Vectors.of(run.samples(), t -> (double) run.count(t, group) / size);
    }

    /**
     * The parts that apply to a prediction, and have any of so many samples. Your own predictions have no strategies,
     * and in discrete time the aggregated model shows them after the rounds, where runs are sampled before them.
     */
    List<Part> partsOf(Curve curve, int samples) {
        boolean hasStrategies = hasStrategies(model, curve);
        return parts.stream()
                .filter(part -> part.from() < samples
                        && !Double.isNaN(curve.values().get(0)[part.variable()])
                        && (hasStrategies || part.aspect() != Aspect.STRATEGIES))
                .toList();
    }

    public static boolean hasStrategies(Model model, Curve curve) {
        return !model.scenario().predictions().containsKey(curve.name())
                && (Theory.isComplete(model, curve.name()) || Dynamics.of(model) == Dynamics.FLOW);
    }

    /** The scaled difference at each of a part's samples. */
    static double[] gaps(Part part, double[] series, Curve curve, int samples) {
        return Vectors.of(
                samples - part.from(),
                t -> part.unsettled().get(part.from() + t)
                        ? 0
                        : (series[part.from() + t] - curve.values().get(part.from() + t)[part.variable()])
                                / part.scale());
    }

    static double meanProduct(double[] a, double[] b) {
        return Vectors.dot(a, b) / a.length;
    }

    private double distance(IntFunction<double[]> series, Curve curve, int samples) {
        return partsOf(curve, samples).stream()
                .map(part -> gaps(part, series.apply(part.variable()), curve, samples))
                .mapToDouble(gaps -> Math.sqrt(meanProduct(gaps, gaps)))
                .max()
                .orElse(Double.NaN);
    }
}
