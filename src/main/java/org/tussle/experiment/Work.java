package org.tussle.experiment;

import org.tussle.comparison.Runs;

/** How many attempts to revise, and how many demographic events, were simulated. Sums stop at the largest long. */
public record Work(long revisions, long events) {
    public static final Work NONE = new Work(0, 0);

    static Work of(Runs runs) {
        Work[] total = {NONE};
        runs.forEach((run, replicate) -> total[0] = total[0].plus(new Work(run.revisions(), run.events())));
        return total[0];
    }

    public Work plus(Work other) {
        return new Work(saturated(revisions + other.revisions), saturated(events + other.events));
    }

    private static long saturated(long sum) {
        return sum < 0 ? Long.MAX_VALUE : sum;
    }
}
