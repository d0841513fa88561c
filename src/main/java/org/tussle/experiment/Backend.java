package org.tussle.experiment;

import java.util.List;
import java.util.function.BiConsumer;

/** Where a sweep's points are worked out. */
public interface Backend {
    /** Hands each point's result to {@code finished} as soon as it is there, from any thread. */
    void compute(PointJob job, List<Integer> points, BiConsumer<Integer, byte[]> finished);

    /** Threads take whole points while there are enough to go round, and otherwise share each point's replicates. */
    static Backend local(int threads) {
        return (job, points, finished) -> {
            // One master equation may take half of the memory, so those points go one at a time.
            int side = job.odds() != null ? 1 : job.deterministic() || points.size() >= 4 * threads ? threads : 1;
            Execution.silent(job.seed(), side).map(points, point -> {
                finished.accept(point, job.compute(point, threads / side));
                return point;
            });
        };
    }
}
