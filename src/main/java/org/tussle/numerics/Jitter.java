package org.tussle.numerics;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.tussle.expression.Evaluator;
import org.tussle.expression.Program;
import org.tussle.expression.Term;
import org.tussle.support.Bits;

/** Small errors like those of rounding, only larger. How far they move an answer shows how well it is known. */
public final class Jitter {
    /** Several hundred times the rounding error of a double. */
    public static final double SIZE = 1e-13;

    private static final int TRIALS = 3;

    private final SplitMix64 source = new SplitMix64(1L);

    /** Between -1 and 1. */
    public double next() {
        return 2 * source.nextDouble() - 1;
    }

    /** For each result, the size of the numbers whose rounding errors reach it. A result far below that is 0. */
    public static double[] magnitudes(Program program, double[] point) {
        Jitter jitter = new Jitter();
        double[] exact = program.interpreter().evaluate(point);
        Evaluator noisy = program.interpreter(() -> 1 + SIZE * jitter.next());
        double[] magnitudes = new double[exact.length];
        for (int trial = 0; trial < TRIALS; trial++) {
            double[] values = noisy.evaluate(point);
            // At the edge of a root's domain, some trials have no value.
            Arrays.setAll(
                    magnitudes,
                    r -> Double.isNaN(values[r]) && !Double.isNaN(exact[r])
                            ? magnitudes[r]
                            : Math.max(magnitudes[r], Math.abs(values[r] - exact[r]) / SIZE));
        }
        return magnitudes;
    }

    /** Whether a term of so many inputs is 0 in every positive state of a size near 1. */
    public static boolean vanishes(Term term, int inputs) {
        return vanishing(new Program(List.of(term)), Vectors.of(inputs, i -> 1)).get(0);
    }

    /** Which results are 0 in every positive state of about these sizes, as (a + b) - a - b is. */
    public static BitSet vanishing(Program program, double[] sizes) {
        Jitter jitter = new Jitter();
        BitSet vanishing = Bits.all(program.width());
        for (int trial = 0; trial < TRIALS && !vanishing.isEmpty(); trial++) {
            double[] point = Vectors.of(sizes.length, i -> sizes[i] * StrictMath.exp(2 * jitter.next()));
            double[] values = program.interpreter().evaluate(point);
            double[] magnitudes = magnitudes(program, point);
            vanishing.and(Vectors.where(values.length, r -> Math.abs(values[r]) < SIZE / 10 * magnitudes[r]));
        }
        return vanishing;
    }
}
