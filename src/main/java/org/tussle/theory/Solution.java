package org.tussle.theory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.tussle.model.Model;
import org.tussle.model.Regime;
import org.tussle.numerics.Budget;
import org.tussle.numerics.Unbounded;
import org.tussle.numerics.Unsolvable;
import org.tussle.numerics.Vectors;
import org.tussle.support.Numbers;
import org.tussle.theory.equations.Dynamics;
import org.tussle.theory.equations.State;
import org.tussle.theory.orbit.Orbit;

/**
 * Equations followed through the model's changes of parameters.
 *
 * @param values the variables at each time that was reached
 * @param reference the state in which the last parameters take over, or null if that was not reached
 * @param end the state at the last time, or null
 * @param failure why it stops short, if it does
 * @param unbounded whether that is because it grows without bound
 */
record Solution(
        List<double[]> values,
        @Nullable State reference,
        @Nullable State end,
        @Nullable String failure,
        boolean unbounded) {
    /** The error allowed in a step, as a fraction of each variable. */
    static final double TOLERANCE = 1e-11;

    /** The steps of work for one curve: some tens of seconds. */
    private static final long EFFORT = 8_000_000_000L;

    /** Lower values are given as 0, since logit weights stop a little below this. */
    private static final double LOWEST = 1e-200;

    /** Hears of each step, which ends at the orbit's time or else at {@code to}. */
    interface Watcher {
        Watcher NONE = (orbit, from, to) -> {};

        void stepped(Orbit orbit, double from, double to);

        default Watcher and(Watcher other) {
            return (orbit, from, to) -> {
                stepped(orbit, from, to);
                other.stepped(orbit, from, to);
            };
        }
    }

    static Solution of(Equations equations, double[] times, double[] densities, Watcher watcher) {
        return of(equations, times, densities, watcher, new Budget(EFFORT));
    }

    static Solution of(Equations equations, double[] times, double[] densities, Watcher watcher, Budget budget) {
        Model model = equations.model();
        List<double[]> values = new ArrayList<>();
        State state = State.of(equations.own(densities));
        State reference = null;
        double reached = times[0];
        Orbit orbit = null;
        try {
            // A start other than the scenario's own is taken from individuals, who have been through the change.
            state = reached == 0 && Arrays.equals(densities, model.initialDensities())
                    ? after(model, equations, 0, state)
                    : state;
            do {
                Regime regime = model.regimeAt(reached);
                reference = regime.equals(model.lastRegime()) ? state : null;
                ObjDoubleConsumer<State> inspector = equations.inspector(regime);
                orbit = null;
                orbit = equations
                        .orbits(regime, state)
                        .from(state, reached, new Orbit.Effort(TOLERANCE, budget, inspector));
                double stop = Math.min(regime.to(), times[times.length - 1]);
                // A sample at the time of a harvest shows the state afterwards, so it waits for the next orbit.
                boolean interrupted =
                        stop > reached && model.interventionAt(stop).isPresent();
                double latest = interrupted ? Math.nextDown(stop) : stop;
                for (double from = reached; ; from = orbit.time(), orbit.step()) {
                    while (values.size() < times.length && times[values.size()] <= Math.min(latest, orbit.time())) {
                        values.add(shown(
                                equations,
                                checked(orbit.at(times[values.size()])).values()));
                    }
                    watcher.stepped(orbit, from, Math.min(stop, orbit.time()));
                    if (orbit.time() >= stop) {
                        break;
                    }
                }
                state = checked(orbit.at(stop));
                reached = stop;
                if (Dynamics.of(model) == Dynamics.FLOW) {
                    inspector.accept(state, stop);
                }
                state = interrupted ? after(model, equations, stop, state) : state;
            } while (values.size() < times.length);
            return new Solution(values, reference, state, null, false);
        } catch (Unsolvable stuck) {
            String when = "At time " + Numbers.rounded(orbit == null ? reached : orbit.time(), 4);
            return new Solution(values, reference, null, when + " " + stuck.reason() + ".", stuck instanceof Unbounded);
        }
    }

    /** Every variable of the model, from the equations' own. */
    static double[] shown(Equations equations, double[] own) {
        return equations.variables(Vectors.of(own.length, i -> Math.abs(own[i]) < LOWEST ? 0 : own[i]));
    }

    private static State after(Model model, Equations equations, double time, State before) {
        return model.interventionAt(time)
                .map(change -> equations.after(change, before))
                .orElse(before);
    }

    private static State checked(State state) {
        if (!Double.isFinite(Vectors.norm(state.values()))) {
            throw new Unsolvable("its value is not a finite number");
        }
        return state;
    }
}
