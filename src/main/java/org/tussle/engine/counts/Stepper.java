package org.tussle.engine.counts;

import org.tussle.engine.RandomStream;
import org.tussle.engine.Recorder;
import org.tussle.model.Model;
import org.tussle.model.Regime;

/** Advances the counts of a run's patches within one regime. One thread uses it. */
interface Stepper {
    /** Returns false if the individuals pass the limit. */
    boolean advance(double from, double to);

    /**
     * Takes one jump or generation at most, and returns the time reached.
     *
     * @param fresh whether the counts or the time are other than the last call left them
     */
    double jump(double time, double end, boolean fresh);

    /** The count of each class over all patches, as the last call left them. */
    double[] totals();

    static Stepper of(Regime regime, double[][] patches, RandomStream random, Recorder recorder) {
        Model model = regime.model();
        if (model.scenario().isDiscrete()) {
            return new CountGenerations(regime, patches, random, recorder);
        }
        return model.isSpatial()
                ? new PatchStepper(regime, patches, random, recorder)
                : new WellMixedStepper(regime, patches[0], random, recorder);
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
