package org.tussle.theory.equilibria;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.tussle.numerics.Lu;
import org.tussle.numerics.Matrices;
import org.tussle.numerics.Unsolvable;
import org.tussle.numerics.Vectors;
import org.tussle.support.Bits;
import org.tussle.theory.equations.EquationSystem;

/** The absent fast variables by which absent slow ones spread, as a virus does by its free particles. */
final class Carriers {
    private final EquationSystem system;
    private final double[][] direct;
    private final int[] fast;

    /** {@code direct} are the slopes at the equilibrium, and {@code absent} the slow variables that could invade it. */
    Carriers(EquationSystem system, double[][] direct, BitSet absent, BitSet present) {
        this.system = system;
        this.direct = direct;
        BitSet both = linked(absent, present, (from, to) -> Math.abs(direct[to][from]) > 0);
        both.and(linked(absent, present, (from, to) -> Math.abs(direct[from][to]) > 0));
        fast = both.stream().toArray();
    }

    /** Whether any of them bears on one of these variables. */
    boolean feed(BitSet block) {
        return Arrays.stream(fast).anyMatch(c -> block.stream().anyMatch(i -> Math.abs(direct[i][c]) > 0));
    }

    /** The slopes by the absent slow variables, with the carriers kept at rest as those change. */
    double[][] through(double[][] slopes) {
        if (fast.length == 0) {
            return slopes;
        }
        Lu own = Lu.of(Matrices.select(slopes, fast, fast));
        if (own.isNearlySingular()) {
            throw new Unsolvable(Linearizer.NO_DERIVATIVE);
        }
        double[][] followed = IntStream.range(0, system.size())
                .mapToObj(j -> own.solve(Vectors.of(fast.length, k -> slopes[fast[k]][j])))
                .toArray(double[][]::new);
        BitSet algebraic = system.algebraic();
        return Matrices.of(
                slopes.length,
                system.size(),
                (i, j) -> algebraic.get(i) || algebraic.get(j)
                        ? slopes[i][j]
                        : slopes[i][j] - Vectors.dot(Vectors.select(slopes[i], fast), followed[j]));
    }

    /** The absent fast variables that links lead to from the absent slow ones. */
    private BitSet linked(BitSet absent, BitSet present, BiPredicate<Integer, Integer> link) {
        BitSet open = Bits.without(system.algebraic(), present);
        UnaryOperator<BitSet> onward = reached -> Vectors.where(
                system.size(), to -> open.get(to) && reached.stream().anyMatch(from -> link.test(from, to)));
        return Bits.without(Bits.closure(absent, onward), absent);
    }
}
