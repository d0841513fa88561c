package org.tussle.engine.counts;

import org.tussle.engine.RandomStream;
import org.tussle.engine.Recorder;
import org.tussle.model.Model;
import org.tussle.model.Regime;
import org.tussle.scenario.EngineKind;

/** Advances the counts of a run's patches within one regime. One thread uses it. */
abstract class Stepper {
    final double[][] patches;
    final double limit;
    final RandomStream random;
    final Recorder recorder;

    Stepper(Regime regime, double[][] patches, RandomStream random, Recorder recorder) {
        this.patches = patches;
        limit = (double) regime.model().limit();
        this.random = random;
        this.recorder = recorder;
    }

    static Stepper of(Regime regime, double[][] patches, RandomStream random, Recorder recorder) {
        Model model = regime.model();
        if (model.scenario().isDiscrete()) {
            return new CountGenerations(regime, patches, random, recorder);
        }
        if (model.isSpatial()) {
            return new PatchStepper(regime, patches, random, recorder);
        }
        return model.settings().engine() == EngineKind.LEAP
                        && regime.counts().revisions().hasSummedSwitches()
                ? new TauLeaping(regime, patches, random, recorder)
                : new ExactJumps(regime, patches, random, recorder);
    }

    /** Returns false if the individuals pass the limit. */
    abstract boolean advance(double from, double to);

    /**
     * Takes one jump or generation at most, and returns the time reached.
     *
     * @param fresh whether the counts or the time are other than the last call left them
     */
    abstract double jump(double time, double end, boolean fresh);

    /** The count of each class over all patches, as the last call left them. */
    double[] totals() {
        return patches.length == 1 ? patches[0] : sum(patches);
    }

    static double[] sum(double[][] patches) {
        double[] totals = new double[patches[0].length];
        for (double[] counts : patches) {
            for (int c = 0; c < totals.length; c++) {
                totals[c] += counts[c];
            }
        }
        return totals;
    }
}
