package org.tussle.engine.counts;

import org.tussle.engine.Dice;
import org.tussle.engine.DirectMethod;
import org.tussle.engine.Engine;
import org.tussle.engine.JumpTable;
import org.tussle.engine.Recorder;
import org.tussle.engine.Trajectory;
import org.tussle.model.Model;
import org.tussle.model.Regime;
import org.tussle.scenario.EngineKind;

/** The {@code exact} and {@code leap} engines, which follow the number in each class and not the individuals. */
public final class CountEngine implements Engine {
    /** Advances counts within one regime. Returns false if their total passes the limit. */
    interface Stepper {
        boolean advance(double[] counts, double from, double to);
    }

    private final Model model;
    private final double[] start;
    private final double limit;

    public CountEngine(Model model) {
        this.model = model;
        start = model.initialCounts();
        limit = (double) model.limit();
    }

    @Override
    public Trajectory run(long seed, int replicate) {
        Dice dice = new Dice(seed, replicate, 0);
        Recorder recorder = new Recorder(model);
        double[] counts = start.clone();
        double[] times = model.times();
        recorder.sample(counts);
        for (Regime regime : model.regimes()) {
            Stepper stepper = stepper(regime, dice, recorder);
            for (double time = regime.from(); time < regime.to(); ) {
                double stop = Math.min(regime.to(), times[recorder.samples()]);
                if (!stepper.advance(counts, time, stop)) {
                    return recorder.trajectory(true, new long[0]);
                }
                time = stop;
                if (time == times[recorder.samples()]) {
                    recorder.sample(counts);
                }
            }
        }
        return recorder.trajectory(false, new long[0]);
    }

    private Stepper stepper(Regime regime, Dice dice, Recorder recorder) {
        if (model.scenario().isDiscrete()) {
            return new Generations(regime, model.run().rounds(), limit, dice, recorder);
        }
        JumpTable table = JumpTable.ofEventsAndSwitches(regime);
        if (model.run().engine() == EngineKind.LEAP) {
            return new Leaps(table, start.length, limit, dice, recorder);
        }
        DirectMethod direct = new DirectMethod(table, dice, recorder);
        return (counts, from, to) -> direct.advance(counts, to - from, to, limit);
    }
}
