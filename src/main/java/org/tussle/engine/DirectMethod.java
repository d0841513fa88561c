package org.tussle.engine;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tussle.reaction.Reaction;

/** Gillespie's direct method (1977): every jump, one at a time, at its exact moment. One thread uses it. */
public final class DirectMethod {
    /** More jumps than this in one stretch would take years, and time could no longer tell them apart. */
    private static final double MAX_JUMPS = 1e15;

    /** A total rate past this is taken to be infinite. */
    public static final double MAX_RATE = 1e18;

    /** Hears of the jumps that it wants, in order. */
    public interface Listener {
        default boolean wants(Reaction reaction) {
            return true;
        }

        void fired(int reaction, double time);
    }

    private final ReactionTable table;
    private final EventLoop loop;
    private final EventLoop.Batch batch;
    private final RandomStream random;
    private final Recorder recorder;
    private final @Nullable Listener listener;

    /** With no listener, the table may hold switches, which are counted as revisions. */
    public DirectMethod(ReactionTable table, RandomStream random, Recorder recorder, @Nullable Listener listener) {
        this(table, table.fastestLoop(listener != null), random, recorder, listener);
    }

    DirectMethod(
            ReactionTable table, EventLoop loop, RandomStream random, Recorder recorder, @Nullable Listener listener) {
        this.table = table;
        this.loop = loop;
        this.random = random;
        this.recorder = recorder;
        this.listener = listener;
        Predicate<Reaction> wanted = listener != null ? listener::wants : each -> each.kind() == Reaction.Kind.REVISION;
        batch = new EventLoop.Batch(table.marks(wanted), FusedLoop.denseChanges(table));
    }

    /** Advances the counts by {@code span}, to the time {@code end}. Returns false if their total passes the limit. */
    public boolean advance(double[] counts, double span, double end, double limit) {
        batch.left = span;
        batch.end = end;
        batch.fresh = true;
        batch.ceiling = MAX_JUMPS / span;
        for (double room = limit - total(counts); room >= 0; room = limit - total(counts)) {
            if (batch.left == 0) {
                return true;
            }
            batch.allowed = room >= table.mostGrowth * EventLoop.Batch.LARGEST
                    ? EventLoop.Batch.LARGEST
                    : (int) (room / table.mostGrowth) + 1;
            loop.fire(counts, random, batch);
            batch.fresh = false;
            if (Double.isNaN(batch.left)) {
                throw table.explain(counts, Math.max(0, end - batch.failedAt));
            }
            if (listener == null) {
                recorder.work(batch.noted, batch.fired - batch.noted);
            } else {
                recorder.work(0, batch.fired);
                for (int i = 0; i < batch.noted; i++) {
                    listener.fired(batch.notedJumps[i], end - batch.notedLeft[i]);
                }
            }
        }
        return false;
    }

    /**
     * Fires at most one jump before the time {@code end}, and returns the time that it has got to.
     *
     * @param fresh whether the counts or the time are other than the last call left them
     */
    public double jump(double[] counts, double time, double end, boolean fresh) {
        batch.left = end - time;
        batch.end = end;
        batch.fresh = fresh;
        batch.ceiling = Double.MAX_VALUE;
        batch.allowed = 1;
        loop.fire(counts, random, batch);
        if (Double.isNaN(batch.left)) {
            throw table.explain(counts, time);
        }
        recorder.work(0, batch.fired);
        return end - batch.left;
    }

    public static double total(double[] counts) {
        double total = 0;
        for (double count : counts) {
            total += count;
        }
        return total;
    }
}
