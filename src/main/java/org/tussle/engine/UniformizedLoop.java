package org.tussle.engine;

import java.util.function.Supplier;
import org.tussle.support.Lazy;

/**
 * The direct method where nobody needs the time of each jump. While the total rate stays under a bound, candidates come at
 * that bound, so their number in a stretch is Poisson and none needs a waiting time. If the rate leaves its band, the time of
 * the last candidate is an order statistic, and is drawn then. It is public only for the sake of generated code.
 */
public final class UniformizedLoop implements EventLoop {
    /** The band reaches this fraction of the total rate to either side. */
    private static final double BAND = 0.035;

    /** The candidates that a stretch holds, on average. A batch allows more. */
    private static final double STRETCH = 900;

    /** A band that lasts fewer candidates than this is not worth drawing a time for. */
    private static final int SHORT_LIVED = 100;

    /** So many such bands in a row hand this many batches to the timed loop. */
    private static final int MAX_SHORT_LIVED = 4;

    private static final int REST = 64;

    /** Generated for a model. */
    public interface Candidates {
        /** Tries so many candidates, or fewer if the total rate leaves the band, and returns that rate. */
        double fire(double[] counts, long seed, double floor, double bound, int allowed, EventLoop.Batch batch);
    }

    private final Lazy<Candidates> candidates;
    private final Lazy<EventLoop> timed;
    private double floor;
    private double bound;
    private int shortLived;
    private int resting;

    /** Each is compiled only if it is needed. */
    UniformizedLoop(Supplier<Candidates> source, Supplier<EventLoop> timedSource) {
        candidates = new Lazy<>(source);
        timed = new Lazy<>(timedSource);
    }

    @Override
    public void fire(double[] counts, RandomStream random, Batch batch) {
        // A band of a few percent lasts only among many individuals.
        if (batch.allowed < Batch.LARGEST || resting-- > 0 || DirectMethod.total(counts) * BAND * BAND < 1) {
            timed.get().fire(counts, random, batch);
            return;
        }
        resting = 0;

        double total = candidates.get().fire(counts, 0, 0, 0, 0, batch);
        if (!(total > 0 && total < batch.ceiling)) {
            timed.get().fire(counts, random, batch);
            return;
        }
        if (!(total >= floor && total <= bound)) {
            floor = (1 - BAND) * total;
            bound = (1 + BAND) * total;
        }
        double span = Math.min(batch.left, STRETCH / bound);
        double due = random.poisson(bound * span);
        total = candidates.get().fire(counts, random.bits(), floor, bound, (int) Math.min(due, Batch.LARGEST), batch);
        int tried = batch.tried;
        boolean whole = tried == due && total <= bound;
        batch.left -= whole ? span : span * random.beta(tried, due - tried + 1);
        shortLived = whole || tried >= SHORT_LIVED ? 0 : shortLived + 1;
        resting = shortLived >= MAX_SHORT_LIVED ? REST : 0;
        batch.fired = batch.tally % Batch.WANTED;
        batch.noted = batch.tally / Batch.WANTED;
    }
}
