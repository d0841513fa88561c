package org.tussle.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.tussle.model.Layout;
import org.tussle.model.Model;
import org.tussle.model.Observable;
import org.tussle.model.RunFailure;
import org.tussle.numerics.Vectors;
import org.tussle.theory.Curve;
import org.tussle.theory.Theory;

/** Measures how much of a gap comes from runs that lost something for good. */
final class LossEffect {
    /** The equations are started again from this many of the runs. */
    private static final int RESTARTS = 6;

    /** Below this fraction of its peak, a variable that the equations lose is on its way out. */
    private static final double FADED = 0.2;

    /** A run's densities when it had just lost something, and the classes that it had lost by then. */
    private record Moment(int sample, double[] densities, BitSet lost) {}

    private final Model model;
    private final Curve complete;
    private final Gap gap;
    private final double[] after;
    private final List<Moment> moments = new ArrayList<>();
    private final int runCount;
    private int losers;
    private int timely;

    /** Of the first loss in each run among some variables. {@code gap} is from the complete model. */
    LossEffect(Model model, Runs runs, Losses losses, Curve complete, Gap gap, List<Observable> variables) {
        this.model = model;
        this.complete = complete;
        this.gap = gap;
        runCount = runs.count();
        after = new double[gap.length()];
        runs.forEach((run, replicate) -> {
            int[] since = losses.since(run);
            int first = variables.stream().mapToInt(v -> since[v.index()]).min().orElse(Losses.NEVER);
            if (first == Losses.NEVER) {
                return;
            }
            if (variables.stream().filter(v -> since[v.index()] == first).allMatch(v -> hasFaded(v, first))) {
                timely++;
                return;
            }
            losers++;
            double[] own = gap.of(run.series(gap.variable()));
            Arrays.setAll(after, t -> after[t] + (gap.first() + t >= first ? own[t] / runCount : 0));
            if (moments.size() < RESTARTS) {
                double[] counts = run.counts(first);
                BitSet lost = new BitSet();
                variables.stream()
                        .filter(v -> since[v.index()] <= first)
                        .forEach(v -> lost.set(v.group().from(), v.group().to()));
                moments.add(new Moment(first, Vectors.of(counts.length, c -> counts[c] / model.wholeSize()), lost));
            }
        });
    }

    /** Whether the equations too have let a variable fade for good by a sample, so that its loss is no work of chance. */
    private boolean hasFaded(Observable variable, int sample) {
        double[] series = complete.series(variable);
        return sample < series.length
                && series[series.length - 1] * model.wholeSize() < 1
                && Arrays.stream(series).skip(sample).allMatch(density -> density < FADED * complete.peak(variable));
    }

    /** Whether other runs lost it too, but only as the equations do. */
    boolean isEarly() {
        return timely > 0;
    }

    /** The share of the runs that lost one of the variables, other than as the equations do. */
    double runs() {
        return (double) losers / runCount;
    }

    /** The share of the gap that those runs make after their loss. */
    double observed() {
        return gap.shareOf(after);
    }

    /**
     * The share that the loss itself would make, by the equations. They go on from each of a few runs twice: as it was left, and
     * with what it lost put back. Where most runs lose something, only this shows whether that has anything to do with the gap.
     */
    double predicted() {
        Theory theory = new Theory(model);
        double[] effect = new double[gap.length()];
        for (Moment moment : moments) {
            double time = model.times()[moment.sample()];
            try {
                double[] without = theory.curve(complete.name(), time, model.until(), moment.densities())
                        .series(gap.variable());
                double[] with = theory.curve(complete.name(), time, model.until(), restored(moment))
                        .series(gap.variable());
                Arrays.setAll(effect, t -> {
                    int step = gap.first() + t - moment.sample();
                    boolean known = step >= 0 && step < Math.min(with.length, without.length);
                    return effect[t]
                            + (known ? (without[step] - with[step]) / gap.scale() * runs() / moments.size() : 0);
                });
            } catch (RunFailure badRate) {
                // That run then shows no effect.
            }
        }
        return gap.shareOf(effect);
    }

    /** What was lost is put back as the complete model has it. A strategy takes the place of others, and so leaves the total. */
    private double[] restored(Moment moment) {
        Layout layout = model.layout();
        double[] expected = layout.classesOf(complete.values().get(moment.sample()));
        double[] back = Vectors.of(expected.length, c -> moment.lost().get(c) ? expected[c] : moment.densities()[c]);
        return Vectors.of(back.length, c -> {
            double total = layout.populationOf(c).sum(moment.densities());
            return total > 0 ? back[c] * total / layout.populationOf(c).sum(back) : back[c];
        });
    }
}
