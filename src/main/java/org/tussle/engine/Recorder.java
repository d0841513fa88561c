package org.tussle.engine;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.tussle.model.Model;

/** Collects a replicate's samples and counts its work. */
public final class Recorder {
    private final int classes;
    private final double[] counts;
    private final boolean spatial;
    private int filled;
    private long revisions;
    private long events;

    public Recorder(Model model) {
        classes = model.layout().classCount();
        spatial = model.isSpatial();
        counts = new double[model.times().length * classes];
    }

    /** Goes on from a trajectory that was saved part-way. */
    public void restore(Trajectory sofar) {
        filled = sofar.values().length;
        System.arraycopy(sofar.values(), 0, counts, 0, filled);
        work(sofar.revisions(), sofar.events());
    }

    public int samples() {
        return filled / classes;
    }

    public void sample(double[] state) {
        System.arraycopy(state, 0, counts, filled, classes);
        filled += classes;
    }

    /** Every engine calls this often, so it is also where a run that is no longer wanted stops. */
    public void work(long moreRevisions, long moreEvents) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
        revisions += moreRevisions;
        events += moreEvents;
    }

    public Trajectory trajectory(boolean overLimit) {
        return result(overLimit, -1, new double[0][]);
    }

    /** A finished run. Only the first replicate of a model with space keeps its patches. */
    public Trajectory result(boolean overLimit, int replicate, double[][] patches) {
        double[] kept = Arrays.stream(patches)
                .limit(replicate == 0 && spatial ? patches.length : 0)
                .flatMapToDouble(Arrays::stream)
                .toArray();
        return new Trajectory(classes, Arrays.copyOf(counts, filled), overLimit, revisions, events, kept);
    }
}
