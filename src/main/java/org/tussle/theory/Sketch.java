package org.tussle.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.tussle.numerics.Vectors;
import org.tussle.theory.equations.Dynamics;
import org.tussle.theory.orbit.Orbit;

/** Collects enough points of an orbit to draw it as a smooth curve, however far apart the samples are. */
final class Sketch implements Solution.Watcher {
    /** Points are never further apart than this fraction of the run. */
    private static final double LONG_GAP = 0.01;

    /** A straight line may miss the orbit by this fraction of the highest density so far, which is under a pixel. */
    private static final double BEND = 0.002;

    /** A step in which nothing moves by this fraction is not looked into. */
    private static final double SHORT = 0.01;

    /** The most halvings of a step, which a jump within it would take. */
    private static final int MAX_DEPTH = 6;

    /** With more points than this, a plot is solid ink whichever are drawn. */
    private static final int MAX_POINTS = 20_000;

    private final Equations equations;
    private final boolean discrete;
    private final double until;
    private final List<Double> times = new ArrayList<>();
    private final List<double[]> values = new ArrayList<>();
    private double[] peaks = {};
    private double[] previous = {};

    Sketch(Equations equations) {
        this.equations = equations;
        discrete = Dynamics.of(equations.model()) == Dynamics.MAP;
        until = equations.model().until();
    }

    @Override
    public void stepped(Orbit orbit, double from, double to) {
        if (values.size() > MAX_POINTS) {
            return;
        }
        double[] end = look(orbit, to);
        boolean moved = from < to && !discrete && apart(previous, end) > SHORT;
        if (from < to && !discrete && (moved || to - from > LONG_GAP * until)) {
            if (times.get(times.size() - 1) < from) {
                add(from, previous);
            }
            refine(orbit, from, previous, to, end, 0);
        }
        if (from == to
                || discrete
                || moved
                || to < orbit.time()
                || to - times.get(times.size() - 1) > LONG_GAP * until
                || apart(values.get(values.size() - 1), end) > BEND) {
            add(to, end);
        }
        previous = end;
    }

    /** A solution's curve, with these points as its path unless there are too many. */
    Curve curve(Prediction prediction, double[] samples, Solution solution) {
        Curve path = values.size() < 2 || values.size() > MAX_POINTS
                ? null
                : new Curve(prediction, Vectors.of(times, time -> time), values, null, null);
        return new Curve(prediction, samples, solution.values(), solution.failure(), path);
    }

    /** Adds the points strictly between two. */
    private void refine(Orbit orbit, double from, double[] first, double to, double[] last, int depth) {
        double time = (from + to) / 2;
        double[] middle = look(orbit, time);
        // The middle of an S lies on its chord, so a long stretch is always halved.
        boolean bends = apart(middle, Vectors.of(first.length, v -> (first[v] + last[v]) / 2)) > 4 * BEND
                || (depth == 0 && apart(first, last) > 10 * SHORT);
        if (bends && depth < MAX_DEPTH) {
            refine(orbit, from, first, time, middle, depth + 1);
        }
        add(time, middle);
        if (bends && depth < MAX_DEPTH) {
            refine(orbit, time, middle, to, last, depth + 1);
        }
    }

    private double[] look(Orbit orbit, double time) {
        double[] shown = Solution.shown(equations, (time < orbit.time() ? orbit.at(time) : orbit.state()).values());
        double[] before = peaks;
        peaks = Vectors.of(shown.length, v -> Math.max(before.length == 0 ? 0 : before[v], Math.abs(shown[v])));
        return shown;
    }

    private double apart(double[] one, double[] other) {
        return IntStream.range(0, one.length)
                .filter(v -> peaks[v] > 0)
                .mapToDouble(v -> Math.abs(one[v] - other[v]) / peaks[v])
                .max()
                .orElse(0);
    }

    private void add(double time, double[] state) {
        times.add(time);
        values.add(state);
    }
}
