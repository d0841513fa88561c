package org.tussle.engine;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.tussle.model.Model;

/** Collects a replicate's samples and counts its work. */
public final class Recorder {
    private final int classes;
    private final long[] counts;
    private int filled;
    private long revisions;
    private long events;

    public Recorder(Model model) {
        classes = model.layout().classCount();
        counts = new long[model.times().length * classes];
    }

    /** Goes on from a trajectory that was saved part-way. */
    public Recorder(Model model, Trajectory sofar) {
        this(model);
        filled = sofar.counts().length;
        System.arraycopy(sofar.counts(), 0, counts, 0, filled);
        work(sofar.revisions(), sofar.events());
    }

    public int samples() {
        return filled / classes;
    }

    public void sample(double[] state) {
        for (int c = 0; c < classes; c++) {
            counts[filled++] = (long) state[c];
        }
    }

    /** Every engine calls this often, so it is also where a run that is no longer wanted stops. */
    public void work(long moreRevisions, long moreEvents) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
        revisions += moreRevisions;
        events += moreEvents;
    }

    public Trajectory trajectory(boolean overLimit, long[] patches) {
        return new Trajectory(classes, Arrays.copyOf(counts, filled), overLimit, revisions, events, patches);
    }
}
