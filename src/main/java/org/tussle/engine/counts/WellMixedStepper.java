package org.tussle.engine.counts;

import org.jspecify.annotations.Nullable;
import org.tussle.engine.RandomStream;
import org.tussle.engine.Recorder;
import org.tussle.model.Model;
import org.tussle.model.Regime;
import org.tussle.scenario.EngineKind;

/** Continuous time in one patch, by leaps or exactly. */
final class WellMixedStepper implements Stepper {
    private final double[] counts;
    private final double limit;
    private final ExactJumps exact;
    private final @Nullable TauLeaping leaps;

    WellMixedStepper(Regime regime, double[] counts, RandomStream random, Recorder recorder) {
        Model model = regime.model();
        this.counts = counts;
        limit = (double) model.limit();
        exact = new ExactJumps(regime, random, recorder);
        leaps = model.settings().engine() == EngineKind.LEAP
                        && regime.counts().revisions().hasSummedSwitches()
                ? new TauLeaping(regime, exact, random, recorder)
                : null;
    }

    @Override
    public boolean advance(double from, double to) {
        return leaps != null ? leaps.advance(counts, from, to) : exact.advance(counts, to - from, to, limit);
    }

    @Override
    public double jump(double time, double end, boolean fresh) {
        return exact.jump(counts, time, end, fresh);
    }

    @Override
    public double[] totals() {
        return counts;
    }
}
