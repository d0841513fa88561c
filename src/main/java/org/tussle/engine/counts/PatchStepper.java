package org.tussle.engine.counts;

import java.util.stream.IntStream;
import org.tussle.engine.DirectMethod;
import org.tussle.engine.PatchLoop;
import org.tussle.engine.RandomStream;
import org.tussle.engine.ReactionTable;
import org.tussle.engine.Recorder;
import org.tussle.model.Model;
import org.tussle.model.Regime;

/** Continuous time in space, exactly. */
final class PatchStepper implements Stepper, PatchLoop.Listener {
    private final double[][] patches;
    private final ReactionTable table;
    private final PatchLoop loop;
    private final double limit;
    private double[] totals = {};

    PatchStepper(Regime regime, double[][] patches, RandomStream random, Recorder recorder) {
        Model model = regime.model();
        this.patches = patches;
        table = ReactionTable.EVERYTHING.of(regime);
        loop = new PatchLoop(table, patches, model.places(), random, recorder, this);
        limit = (double) model.limit();
    }

    @Override
    public boolean advance(double from, double to) {
        if (totals.length == 0) {
            reread(from);
        }
        loop.advance(from, to, limit, Long.MAX_VALUE);
        return loop.individuals() <= limit;
    }

    @Override
    public double jump(double time, double end, boolean fresh) {
        if (fresh) {
            reread(time);
        }
        return loop.advance(time, end, Double.POSITIVE_INFINITY, 1);
    }

    @Override
    public double[] totals() {
        return totals;
    }

    @Override
    public void fired(int reaction, int patch, int arrival, double time) {
        if (arrival < 0) {
            table.applyOnce(reaction, totals);
        }
    }

    private void reread(double time) {
        totals = Stepper.sum(patches);
        loop.reread(IntStream.range(0, patches.length), DirectMethod.total(totals), time);
    }
}
