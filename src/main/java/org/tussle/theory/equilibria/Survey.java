package org.tussle.theory.equilibria;

import java.util.BitSet;
import java.util.List;
import org.tussle.support.Bits;
import org.tussle.theory.equations.State;

/**
 * Where to look for a system's equilibria.
 *
 * @param reference a state with the conserved totals at their levels
 * @param sizes each variable's usual size, above 0. The search starts there, but goes far beyond.
 * @param hints states that may lie near an equilibrium
 * @param allowed the variables that may be present
 */
public record Survey(double[] reference, double[] sizes, List<double[]> hints, BitSet allowed, Depth depth) {

    /** With every variable allowed. */
    public Survey(State reference, double[] sizes, List<double[]> hints, Depth depth) {
        this(reference.values(), sizes, hints, Bits.all(reference.size()), depth);
    }

    public Survey from(List<double[]> otherHints, Depth otherDepth) {
        return new Survey(reference, sizes, otherHints, allowed, otherDepth);
    }

    public Survey allowing(BitSet variables) {
        return new Survey(reference, sizes, hints, variables, depth);
    }

    /** How hard to look. */
    public enum Depth {
        /** Everywhere, for a second or two of work. */
        FULL(150_000_000),
        /** Everywhere, with little work on proving that nothing is missed, as at each point of a large sweep. */
        BRISK(60_000_000),
        /** Everywhere, but briefly, as at each of many values of a parameter. */
        QUICK(3_000_000),
        /** Only beside the hints. */
        LOCAL(20_000_000);

        private final long steps;

        Depth(long steps) {
            this.steps = steps;
        }

        /** The steps of work. */
        public long steps() {
            return steps;
        }
    }
}
