package org.tussle.theory.attractors;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tussle.theory.equilibria.Equilibrium;
import org.tussle.theory.equilibria.Stability;

/** Tells which equilibrium a state is beside. Threads share it. */
final class Neighbourhoods {
    /** A state this close to an equilibrium that attracts it, as a fraction of each variable, is taken to arrive. */
    static final double CAPTURE = 5e-3;

    /** But no further than this fraction of the way to the next equilibrium. */
    private static final double TO_NEIGHBOUR = 0.2;

    private final List<Equilibrium> equilibria;
    private final double[] sizes;
    private final Map<Integer, Double> radii = new ConcurrentHashMap<>();

    Neighbourhoods(List<Equilibrium> equilibria, double[] sizes) {
        this.equilibria = equilibria;
        this.sizes = sizes;
    }

    /** The first point within this reach of a state that passes the test, or {@link Basins#NONE}. */
    int beside(double[] state, double reach, IntPredicate test) {
        for (int i = 0; i < equilibria.size(); i++) {
            double gap =
                    equilibria.get(i).dimension() == 0 ? gap(equilibria.get(i).state(), state) : Double.NaN;
            if (gap < reach && gap < radius(i) && test.test(i)) {
                return i;
            }
        }
        return Basins.NONE;
    }

    int beside(double[] state, double reach, Stability stability) {
        return beside(state, reach, i -> equilibria.get(i).stability() == stability);
    }

    private double radius(int equilibrium) {
        double[] own = equilibria.get(equilibrium).state();
        return radii.computeIfAbsent(
                equilibrium,
                i -> TO_NEIGHBOUR
                        * IntStream.range(0, equilibria.size())
                                .filter(j -> j != i)
                                .mapToDouble(j -> gap(own, equilibria.get(j).state()))
                                .min()
                                .orElse(1));
    }

    /** The largest difference, as a fraction of the equilibrium's own value or, where it has none, of the usual one. */
    private double gap(double[] equilibrium, double[] state) {
        double gap = 0;
        for (int c = 0; c < state.length; c++) {
            gap = Math.max(gap, Math.abs(state[c] - equilibrium[c]) / (equilibrium[c] > 0 ? equilibrium[c] : sizes[c]));
        }
        return gap;
    }
}
