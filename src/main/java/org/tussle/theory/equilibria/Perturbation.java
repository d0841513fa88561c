package org.tussle.theory.equilibria;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.tussle.numerics.Budget;
import org.tussle.numerics.Jitter;
import org.tussle.numerics.Unsolvable;
import org.tussle.numerics.Vectors;
import org.tussle.theory.equations.State;
import org.tussle.theory.equations.Total;
import org.tussle.theory.orbit.Orbit;
import org.tussle.theory.orbit.Orbits;

/**
 * Shows the stability of an equilibrium that has no derivative, by following the equations from all around it.
 *
 * @param slow gives the variables by which an orbit is judged to be near or far
 */
public record Perturbation(Survey survey, List<Total> totals, UnaryOperator<double[]> slow) {
    /** The size of a push, as a fraction of each variable. Swings across a switch can be as large as its square root. */
    private static final double PUSH = 1e-7;

    /** An orbit has come back once it is this near, and has left once it is this far. */
    private static final double BACK = 1e-9;

    private static final double AWAY = 0.03;

    /** An absent class arrives as this fraction of its usual size, too little to move a total that it does not conserve. */
    private static final double TRACE = 1e-14;

    private static final int DIRECTIONS = 8;

    /** In many more steps, the solver's own damping could bring the swings around a centre back. */
    private static final int MAX_STEPS = 1200;

    /** The error allowed in a step, far below the push so that the solver cannot undo it. */
    private static final double TOLERANCE = 1e-12;

    /** The steps of work for one orbit, and for all of a search. */
    private static final long EFFORT = 100_000_000;

    private static final long TOTAL_EFFORT = 600_000_000;

    /** Gives each equilibrium of unknown stability the one that can be shown, if any. */
    public Equilibria judge(Equilibria found, Supplier<Orbits> source) {
        if (found.of(Stability.UNKNOWN).isEmpty()) {
            return found;
        }
        Orbits orbits = source.get();
        Budget budget = new Budget(TOTAL_EFFORT);
        Function<double[], Orbit> start =
                state -> orbits.from(State.of(state), 0, new Orbit.Effort(TOLERANCE, budget.part(EFFORT)));
        return found.revised(each -> each.stability() == Stability.UNKNOWN, each -> judge(each, start));
    }

    private Equilibrium judge(Equilibrium equilibrium, Function<double[], Orbit> orbits) {
        double[] rest = equilibrium.state();
        double[] sizes = survey.sizes();
        double[] target = slow.apply(rest);
        ToDoubleFunction<double[]> distance = state -> {
            double[] values = slow.apply(state);
            double gap = Vectors.norm(
                    Vectors.of(rest.length, i -> (values[i] - target[i]) / (target[i] > 0 ? target[i] : sizes[i])));
            boolean lingers = IntStream.range(0, rest.length)
                    .anyMatch(i -> target[i] == 0 && values[i] > BACK / PUSH * TRACE * sizes[i]);
            return lingers ? Math.max(gap, PUSH) : gap;
        };
        Jitter jitter = new Jitter();
        double[] direction = new double[rest.length];
        Stability shown = Stability.STABLE;
        // Orbits that neither come back nor leave cost the most, and after two of them others seldom show more.
        for (int k = 0, undecided = 0; k < DIRECTIONS && undecided < 2 && shown != Stability.UNSTABLE; k++) {
            // Every second push is the opposite of the one before.
            double[] before = direction;
            boolean opposite = k % 2 == 1;
            double[] push = Vectors.of(rest.length, i -> opposite ? -before[i] : jitter.next());
            direction = push;
            double[] pushed = Total.onLevels(
                    totals, Vectors.of(rest.length, i -> rest[i] * (1 + PUSH * push[i])), survey.reference());
            double[] start = Vectors.of(
                    rest.length,
                    i -> rest[i] > 0
                            ? pushed[i]
                            : survey.allowed().get(i) ? TRACE * (1 + Math.abs(push[i])) * sizes[i] : 0);
            Stability seen = follow(() -> orbits.apply(start), distance);
            undecided += seen == Stability.UNKNOWN ? 1 : 0;
            shown = shown.and(seen);
        }
        // Beside a lone point an orbit cannot truly stop, so the solver has only lost it in a tie.
        boolean lost = shown == Stability.NEUTRAL && equilibrium.dimension() == 0;
        return equilibrium.with(equilibrium.linearization().judged(lost ? Stability.UNKNOWN : shown));
    }

    private static Stability follow(Supplier<Orbit> start, ToDoubleFunction<double[]> distanceOf) {
        try {
            Orbit orbit = start.get();
            for (int step = 0; step < MAX_STEPS && orbit.time() < Orbit.FOREVER; step++) {
                orbit.step();
                double distance = distanceOf.applyAsDouble(orbit.state().values());
                if (distance < BACK || distance > AWAY) {
                    return distance < BACK ? Stability.STABLE : Stability.UNSTABLE;
                }
            }
            return orbit.time() < Orbit.FOREVER ? Stability.UNKNOWN : Stability.NEUTRAL;
        } catch (Unsolvable stuck) {
            return Stability.UNKNOWN;
        }
    }
}
