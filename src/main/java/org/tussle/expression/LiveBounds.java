package org.tussle.expression;

import java.util.BitSet;
import java.util.function.IntConsumer;

/**
 * Bounds on a program's results that are kept up to date as the range of one input after another changes. They depend
 * on the present ranges alone. It is for one thread.
 */
public final class LiveBounds {
    /** A hub's bounds are rounded outward to the bits outside this mask, which is to about 3%. */
    private static final long FINE = (1L << 47) - 1;

    private final DependencyGraph graph;
    private final Program.Step[] steps;
    private final Intervals intervals;
    private final double[] low;
    private final double[] high;
    private final double[] values;
    private final BitSet pending = new BitSet();
    private long work;

    /** Every input starts at 0. */
    public LiveBounds(DependencyGraph graph) {
        this.graph = graph;
        steps = graph.program.steps;
        double[] zeros = new double[graph.inputSteps.length];
        intervals = new Intervals(graph.program).over(zeros, zeros);
        low = intervals.low;
        high = intervals.high;
        values = low.clone();
        for (int i = 0; i < steps.length; i++) {
            if (steps[i] instanceof Program.Step.Apply) {
                update(i);
            }
        }
        pending.clear();
    }

    /** The steps that have been bounded or worked out so far. */
    public long work() {
        return work;
    }

    public double low(int result) {
        return intervals.low(result);
    }

    public double high(int result) {
        return intervals.high(result);
    }

    /** Gives an input a new range, and tells of each result whose bounds may have changed, perhaps more than once. */
    public void set(int input, double least, double most, IntConsumer changed) {
        int source = graph.inputSteps[input];
        if (source >= 0) {
            low[source] = least;
            high[source] = most;
        }
        for (; source >= 0; source = pending.nextSetBit(source)) {
            pending.clear(source);
            work += graph.changedSteps[source].length;
            for (int step : graph.changedSteps[source]) {
                update(step);
            }
            for (int result : graph.changedResults[source]) {
                changed.accept(result);
            }
        }
    }

    /** One result at a point, from just the steps that it needs. */
    public double value(int result, double[] inputs) {
        int[] needed = graph.neededBy(result);
        work += needed.length;
        for (int i : needed) {
            values[i] = steps[i] instanceof Program.Step.Apply apply
                    ? apply.op().apply(values[apply.a()], values[apply.b()], values[apply.c()])
                    : inputs[((Term.Input) steps[i]).index()];
        }
        return values[graph.program.results[result]];
    }

    private void update(int i) {
        Program.Step.Apply step = (Program.Step.Apply) steps[i];
        int a = step.a();
        int b = step.b();
        double lowBefore = low[i];
        double highBefore = high[i];
        // Rounding keeps order, so the ends themselves bound a product as it is worked out.
        if (step.op() == Op.MULTIPLY && low[a] >= 0 && low[b] >= 0 && high[a] + high[b] < Double.POSITIVE_INFINITY) {
            low[i] = low[a] * low[b];
            high[i] = high[a] * high[b];
        } else {
            intervals.apply(i, step.op(), a, b, step.c());
        }
        if (graph.hubs.get(i)) {
            low[i] = coarse(low[i], low[i] < 0);
            high[i] = coarse(high[i], high[i] > 0);
            if (!(low[i] == lowBefore && high[i] == highBefore)) {
                pending.set(i);
            }
        }
    }

    private static double coarse(double value, boolean awayFromZero) {
        return Double.isFinite(value)
                ? Double.longBitsToDouble((Double.doubleToRawLongBits(value) + (awayFromZero ? FINE : 0)) & ~FINE)
                : value;
    }
}
