package org.tussle.engine;

import java.util.Arrays;
import java.util.BitSet;
import org.tussle.expression.Intervals;
import org.tussle.expression.Program;
import org.tussle.expression.SharpParts;

/** Bounds on some rates over a box of counts and a span of time, by interval arithmetic. One thread uses it. */
public final class RateBounds {
    /** The box's corners: each class's count, and then the time. */
    public final double[] low;

    public final double[] high;

    private final Intervals intervals;
    private final double[] highest;
    private final int classes;

    public RateBounds(Program rates, int classes) {
        this.classes = classes;
        intervals = new Intervals(rates);
        highest = new double[rates.width()];
        low = new double[classes + 1];
        high = new double[classes + 1];
    }

    /** Shrinks the box to just these counts. */
    public RateBounds at(double[] counts) {
        return around(counts, 0, 0);
    }

    /**
     * Lets each class reach a fraction of its count to either side, or else the least. An empty class stays empty, since
     * shares would otherwise have no bounds.
     */
    public RateBounds around(double[] counts, double fraction, double least) {
        for (int c = 0; c < classes; c++) {
            reach(c, counts[c], counts[c] == 0 ? 0 : Math.max(least, Math.floor(fraction * counts[c])));
        }
        return this;
    }

    /** Lets a class reach to either side of a count. It stays above 0 if it is, since a share has no bounds where nobody may be left. */
    public void reach(int klass, double count, double reach) {
        low[klass] = Math.max(Math.min(1, count), count - reach);
        high[klass] = count + reach;
    }

    public RateBounds during(double from, double to) {
        low[classes] = from;
        high[classes] = to;
        return this;
    }

    public boolean holds(int klass, double count) {
        return count >= low[klass] && count <= high[klass];
    }

    /** The rates that may jump or be steep within the box. The next call overwrites the answer. */
    public BitSet sharp(SharpParts.Finder finder) {
        return finder.within(low, high);
    }

    /** Works the bounds out for the box as it now is. */
    public RateBounds bound() {
        intervals.over(low, high);
        return this;
    }

    public double lowest(int rate) {
        return intervals.low(rate);
    }

    public double highest(int rate) {
        return intervals.high(rate);
    }

    /** Of every rate. The next call overwrites the answer. */
    public double[] highest() {
        Arrays.setAll(highest, intervals::high);
        return highest;
    }

    public double width(int rate) {
        return highest(rate) - lowest(rate);
    }
}
