package org.tussle.theory;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.tussle.model.Layout;
import org.tussle.model.Model;
import org.tussle.numerics.Bisection;
import org.tussle.theory.equations.Dynamics;
import org.tussle.theory.equations.State;
import org.tussle.theory.orbit.Orbit;
import org.tussle.theory.reduction.Delay;

/** Watches an orbit for the times at which strategies that had all but died out come back. */
final class Comebacks implements Solution.Watcher {
    /** A strategy has all but died out at this share. */
    private static final double GONE = 1e-4;

    private static final int HALVINGS = 30;

    private final Layout layout;
    private final boolean discrete;
    private final BitSet watched;
    private final BitSet gone = new BitSet();
    private final Map<Integer, List<Double>> times = new TreeMap<>();

    Comebacks(Model model, BitSet watched) {
        layout = model.layout();
        discrete = Dynamics.of(model) == Dynamics.MAP;
        this.watched = watched;
    }

    /** For each class that came back, the times at which its share passed {@link Delay#BACK}. */
    Map<Integer, List<Double>> times() {
        return times;
    }

    /** Whether a class has all but died out at the last step. */
    boolean isGone(int klass) {
        return gone.get(klass);
    }

    @Override
    public void stepped(Orbit orbit, double from, double to) {
        if (watched.isEmpty()) {
            return;
        }
        State state = to < orbit.time() ? orbit.at(to) : orbit.state();
        for (int klass : watched.stream().toArray()) {
            if (share(state, klass) < GONE && state.present().get(klass)) {
                gone.set(klass);
            } else if (share(state, klass) >= Delay.BACK && gone.get(klass)) {
                gone.clear(klass);
                double late = new Bisection(from, to)
                        .halved(discrete ? 0 : HALVINGS, time -> share(orbit.at(time), klass) >= Delay.BACK)
                        .high();
                times.computeIfAbsent(klass, key -> new ArrayList<>()).add(late);
            }
        }
    }

    private double share(State state, int klass) {
        return state.values()[klass] / layout.populationOf(klass).sum(state.values());
    }
}
