package org.tussle.theory.attractors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tussle.numerics.Budget;
import org.tussle.numerics.Vectors;
import org.tussle.theory.equations.State;
import org.tussle.theory.orbit.Orbit;

/**
 * A stretch of an orbit: the range of each variable in it, and its returns to a Poincaré section. For a flow that is
 * where one variable rises through the middle of its last range, and for a map it is every generation.
 */
final class Lap {
    /** Two returns this near, as a fraction of the swing between them, are the same. */
    private static final double CLOSED = 1e-7;

    /** The solver's own error over a lap, in logarithms. */
    private static final double NOISE = 1e-10;

    /** A period's divisors are tried this much more loosely, since alternating errors cancel over twice the period. */
    private static final double LOOSER = 3000;

    /** A lap in which nothing moves by this fraction is at rest. */
    private static final double STILL = 1e-8;

    private static final int MAX_ITERATIONS = 30;

    /** The steps of work in looking at a state. */
    private static final int LOOK_COST = 1500;

    /** {@code trough} is the lowest logarithm of the section's variable since the return before. */
    record Return(double time, State state, double trough) {}

    final List<Return> returns = new ArrayList<>();

    /** The section's upward crossings. For a flow these are the returns. */
    final List<Return> crossings = new ArrayList<>();

    final double[] low;
    final double[] high;
    final State first;

    /** The ranges of the model's variables, among which a total's is not the sum of its parts'. */
    final double[] shownLow;

    final double[] shownHigh;

    private final Setting setting;
    private final int variable;
    private final double level;
    private State last;
    private State previous;
    private double trough = Double.POSITIVE_INFINITY;

    /** With no lap before it, a lap has no section and only finds the ranges. */
    Lap(Setting setting, State start, @Nullable Lap before) {
        this.setting = setting;
        first = start;
        last = start;
        previous = start;
        shownLow = setting.shown().apply(start.values()).clone();
        shownHigh = shownLow.clone();
        low = start.values().clone();
        high = start.values().clone();
        variable = before == null ? 0 : before.liveliest();
        level = before == null ? Double.NaN : (before.low[variable] + before.high[variable]) / 2;
    }

    State last() {
        return last;
    }

    /** Takes one step of the orbit. */
    void extend(Orbit orbit, Budget budget) {
        double from = orbit.time();
        orbit.step();
        budget.spend(LOOK_COST);
        State now = orbit.state();
        for (int i = 0; i < low.length; i++) {
            low[i] = Math.min(low[i], now.values()[i]);
            high[i] = Math.max(high[i], now.values()[i]);
        }
        double[] shown = setting.seen(now.values());
        Arrays.setAll(shownLow, v -> Math.min(shownLow[v], shown[v]));
        Arrays.setAll(shownHigh, v -> Math.max(shownHigh[v], shown[v]));
        trough = Math.min(trough, now.logs()[variable]);
        boolean isMap = setting.isMap();
        if (last.values()[variable] < level && now.values()[variable] >= level) {
            crossings.add(isMap ? new Return(orbit.time(), now, trough) : crossing(orbit, from));
            trough = Double.POSITIVE_INFINITY;
            if (!isMap) {
                returns.add(crossings.get(crossings.size() - 1));
            }
        }
        if (isMap) {
            returns.add(new Return(orbit.time(), now, trough));
        }
        previous = last;
        last = now;
    }

    /** The largest range of a variable that matters, as a fraction of its highest value. */
    double amplitude() {
        return relativeRange(liveliest());
    }

    /** Whether nothing moves but what is dying away. */
    boolean isStill() {
        return amplitude() < STILL && nothingRises(first, last) && nothingRises(previous, last);
    }

    /** Whether the orbit is far from overflowing. */
    boolean isBounded() {
        return IntStream.range(0, high.length)
                .allMatch(i -> Math.abs(last.values()[i]) < setting.sizes()[i] / Setting.NEGLIGIBLE);
    }

    /** Whether it is bounded, and has swung neither in this lap nor in the one before. */
    boolean hasRunDown(@Nullable Lap before) {
        return isBounded() && crossings.isEmpty() && (before == null || before.crossings.size() <= 1);
    }

    /** How far the variables that matter have moved at one return, since so many returns before it. */
    double[] change(int index, int back) {
        return telling(setting.change(
                returns.get(index - back).state(), returns.get(index).state()));
    }

    /** The values along an orbit like this lap's. It looks at each of so many steps in so many parts, up to a time. */
    Occupancy visit(State start, double until, int steps, int parts) {
        Budget own = new Budget(AttractorSearch.EFFORT / 2);
        Orbit orbit = setting.orbit(start, own);
        DoubleFunction<double[]> look =
                time -> setting.shown().apply(telling(orbit.at(time).values()));
        List<Occupancy.Visit> visits = new ArrayList<>();
        for (int step = 0;
                step < steps && (Double.isFinite(until) || own.left() > AttractorSearch.EFFORT / 3);
                step++) {
            double from = orbit.time();
            orbit.step();
            double end = Math.min(until, orbit.time());
            double length = (end - from) / parts;
            for (int part = 0; part < parts; part++) {
                visits.add(new Occupancy.Visit(look.apply(from + (part + 0.5) * length), length));
            }
            // A switch makes a corner at the end of a step, which may be an extreme.
            visits.add(new Occupancy.Visit(look.apply(end), 0));
        }
        return Occupancy.of(visits);
    }

