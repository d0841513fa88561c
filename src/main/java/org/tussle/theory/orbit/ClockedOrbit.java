package org.tussle.theory.orbit;

import java.util.Arrays;
import org.tussle.numerics.Vectors;
import org.tussle.theory.equations.State;

/** The orbit of a system whose last variable is the time, shown without that variable. */
final class ClockedOrbit implements Orbit {
    private final Orbit inner;

    ClockedOrbit(Orbits orbits, State start, double time, Effort effort) {
        State clocked = State.of(Vectors.join(start.values(), time), Vectors.join(start.logs(), StrictMath.log(time)));
        inner = orbits.from(
                clocked.including(start.present()),
                time,
                new Effort(
                        effort.tolerance(),
                        effort.budget(),
                        (state, now) -> effort.observer().accept(shown(state), now)));
    }

    @Override
    public void step() {
        inner.step();
    }

    @Override
    public double time() {
        return inner.time();
    }

    @Override
    public State state() {
        return shown(inner.state());
    }

    @Override
    public State at(double time) {
        return shown(inner.at(time));
    }

    private static State shown(State state) {
        int size = state.size() - 1;
        return new State(
                Arrays.copyOf(state.values(), size),
                Arrays.copyOf(state.logs(), size),
                state.present().get(0, size));
    }
}
