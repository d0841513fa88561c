package org.tussle.engine;

import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.tussle.expression.DependencyGraph;
import org.tussle.expression.LiveBounds;

/**
 * The direct method for large models, after the rejection-based algorithm of Thanh, Priami and Zunino (Journal of Chemical
 * Physics 141, 2014). Each count lies in a cell a few percent wide. Candidates are drawn from a tree of the rates' upper
 * bounds over the cells, and most are accepted by the lower bound alone. Only a count that leaves its cell changes any
 * bound, and then only those that depend on it. Cells are fixed, so the loop depends on the counts and not on its past.
 */
final class RejectionLoop implements EventLoop {
    /** Counts that agree above this bit are in one cell: each below 32 has its own, and then there are 16 to a doubling. */
    private static final int CELL_SHIFT = 48;

    /** Bounds that waste this many candidates in a row are too loose to use. */
    private static final int MAX_WASTED = 64;

    private final ReactionTable table;
    private final LiveBounds bounds;
    private final Supplier<EventLoop> fallback;
    private final SumTree tree;
    private final double[] lows;
    private final long[] cells;
    private long workBefore;
    private final IntConsumer rebound = this::rebound;

    /** {@code fallback} serves where the bounds fail, and explains a bad rate. */
    RejectionLoop(ReactionTable table, DependencyGraph graph, Supplier<EventLoop> fallback) {
        this.table = table;
        this.fallback = fallback;
        bounds = new LiveBounds(graph);
        tree = new SumTree(table.size());
        lows = new double[tree.leaves()];
        cells = new long[table.kinetics.layout().classCount()];
        IntStream.range(0, table.size()).forEach(rebound);
    }

    @Override
    public void fire(double[] counts, RandomStream random, Batch batch) {

        for (int c = 0; (batch.fresh || batch.allowed > 1) && c < cells.length; c++) {
            place(c, counts);
        }
        batch.noted = 0;
        workBefore = bounds.work();
        int fired = 0;
        int wasted = 0;
        while (fired < batch.allowed && wasted < MAX_WASTED && tree.total() < batch.ceiling) {
            batch.left -= random.exponential() / tree.total();
            if (!(batch.left > 0)) {
                batch.left = 0;
                batch.fired = fired;
                return;
            }
            int reaction = tree.find(random.uniform() * tree.total());
            if (tree.rest() >= lows[reaction]) {
                double rate = tree.weight(reaction) > 0 ? bounds.value(reaction, counts) : 0;
                if (!(tree.rest() < rate)) {
                    wasted += Double.isNaN(rate) ? MAX_WASTED : 1;
                    continue;
                }
            }
            table.applyOnce(reaction, counts);
            int[] changed = table.padded[reaction];
            place(changed[0], counts);
            place(changed[1], counts);
            for (int i = 2; i < changed.length; i++) {
                place(changed[i], counts);
            }
            batch.note(reaction);
            wasted = 0;
            fired++;
        }
        batch.fired = fired;
        if (fired == 0) {

            fallback.get().fire(counts, random, batch);
            IntStream.range(0, cells.length).forEach(c -> place(c, counts));
        }
    }

    /** The steps that the last batch bounded or worked out. */
    long work() {
        return bounds.work() - workBefore;
    }

    private void place(int klass, double[] counts) {
        long cell = Double.doubleToRawLongBits(counts[klass] + 0.0) >>> CELL_SHIFT;
        if (cell != cells[klass]) {
            enter(klass, cell);
        }
    }

    private void enter(int klass, long cell) {
        cells[klass] = cell;
        bounds.set(
                klass,
                Double.longBitsToDouble(cell << CELL_SHIFT),
                Math.ceil(Double.longBitsToDouble((cell + 1) << CELL_SHIFT)) - 1,
                rebound);
    }

    private void rebound(int reaction) {
        lows[reaction] = bounds.low(reaction);
        tree.set(reaction, Math.max(0, bounds.high(reaction)));
    }
}
