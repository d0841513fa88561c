package org.tussle.theory.equations;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tussle.numerics.Matrices;
import org.tussle.numerics.Svd;
import org.tussle.numerics.Vectors;
import org.tussle.support.Bits;

/**
 * A weighted sum of variables that is best followed as a whole: one that is conserved, or one that a fast process
 * leaves alone, whose rate is then free of that process's rounding error.
 *
 * @param domain the variables that may be present while this holds
 */
public record Total(double[] weights, boolean conserved, BitSet domain) {
    /** Each pass about squares the gap to the levels. */
    private static final int PROJECTIONS = 4;

    /** A direction in which the totals change by less than this fraction of themselves is left alone. */
    private static final double DEPENDENT = 1e-12;

    /** A plain sum of some of so many variables, which is always conserved. */
    public static Total ofMembers(int size, IntPredicate members) {
        return new Total(Vectors.of(size, i -> members.test(i) ? 1 : 0), true, Bits.all(size));
    }

    /** The variables that are not held at 0 by a conserved total that is 0 in this state. */
    public static BitSet possible(List<Total> totals, double[] reference) {
        BitSet possible = Bits.all(reference.length);
        totals.stream()
                .filter(total -> total.conserved()
                        && total.isPositive()
                        && total.of(reference) == 0
                        && total.domain().cardinality() == reference.length)
                .forEach(total -> possible.andNot(total.members()));
        return possible;
    }

    /** The nearest state with the same variables present in which the conserved totals are as in the reference. */
    public static double[] onLevels(List<Total> totals, double[] state, double[] reference) {
        List<Total> held = totals.stream()
                .filter(total ->
                        total.conserved() && total.holdsAmong(Vectors.positive(state)) && total.sizeOf(state) > 0)
                .toList();
        double[] moved = state;
        for (int pass = 0; pass < PROJECTIONS && !held.isEmpty(); pass++) {
            double[] at = moved;
            double[] sizes = Vectors.of(held, total -> total.sizeOf(at));
            double[][] slopes =
                    Matrices.of(sizes.length, at.length, (k, i) -> held.get(k).weights()[i] * at[i] / sizes[k]);
            double[] gaps = Vectors.of(held, total -> (total.of(reference) - total.of(at)) / total.sizeOf(at));
            double[] parts = new Svd(slopes, at.length).solve(gaps, DEPENDENT);
            moved = Vectors.of(at.length, i -> at[i] * Math.max(0.1, 1 + parts[i]));
        }
        return moved;
    }

    /** The same total, for states that have only the first so many variables. */
    public Total shortened(int size) {
        return new Total(Arrays.copyOf(weights, size), conserved, domain.get(0, size));
    }

    public BitSet members() {
        return Vectors.where(weights.length, i -> weights[i] != 0);
    }

    public boolean isPositive() {
        return Arrays.stream(weights).allMatch(weight -> weight >= 0);
    }

    public boolean holdsAmong(BitSet present) {
        return present.stream().allMatch(domain::get);
    }

    public double of(double[] values) {
        return Vectors.dot(weights, values);
    }

    /** The sum of the sizes of its parts. */
    public double sizeOf(double[] values) {
        return IntStream.range(0, weights.length)
                .mapToDouble(i -> Math.abs(weights[i] * values[i]))
                .sum();
    }
}
