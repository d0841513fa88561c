package org.tussle.engine;

import org.tussle.expression.Op;
import org.tussle.expression.Program;
import org.tussle.model.Kinetics;

/**
 * A true upper bound on a rate that changes with time, from which candidate events are drawn and then thinned (Lewis and
 * Shedler, Naval Research Logistics Quarterly 26, 1979). It comes from interval arithmetic over a window of time and a
 * box around the counts, so no pulse is too brief for it. One thread uses it.
 */
public final class Envelope {
    /** A window is halved until it wastes no more candidates than this, which cost about as much as a new bound. */
    private static final double WASTED = 12;

    /** Or no more than this fraction of them. */
    private static final double PART_WASTED = 0.25;

    /** The box reaches this fraction of each count to either side. */
    private static final double REACH = 0.03;

    /** No window is shorter than this many units in the last place of the time. */
    static final double SHORTEST = 4;

    private final Kinetics kinetics;
    private final RateBounds bounds;
    private final int clock;
    private double window;
    private double end;
    private double bound;

    /** The program's one result is the rate. */
    public Envelope(Kinetics kinetics, Program rate) {
        this.kinetics = kinetics;
        clock = kinetics.clock();
        bounds = new RateBounds(rate, clock);
    }

    /** Forgets the last window, so that what follows depends on the counts and the time alone. */
    public void reset() {
        window = Double.POSITIVE_INFINITY;
        end = Double.NEGATIVE_INFINITY;
    }

    /** The time of the next candidate, or {@code to} if there is none before it. */
    public double next(double[] counts, double from, double to, RandomStream random) {
        for (double time = from; time < to; time = end) {
            if (time >= end || !holds(counts)) {
                cover(counts, time, to);
            }
            double candidate = time + random.exponential() / bound;
            if (candidate < end) {
                return candidate;
            }
        }
        return to;
    }

    /** The bound from which the last candidate was drawn. */
    public double bound() {
        return bound;
    }

    /** A span from now, up to the longest, in which at most so many events are expected while the counts stay. */
    public double spanOf(double events, double[] counts, double time, double longest) {
        double span = longest;
        while (!(at(counts, time, span).highest(0) * span <= events) && span > SHORTEST * Math.ulp(time + longest)) {
            span /= 2;
        }
        return span;
    }

    /** Bounds the rate at some counts over a span of time. */
    RateBounds at(double[] counts, double time, double span) {
        return bounds.at(counts).during(time, time + span).bound();
    }

    private boolean holds(double[] counts) {
        for (int c = 0; c < clock; c++) {
            if (!bounds.holds(c, counts[c])) {
                return false;
            }
        }
        return true;
    }

    private void cover(double[] counts, double time, double to) {
        double shortest = SHORTEST * Math.ulp(to);
        window = Math.min(to - time, Math.max(shortest, 2 * window));
        double reach = REACH;
        while (true) {
            bounds.around(counts, reach, 0).during(time, time + window).bound();
            bound = Math.max(0, bounds.highest(0));
            double slack = bound - Math.max(0, bounds.lowest(0));
            if (slack * window <= WASTED || (slack <= PART_WASTED * bound && Double.isFinite(bound))) {
                break;
            }
            if (reach > 0 && !Double.isFinite(bound)) {
                reach = 0;
            } else if (window > shortest) {
                window /= 2;
            } else if (slack * window <= 1 / Op.ROUNDING) {
                break;
            } else {
                throw kinetics.validator().explain(counts, time + window);
            }
        }
        end = Math.min(to, time + window);
        end = to - end < shortest ? to : end;
    }
}
