package org.tussle.engine;

import org.tussle.expression.Calculator;

/** The direct method as the textbooks give it. It serves large models, and is the reference for {@link FusedLoop}. */
final class PlainLoop implements EventLoop {
    private final JumpTable table;
    private final Calculator runningSums;

    PlainLoop(JumpTable table, Calculator runningSums) {
        this.table = table;
        this.runningSums = runningSums;
    }

    @Override
    public void fire(double[] counts, Dice dice, Batch batch) {
        int allowed = batch.jumps;
        batch.noted = 0;
        for (batch.jumps = 0; batch.jumps < allowed; batch.jumps++) {
            double[] sums = runningSums.evaluate(counts);
            double total = sums[table.size()];
            if (!(total < batch.ceiling)) {
                batch.failedAt = batch.left;
                batch.left = Double.NaN;
                return;
            }
            batch.left -= dice.exponential() / total;
            if (!(batch.left > 0)) {
                batch.left = 0;
                return;
            }
            int jump = Batch.search(sums, dice.uniform() * total);
            table.apply(jump, 1, counts);
            batch.notedJumps[batch.noted] = jump;
            batch.notedLeft[batch.noted] = batch.left;
            batch.noted += batch.wanted[jump];
        }
    }
}
