package org.tussle.theory.equations;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.tussle.expression.Algebra;
import org.tussle.expression.ExtendedRange;
import org.tussle.expression.Program;
import org.tussle.expression.Switches;
import org.tussle.expression.Switches.Side;
import org.tussle.expression.Term;
import org.tussle.numerics.Unsolvable;
import org.tussle.numerics.Vectors;

/** Where a state lies among a system's switching surfaces. It is for one thread. */
public final class Surfaces {
    /** A state changes sides once it is this far past a surface, as a fraction of what is compared there. */
    public static final double BAND = 1e-10;

    private final Switches switches;
    private final ExtendedRange range;
    private final BitSet timed;

    /** {@code steady} are the variables that move at a constant rate, as the time does. */
    public Surfaces(Switches switches, BitSet steady) {
        this.switches = switches;
        List<Term> gaps = switches.surfaces();
        timed = Vectors.where(gaps.size(), k -> gaps.get(k).inputs().stream().allMatch(steady::get));
        range = new ExtendedRange(new Program(gaps.stream()
                .map(gap -> Algebra.over(gap, Algebra.magnitude(gap)))
                .toList()));
    }

    public Surfaces(EquationSystem system) {
        this(system.switches(), Vectors.where(system.size(), i -> system.terms().get(i) instanceof Term.Constant));
    }

    /** Whether a surface is crossed at set times, and so cannot be slid along. */
    public boolean isTimed(int surface) {
        return timed.get(surface);
    }

    public Switches switches() {
        return switches;
    }

    /** For each surface, how far the state is above it, from -1 to 1. It is NaN where both things compared are 0. */
    public double[] heights(State state) {
        return state.evaluate(range);
    }

    /** The side of each surface. A state on a surface, or too near to tell, keeps its earlier side if it has one. */
    public List<Side> sides(State state, List<Side> earlier) {
        double[] heights = heights(state);
        return IntStream.range(0, heights.length)
                .mapToObj(k -> !earlier.isEmpty() && (earlier.get(k) == Side.ON || !(Math.abs(heights[k]) > 2 * BAND))
                        ? earlier.get(k)
                        : heights[k] > 0 ? Side.ABOVE : Side.BELOW)
                .toList();
    }

    /** The variables that have run out on these sides. */
    public BitSet emptied(List<Side> sides) {
        BitSet emptied = new BitSet();
        IntStream.range(0, sides.size())
                .filter(k -> sides.get(k) != Side.ABOVE)
                .forEach(k -> emptied.or(switches.emptiedAt(k)));
        return emptied;
    }

    public Switches.Locked lock(List<Side> sides, BitSet absent) {
        Switches.Locked locked = switches.lock(sides, absent);
        if (locked == null) {
            throw new Unsolvable(
                    "it slides along more than " + Switches.MAX_MIXED + " switches of one formula at once");
        }
        return locked;
    }
}
