package org.tussle.engine;

import org.tussle.support.Lazy;

/**
 * Takes whichever loop should be the quicker at the present counts. All have the same law, so the nanoseconds here need
 * only be rough. They are constants, so that the choice is the same on every machine.
 */
final class CheapestLoop implements EventLoop {
    /** Working out every rate, for each step: in the fused loop, in other generated code, and in the interpreter. */
    private static final double FUSED = 0.3;

    private static final double COMPILED = 0.55;
    private static final double INTERPRETED = 4;

    /** The rejection loop: for each event, and for each step and rate whose bounds change. */
    private static final double PER_EVENT = 20;

    private static final double PER_STEP = 8;
    private static final double PER_RATE = 20;

    /** An event takes a count of n out of its cell with a chance of about this over n. */
    private static final double LEAVING = 32;

    /** A count that leaves its cell moves a hub's bounds about this often. */
    private static final double BEHIND_HUBS = 0.15;

    /** A batch of this many events that cost the rejection loop too much rests it for this many batches. */
    private static final int TELLING = 200;

    private static final int REST = 200;

    private final boolean notes;
    private final double wholeCost;
    private final double changeCost;
    private final Lazy<EventLoop> whole;
    private final Lazy<RejectionLoop> rejection;
    private boolean rejects;
    private int resting;

    private CheapestLoop(ReactionTable table, boolean notes, double wholeCost) {
        this.notes = notes;
        whole = new Lazy<>(() -> table.wholeLoop(notes));
        rejection = new Lazy<>(() -> new RejectionLoop(table, table.graph(), whole));
        this.wholeCost = wholeCost;
        changeCost = PER_STEP * table.graph().stepsPerInput(BEHIND_HUBS)
                + PER_RATE * table.graph().resultsPerInput(BEHIND_HUBS);
    }

    static EventLoop of(ReactionTable table, boolean notes) {
        double cost = wholeCost(table);
        return cost <= PER_EVENT ? table.wholeLoop(notes) : new CheapestLoop(table, notes, cost);
    }

    /** The nanoseconds for working out every rate once. */
    private static double wholeCost(ReactionTable table) {
        return table.cumulative.length()
                * (FusedLoop.suits(table) ? FUSED : table.cumulative.isCompiled() ? COMPILED : INTERPRETED);
    }

    @Override
    public void fire(double[] counts, RandomStream random, Batch batch) {
        // A watched run may be saved between two stretches, and must then go on as it would have.
        resting = batch.fresh && notes ? 0 : resting;
        if (resting > 0 && batch.allowed > 1) {
            resting--;
            rejects = false;
        } else if (batch.fresh || batch.allowed > 1) {
            double squares = 0;
            for (double count : counts) {
                squares += count * count;
            }
            rejects = PER_EVENT + changeCost * Math.min(1.5, LEAVING * DirectMethod.total(counts) / (1 + squares))
                    < wholeCost;
        }

        if (rejects) {
            RejectionLoop loop = rejection.get();
            loop.fire(counts, random, batch);
            // Rates that are small differences have loose bounds, which only a trial shows.
            resting = batch.fired >= TELLING && PER_STEP * (double) loop.work() > wholeCost * batch.fired ? REST : 0;
        } else {
            whole.get().fire(counts, random, batch);
        }
    }
}
