package org.tussle.theory.attractors;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.tussle.numerics.Budget;
import org.tussle.numerics.Vectors;
import org.tussle.theory.equations.Dynamics;
import org.tussle.theory.equations.State;
import org.tussle.theory.equilibria.Equilibrium;
import org.tussle.theory.orbit.Orbit;

/**
 * What is needed to follow a prediction under its last parameters, all in its own variables.
 *
 * @param orbits starts an orbit at time 0
 * @param level puts a state back on the conserved totals' levels
 * @param sizes each variable's usual size
 * @param origin the state when the last parameters took over
 * @param shown gives every variable of the model
 */
public record Setting(
        Dynamics dynamics,
        BiFunction<State, Budget, Orbit> orbits,
        UnaryOperator<double[]> level,
        double[] sizes,
        State origin,
        List<Equilibrium> equilibria,
        UnaryOperator<double[]> shown) {
    /** A variable below this fraction of its size has no say in where the others go. */
    static final double NEGLIGIBLE = 1e-10;

    Setting asMap(BiFunction<State, Budget, Orbit> otherOrbits) {
        return new Setting(Dynamics.MAP, otherOrbits, level, sizes, origin, equilibria, shown);
    }

    boolean isNegligible(int variable, double value) {
        return Math.abs(value) < NEGLIGIBLE * sizes[variable];
    }

    boolean isMap() {
        return dynamics == Dynamics.MAP;
    }

    /** The values with 0 for each that is negligible. */
    double[] cleaned(double[] values) {
        return Vectors.of(values.length, i -> isNegligible(i, values[i]) ? 0 : values[i]);
    }

    /** Every variable of the model, from the values that matter. */
    double[] seen(double[] values) {
        return shown.apply(cleaned(values));
    }

    Orbit orbit(State start, Budget budget) {
        return orbits.apply(start, budget);
    }

    /** {@code reason} is a clause that says why. */
    Attractor unknown(String reason) {
        return Attractor.unknown(shown.apply(origin.values()).length, reason);
    }

    /** How far each variable has moved: in its logarithm, or beside its size where it has none. */
    double[] change(State from, State to) {
        return Vectors.of(
                sizes.length,
                i -> Double.isFinite(from.logs()[i] + to.logs()[i])
                        ? to.logs()[i] - from.logs()[i]
                        : (to.values()[i] - from.values()[i]) / sizes[i]);
    }

    /** The state that a multiple of such a change leads to. */
    State moved(State from, double factor, double[] change) {
        double[] values = Vectors.of(
                sizes.length,
                i -> from.values()[i] < 0
                        ? from.values()[i] + factor * change[i] * sizes[i]
                        : from.values()[i] * StrictMath.exp(factor * change[i]));
        double[] held = level.apply(values);
        return State.of(
                        held,
                        Vectors.of(
                                held.length,
                                i -> held[i] == 0 ? from.logs()[i] + factor * change[i] : StrictMath.log(held[i])))
                .including(from.present());
    }
}
