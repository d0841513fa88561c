package org.tussle.theory;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tussle.expression.Condition;
import org.tussle.expression.ExtendedRange;
import org.tussle.expression.Program;
import org.tussle.model.Ending;
import org.tussle.model.Kinetics;
import org.tussle.model.Model;
import org.tussle.model.RunFailure;
import org.tussle.numerics.Bisection;
import org.tussle.numerics.Budget;
import org.tussle.numerics.Unsolvable;
import org.tussle.numerics.Vectors;
import org.tussle.theory.equations.Dynamics;
import org.tussle.theory.equations.State;
import org.tussle.theory.orbit.Orbit;

/**
 * When the complete model first meets each ending.
 *
 * @param times NaN for one that it does not meet
 * @param approached those that it closes in on for ever without meeting them
 * @param followed how far it was followed: infinity if it came to rest
 */
public record Arrivals(double[] times, double followed, BitSet approached) {
    /** The steps of work in following it past the end. */
    private static final long EFFORT = 40_000_000;

    /** Each step is looked at in this many parts, so that a brief visit is seen. */
    private static final int PARTS = 6;

    /** Only an orbit at rest takes steps that carry it this many times as far as the run. */
    private static final double AT_REST = 1e9;

    /** An ending is closed in on if it is less than this many individuals away at the last. */
    private static final double NEAR = 1e-3;

    private static final int HALVINGS = 50;

    public static Arrivals of(Model model, List<Ending> endings) {
        Watcher watcher = new Watcher(model, endings);
        Complete complete = new Complete(model);
        try {
            State end = Solution.of(complete, new double[] {0, model.until()}, model.initialDensities(), watcher)
                    .end();
            if (end != null) {
                Budget budget = new Budget(EFFORT);
                Orbit orbit = complete.orbits(model.lastRegime(), end)
                        .from(end, model.until(), new Orbit.Effort(Solution.TOLERANCE, budget));
                for (State last = end; Arrays.stream(watcher.times).anyMatch(Double::isNaN); last = orbit.state()) {
                    double from = orbit.time();
                    orbit.step();
                    watcher.stepped(orbit, from, orbit.time());
                    boolean still = watcher.discrete
                            && !model.lastRegime().densities().isForced()
                            && hasStopped(last, orbit.state());
                    if (still || orbit.time() > Orbit.FOREVER) {
                        return watcher.arrivals(Double.POSITIVE_INFINITY);
                    }
                }
            }
        } catch (Unsolvable | RunFailure stopped) {
            // What it met on the way still stands.
        }
        return watcher.arrivals(watcher.reached > AT_REST * model.until() ? Double.POSITIVE_INFINITY : watcher.reached);
    }

    /** A density that is too low for a double may still be on its way back, so its logarithm must not be rising. */
    private static boolean hasStopped(State before, State after) {
        return Arrays.equals(before.values(), after.values())
                && IntStream.range(0, after.size()).noneMatch(i -> after.logs()[i] > before.logs()[i]);
    }

    private static final class Watcher implements Solution.Watcher {
        final double[] times;
        final boolean discrete;
        double reached;
        private double[] last;
        private final Model model;
        private final List<Ending> endings;
        private final Map<Kinetics, ExtendedRange> conditions = new HashMap<>();

        Watcher(Model model, List<Ending> endings) {
            this.model = model;
            this.endings = endings;
            last = model.initialDensities();
            discrete = Dynamics.of(model) == Dynamics.MAP;
            times = Vectors.of(endings.size(), e -> Double.NaN);
        }

        @Override
        public void stepped(Orbit orbit, double from, double to) {
            ExtendedRange holds = conditions.computeIfAbsent(
                    model.regimeAt(from).densities(),
                    kinetics -> new ExtendedRange(new Program(Ending.conditions(endings, kinetics).stream()
                            .map(condition -> Condition.alongPath(condition, model.initialDensities()))
                            .toList())));
            int parts = discrete || from == to ? 1 : PARTS;
            for (int part = 1; part <= parts; part++) {
                double early = from + (to - from) * (part - 1) / parts;
                double late = part == parts ? to : from + (to - from) * part / parts;
                double[] met = orbit.at(late).evaluate(holds);
                for (int e = 0; e < times.length; e++) {
                    if (Double.isNaN(times[e]) && from >= endings.get(e).from() && Math.abs(met[e]) > 0) {
                        times[e] = discrete ? late : first(orbit, holds, e, new Bisection(early, late));
                    }
                }
            }
            reached = to;
            last = orbit.at(to).values();
        }

        Arrivals arrivals(double followed) {
            double[] gaps = new Program(
                            Ending.conditions(endings, model.lastRegime().densities()).stream()
                                    .map(Condition::shortfall)
                                    .toList())
                    .interpreter()
                    .evaluate(last);
            return new Arrivals(
                    times,
                    followed,
                    Vectors.where(
                            times.length,
                            e -> Double.isNaN(times[e])
                                    && Double.isInfinite(followed)
                                    && gaps[e] * model.wholeSize() < NEAR));
        }

        private static double first(Orbit orbit, ExtendedRange holds, int ending, Bisection span) {
            return span.halved(HALVINGS, time -> Math.abs(orbit.at(time).evaluate(holds)[ending]) > 0)
                    .high();
        }
    }
}
