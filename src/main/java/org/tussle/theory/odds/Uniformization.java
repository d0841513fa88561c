package org.tussle.theory.odds;

import java.util.Arrays;
import org.tussle.numerics.Budget;
import org.tussle.numerics.GthElimination;
import org.tussle.numerics.Masses;
import org.tussle.numerics.Vectors;

/**
 * Follows a chain through time as jumps at the moments of one Poisson process (Jensen, 1953), or generation by
 * generation. Every term is positive, so the smallest chance keeps its digits.
 */
final class Uniformization {
    /** The clock is this much faster than the busiest state, so that a chance of staying is found without cancelling. */
    private static final double FASTER = 1.02;

    /** The steps that are left out may hold this fraction of the smallest chance. */
    private static final double PRECISION = 1e-12;

    /** Bounds the memory of the record of what has gone. */
    private static final double MAX_RECORDED = 3e7;

    /** A step costs this many multiplications apart from its transitions. */
    private static final double OVERHEAD = 40;

    private final Chain chain;
    private final double pace;

    /** For each way out, the chance of having gone by it after each step. */
    private final double[][] gone;

    private final double[] end;

    /** {@code keepsEnd} asks for the distribution over the states at the end of the span. */
    Uniformization(Chain chain, double span, boolean keepsEnd, Budget budget) {
        this.chain = chain;
        pace = pace(chain);
        Masses steps = steps(span);
        double[] tails = steps.tails();
        double[] leaving = leaving(chain);
        double[] stays = chain.discrete ? chain.stays : Vectors.of(chain.size(), i -> 1 - leaving[i] / pace);
        int[] ways = chain.waysInUse().stream().toArray();
        gone = new double[chain.ways()][];
        Arrays.setAll(gone, way -> new double[Arrays.binarySearch(ways, way) >= 0 ? steps.last() + 1 : 1]);
        end = new double[keepsEnd ? chain.size() : 0];
        double[] now = chain.start.clone();
        double[] next = new double[now.length];
        double[] total = chain.goneAtStart.clone();
        double[] sofar = new double[total.length];
        int step = 0;
        for (boolean alive = true; step <= steps.last(); step++) {
            double least = 1;
            for (int way : ways) {
                gone[way][step] = total[way];
                sofar[way] += steps.at(step) * total[way];
                least = way < chain.endings ? Math.min(least, sofar[way]) : least;
            }
            alive &= step <= steps.first() || tails[step - steps.first()] > PRECISION * least;
            if (alive) {
                double weight = steps.at(step);
                for (int i = 0; weight > 0 && i < end.length; i++) {
                    end[i] += weight * now[i];
                }
                total = Vectors.plus(total, 1 / pace, chain.outflow(now));
                alive = jump(now, next, stays);
                double[] spare = now;
                now = next;
                next = spare;
                budget.spend((long) perStep(chain));
                budget.isSpent();
            }
        }
    }

    /** The multiplications that a span takes, or infinity if its record would not fit. */
    static double cost(Chain chain, double span) {
        double steps = pace(chain) * span;
        steps += chain.discrete ? 0 : 12 * Math.sqrt(steps) + 100;
        return steps * (1 + chain.waysInUse().cardinality()) > MAX_RECORDED
                ? Double.POSITIVE_INFINITY
                : steps * perStep(chain);
    }

    /** The chance of having gone by each way, at a time within the span. */
    double[] by(double time) {
        Masses steps = steps(time);
        return Vectors.of(gone.length, way -> {
            double sum = 0;
            for (int step = steps.first(); step <= steps.last(); step++) {
                sum += steps.at(step) * after(way, step);
            }
            return sum;
        });
    }

    /** For each way, the sum of the times of going by it within a span, weighted by their chances. */
    double[] timesBy(double span) {
        Masses steps = steps(span);
        double[] tails = steps.tails();
        int lag = chain.discrete ? 0 : 1;
        return Vectors.of(gone.length, way -> {
            double sum = 0;
            for (int step = 1; step + lag <= steps.last(); step++) {
                sum += (after(way, step) - after(way, step - 1))
                        * step
                        / pace
                        * tails[Math.max(0, step + lag - steps.first())];
            }
            return sum;
        });
    }

    double[] end() {
        return end;
    }

    private double after(int way, int step) {
        return gone[way][Math.min(step, gone[way].length - 1)];
    }

    /** Returns false once nothing is left. */
    private boolean jump(double[] now, double[] next, double[] stays) {
        int[] starts = chain.graph.starts();
        int[] targets = chain.graph.targets();
        double[] rates = chain.graph.rates();
        double each = 1 / pace;
        boolean alive = false;
        Arrays.fill(next, 0);
        for (int i = 0; i < now.length; i++) {
            if (now[i] > GthElimination.TINY) {
                alive = true;
                next[i] += now[i] * stays[i];
                double share = now[i] * each;
                for (int e = starts[i]; e < starts[i + 1]; e++) {
                    next[targets[e]] += share * rates[e];
                }
            }
        }
        return alive;
    }

    private Masses steps(double time) {
        return chain.discrete ? new Masses((int) time, new double[] {1}) : Masses.poisson(pace * time);
    }

    private static double perStep(Chain chain) {
        return OVERHEAD + chain.graph.targets().length + 3.0 * chain.size();
    }

    private static double pace(Chain chain) {
        double busiest = Vectors.norm(leaving(chain));
        return chain.discrete ? 1 : Math.max(Double.MIN_NORMAL, FASTER * busiest);
    }

    private static double[] leaving(Chain chain) {
        double[] leaving = chain.exits.clone();
        for (int i = 0; i < leaving.length; i++) {
            for (int e = chain.graph.starts()[i]; e < chain.graph.starts()[i + 1]; e++) {
                leaving[i] += chain.graph.rates()[e];
            }
        }
        return leaving;
    }
}