    /** The fewest returns after which the orbit repeats itself, or 0. */
    int closure() {
        int end = returns.size() - 1;
        double tolerance = CLOSED * amplitude() + NOISE;
        for (int count = 1; 2 * count <= end; count++) {
            if (gap(end, count) < tolerance && repeats(count, count, tolerance)) {
                int found = count;
                return IntStream.rangeClosed(1, found)
                        .filter(part -> found % part == 0 && repeats(part, found, tolerance))
                        .findFirst()
                        .orElse(found);
            }
        }
        return 0;
    }

    /**
     * Whether each of the last so many returns, and the one before them, is close to that a period earlier. One close pair is
     * not enough: just before a cycle is born, a chaotic orbit lingers beside it for a while.
     */
    private boolean repeats(int period, int returnCount, double tolerance) {
        int end = returns.size() - 1;
        return IntStream.rangeClosed(end - returnCount, end).allMatch(i -> gap(i, period) < LOOSER * tolerance);
    }

    /** How near the last return comes to any of so many before it, as a fraction of the swing. */
    double nearestReturn(int among) {
        int end = returns.size() - 1;
        return IntStream.rangeClosed(1, Math.min(among, end))
                        .mapToDouble(count -> gap(end, count))
                        .min()
                        .orElse(0)
                / amplitude();
    }

    /** The usual time between two swings. */
    double swing() {
        int count = crossings.size() - 1;
        return count < 1
                ? Double.NaN
                : (crossings.get(count).time() - crossings.get(0).time()) / count;
    }

    /** Whether a variable is too low to matter throughout. */
    boolean isNegligible(int i) {
        return setting.isNegligible(i, high[i]) && setting.isNegligible(i, low[i]);
    }

    /** A change without the variables that do not matter. */
    double[] telling(double[] change) {
        return Vectors.of(change.length, i -> isNegligible(i) ? 0 : change[i]);
    }

    /** Whether no variable that is too low to matter yet is on its way back. */
    boolean nothingRises(State from, State to) {
        return IntStream.range(0, low.length)
                .noneMatch(i -> isNegligible(i)
                        && to.logs()[i] > from.logs()[i] + Math.sqrt(STILL)
                        && from.logs()[i] > Double.NEGATIVE_INFINITY);
    }

    private double gap(int index, int back) {
        State from = returns.get(index - back).state();
        State to = returns.get(index).state();
        // A deep trough is known only to a share of its depth in logarithms.
        double[] depths = Vectors.of(
                high.length,
                i -> Double.isFinite(to.logs()[i]) ? Math.max(1, StrictMath.log(high[i]) - to.logs()[i]) : 1);
        return nothingRises(from, to) ? Vectors.norm(change(index, back), depths) : Double.POSITIVE_INFINITY;
    }

    private int liveliest() {
        // A variable that is fading has the widest range of all, and never comes back to a section.
        Comparator<Integer> order = Comparator.comparing((Integer i) -> comesBack(i) && relativeRange(i) > STILL)
                .thenComparingDouble(this::relativeRange);
        return IntStream.range(0, low.length).boxed().max(order).orElseThrow();
    }

    private boolean comesBack(int i) {
        return high[i] - low[i] > 1.01 * Math.abs(last.values()[i] - first.values()[i]);
    }

    private double relativeRange(int i) {
        return isNegligible(i) ? 0 : (high[i] - low[i]) / Math.max(Math.abs(high[i]), Math.abs(low[i]));
    }

    /** By false position, with the Illinois rule, within the last step. */
    private Return crossing(Orbit orbit, double from) {
        double[] times = {from, orbit.time()};
        double[] heights = {last.values()[variable] - level, orbit.state().values()[variable] - level};
        Return found = new Return(orbit.time(), orbit.state(), trough);
        double enough = NOISE / 100 * Math.abs(level);
        for (int i = 0, moved = -1;
                i < MAX_ITERATIONS && Math.abs(found.state().values()[variable] - level) > enough;
                i++) {
            double time = times[0] + (times[1] - times[0]) * heights[0] / (heights[0] - heights[1]);
            found = new Return(time, orbit.at(time), trough);
            int side = found.state().values()[variable] < level ? 0 : 1;
            heights[1 - side] /= side == moved ? 2 : 1;
            heights[side] = found.state().values()[variable] - level;
            times[side] = time;
            moved = side;
        }
        return found;
    }
}
