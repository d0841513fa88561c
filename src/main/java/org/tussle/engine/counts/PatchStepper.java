package org.tussle.engine.counts;

import java.util.stream.IntStream;
import org.tussle.engine.DirectMethod;
import org.tussle.engine.PatchLoop;
import org.tussle.engine.RandomStream;
import org.tussle.engine.ReactionTable;
import org.tussle.engine.Recorder;
import org.tussle.model.Regime;

/** Continuous time in space, exactly. */
final class PatchStepper extends Stepper implements PatchLoop.Listener {
    private final ReactionTable table;
    private final PatchLoop loop;
    private double[] totals = {};

    PatchStepper(Regime regime, double[][] patches, RandomStream random, Recorder recorder) {
        super(regime, patches, random, recorder);
        table = ReactionTable.EVERYTHING.of(regime);
        loop = new PatchLoop(table, patches, regime.model().places(), random, recorder, this);
    }

    @Override
    boolean advance(double from, double to) {
        if (totals.length == 0) {
            reread(from);
        }
        loop.advance(from, to, limit, Long.MAX_VALUE);
        return loop.individuals() <= limit;
    }

    @Override
    double jump(double time, double end, boolean fresh) {
        if (fresh) {
            reread(time);
        }
        return loop.advance(time, end, Double.POSITIVE_INFINITY, 1);
    }

    @Override
    double[] totals() {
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
