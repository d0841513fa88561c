package org.tussle.engine.counts;

import java.util.Arrays;
import java.util.stream.Stream;
import org.tussle.engine.DirectMethod;
import org.tussle.engine.Engine;
import org.tussle.engine.RandomStream;
import org.tussle.engine.Recorder;
import org.tussle.engine.Trajectory;
import org.tussle.model.Model;
import org.tussle.model.Regime;

/** The {@code exact} and {@code leap} engines, which follow the number in each class and not the individuals. */
public final class CountEngine implements Engine {
    private final Model model;
    private final double limit;

    public CountEngine(Model model) {
        this.model = model;
        limit = (double) model.limit();
    }

    @Override
    public Trajectory run(long seed, int replicate) {
        RandomStream random = new RandomStream(seed, replicate, 0);
        Recorder recorder = new Recorder(model);
        double[][] patches = start(model, random);
        return recorder.result(!follow(patches, random, recorder), replicate, patches);
    }

    /** Each patch's counts at time 0, after any harvest or release then. */
    static double[][] start(Model model, RandomStream random) {
        double[][] patches = Stream.generate(model.initialCounts()::clone)
                .limit(model.places().count())
                .toArray(double[][]::new);
        intervene(model, 0, patches, random);
        return patches;
    }

    static void intervene(Model model, double time, double[][] patches, RandomStream random) {
        model.interventionAt(time).ifPresent(change -> {
            for (double[] counts : patches) {
                Arrays.setAll(
                        counts,
                        c -> counts[c] - random.binomial(counts[c], 1 - change.survival()[c]) + change.counts()[c]);
            }
        });
    }

    /** Returns false if the individuals pass the limit. */
    private boolean follow(double[][] patches, RandomStream random, Recorder recorder) {
        double[] times = model.times();
        recorder.sample(Stepper.sum(patches));
        if (DirectMethod.total(Stepper.sum(patches)) > limit) {
            return false;
        }
        for (Regime regime : model.regimes()) {
            Stepper stepper = Stepper.of(regime, patches, random, recorder);
            for (double time = regime.from(); time < regime.to(); ) {
                double stop = Math.min(regime.to(), times[recorder.samples()]);
                if (!stepper.advance(time, stop)) {
                    return false;
                }
                time = stop;
                if (time == regime.to()) {
                    intervene(model, time, patches, random);
                }
                double[] totals = time == regime.to() ? Stepper.sum(patches) : stepper.totals();
                if (DirectMethod.total(totals) > limit) {
                    return false;
                }
                if (time == times[recorder.samples()]) {
                    recorder.sample(totals);
                }
            }
        }
        return true;
    }
}
