package org.tussle.theory.equilibria;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.tussle.expression.Switches.Side;
import org.tussle.numerics.Vectors;
import org.tussle.support.Bits;

/**
 * One solution of the conditions for rest, with what it takes to find it again in a system that differs a little.
 *
 * @param sides of the switches, or none where those act as they are written
 * @param support the variables that are present
 * @param unknowns their values, and then the shares of time above the surfaces that are slid on
 */
public record Rest(List<Side> sides, BitSet support, double[] unknowns) {
    public Rest at(double[] others) {
        return new Rest(sides, support, others);
    }

    /** The same with some variables absent. */
    public Rest without(BitSet gone) {
        int[] present = support.stream().toArray();
        double[] left = IntStream.range(0, unknowns.length)
                .filter(j -> j >= present.length || !gone.get(present[j]))
                .mapToDouble(j -> unknowns[j])
                .toArray();
        return new Rest(sides, Bits.without(support, gone), left);
    }

    /** Every variable of a system of this size. */
    public double[] state(int size) {
        return Vectors.place(unknowns, support.stream().toArray(), new double[size]);
    }
}
