package org.tussle.engine;

import org.tussle.expression.Evaluator;

/** The direct method as the textbooks give it. It is the reference for the quicker loops, and serves where none suits. */
final class PlainLoop implements EventLoop {
    private final ReactionTable table;
    private final Evaluator runningSums;

    PlainLoop(ReactionTable table, Evaluator runningSums) {
        this.table = table;
        this.runningSums = runningSums;
    }

    @Override
    public void fire(double[] counts, RandomStream random, Batch batch) {

        batch.noted = 0;
        for (batch.fired = 0; batch.fired < batch.allowed; batch.fired++) {
            double[] sums = runningSums.evaluate(counts);
            double total = sums[table.size()];
            if (!(total < batch.ceiling)) {
                batch.failedAt = batch.left;
                batch.left = Double.NaN;
                return;
            }
            batch.left -= random.exponential() / total;
            if (!(batch.left > 0)) {
                batch.left = 0;
                return;
            }
            int reaction = Batch.search(sums, random.uniform() * total);
            table.apply(reaction, 1, counts);
            batch.note(reaction);
        }
    }
}
