package org.tussle.theory.attractors;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.tussle.numerics.Jitter;
import org.tussle.numerics.Vectors;
import org.tussle.theory.equations.State;

/**
 * The largest Lyapunov exponent, from a companion orbit that is put back beside the first at short intervals
 * (Benettin, Galgani and Strelcyn, Physical Review A 14, 1976). It needs no derivative, so it holds across switches.
 */
final class LyapunovExponent {
    /** The companion's distance: far above the solver's error, and small enough to grow in proportion. */
    private static final double APART = 1e-7;

    /** The growth is summed in this many blocks, whose scatter gives its error. */
    private static final int BLOCKS = 16;

    /** The first part of the intervals only turns the companion toward the fastest direction. */
    private static final int WARM_UP = 20;

    private record Interval(double growth, double duration) {}

    private final Setting setting;

    private final List<Interval> intervals = new ArrayList<>();
    private double[] direction;

    LyapunovExponent(Setting setting) {
        this.setting = setting;
        Jitter jitter = new Jitter();
        direction = Vectors.of(setting.sizes().length, i -> jitter.next());
    }

    /** Follows the companion over an interval that the orbit has just covered. {@code across} takes a state over it. */
    void follow(State from, State to, double duration, Lap lap, UnaryOperator<State> across) {
        State start = setting.moved(from, APART / Vectors.norm(direction), direction);
        double before = Vectors.norm(lap.telling(setting.change(from, start)));
        double[] after = lap.telling(setting.change(to, across.apply(start)));
        // A companion that has merged with the orbit shrank by at least what doubles can show.
        double growth = StrictMath.log(Math.max(Math.ulp(1.0), Vectors.norm(after)) / before);
        // Where all that could move has died out, there is no gap to measure.
        intervals.add(new Interval(before > 0 ? growth : Double.NaN, duration));
        direction = Vectors.norm(after) > 0 ? after : direction;
    }

    double value() {
        return rate(intervals.subList(intervals.size() / WARM_UP, intervals.size()));
    }

    /** On a cycle of so many intervals, the value over the later turns, by when the direction has settled. */
    double settled(int period) {
        return rate(later(period));
    }

    /**
     * The same for an orbit that is taken for a cycle, or nothing if its neighbours leave it. Beside a neutral cycle they drift
     * off in proportion to time, which is less than one e-fold over the later turns, and is no growth.
     */
    OptionalDouble ofCycle(int period) {
        List<Interval> later = later(period);
        return later.stream().mapToDouble(Interval::growth).sum() > 1
                ? OptionalDouble.empty()
                : OptionalDouble.of(Math.min(0, rate(later)));
    }

    private List<Interval> later(int period) {
        return intervals.subList(
                intervals.size() - period * Math.max(1, intervals.size() / period / 2), intervals.size());
    }

    /** The e-folds by which the companion has drawn away in all. */
    double growth() {
        return intervals.stream().mapToDouble(Interval::growth).sum();
    }

    /** The value's standard error. */
    double error() {
        int length = intervals.size() / BLOCKS;
        double mean = value();
        return length == 0
                ? Double.POSITIVE_INFINITY
                : Math.sqrt(IntStream.range(0, BLOCKS)
                                .mapToDouble(b -> rate(intervals.subList(b * length, (b + 1) * length)) - mean)
                                .map(off -> off * off)
                                .sum()
                        / BLOCKS
                        / (BLOCKS - 1));
    }

    private static double rate(List<Interval> part) {
        return part.stream().mapToDouble(Interval::growth).sum()
                / part.stream().mapToDouble(Interval::duration).sum();
    }
}
