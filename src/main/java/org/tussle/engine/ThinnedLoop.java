package org.tussle.engine;

import org.tussle.expression.TimedEvaluator;

/** The direct method for rates that change with time: each candidate from an {@link Envelope} is kept by its true rate. */
final class ThinnedLoop implements EventLoop {
    private final ReactionTable table;
    private final TimedEvaluator runningSums;
    private final Envelope envelope;

    ThinnedLoop(ReactionTable table) {
        this.table = table;
        runningSums = table.runningSums();
        envelope = table.envelope();
    }

    @Override
    public void fire(double[] counts, RandomStream random, Batch batch) {

        double time = batch.end - batch.left;
        batch.noted = 0;
        batch.fired = 0;
        if (batch.fresh) {
            envelope.reset();
        }
        // Candidates that are thinned out count too, so that a run can be interrupted.
        for (int tried = 0; tried < batch.allowed; tried++) {
            time = envelope.next(counts, time, batch.end, random);
            batch.left = batch.end - time;
            // A rate that has gone bad draws no candidates, so the rates are looked at in the end too.
            double[] sums = runningSums.evaluate(counts, batch.left > 0 ? time : Math.nextDown(time));
            if (!(sums[table.size()] < batch.ceiling)) {
                batch.failedAt = batch.left;
                batch.left = Double.NaN;
            }
            if (!(batch.left > 0)) {
                return;
            }
            double point = random.uniform() * envelope.bound();
            if (point < sums[table.size()]) {
                int reaction = Batch.search(sums, point);
                table.apply(reaction, 1, counts);
                batch.fired++;
                batch.note(reaction);
            }
        }
    }
}
