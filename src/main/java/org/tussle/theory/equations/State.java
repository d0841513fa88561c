package org.tussle.theory.equations;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tussle.expression.ExtendedRange;
import org.tussle.expression.Program;
import org.tussle.expression.Term;
import org.tussle.numerics.Vectors;
import org.tussle.support.Bits;

/**
 * The values of a system's variables.
 *
 * @param logs their logarithms, which still tell values apart when they are too small for a double
 * @param present the variables that are not 0, and any that count as present at a share of 0
 */
public record State(double[] values, double[] logs, BitSet present) {
    /** Past this, a prediction is taken to grow without bound. */
    public static final double BOUNDLESS = 1e100;

    public static State of(double[] values) {
        return of(values, Vectors.of(values.length, i -> StrictMath.log(values[i])));
    }

    public static State of(double[] values, double[] logs) {
        return new State(values, logs, Vectors.where(values.length, i -> logs[i] != Double.NEGATIVE_INFINITY));
    }

    public static State ofLogs(double[] logs) {
        return of(Vectors.of(logs.length, i -> StrictMath.exp(logs[i])), logs);
    }

    /** The results of a program that has just been worked out. A negative one that is not {@code signed} is rounding error. */
    public static State of(ExtendedRange range, double[] results, IntPredicate signed) {
        return of(
                Vectors.of(results.length, i -> signed.test(i) ? results[i] : Math.max(0, results[i])),
                Vectors.of(
                        results.length,
                        i -> !signed.test(i) && Double.isNaN(range.log(i)) ? Double.NEGATIVE_INFINITY : range.log(i)));
    }

    public int size() {
        return values.length;
    }

    /** The same values, with these variables counted as present too. */
    public State including(BitSet others) {
        return new State(values, logs, Bits.union(present, others));
    }

    /** The same state with one variable set, from its logarithm. */
    public State with(int variable, double log) {
        int[] place = {variable};
        return of(
                Vectors.place(new double[] {StrictMath.exp(log)}, place, values),
                Vectors.place(new double[] {log}, place, logs));
    }

    /** Each variable times a factor, and then added to. One too small for a double stays present unless its factor is 0. */
    public State scaledPlus(double[] factors, double[] added) {
        double[] next = Vectors.of(size(), i -> values[i] * factors[i] + added[i]);
        return of(
                        next,
                        Vectors.of(
                                size(),
                                i -> added[i] > 0 ? StrictMath.log(next[i]) : logs[i] + StrictMath.log(factors[i])))
                .including(Vectors.where(size(), i -> present.get(i) && factors[i] > 0));
    }

    /** The logarithm of the sum of some variables, none of which is negative, with these weights. */
    public double logSum(double[] weights) {
        double top = IntStream.range(0, weights.length)
                .filter(i -> weights[i] > 0)
                .mapToDouble(i -> logs[i])
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
        return top == Double.NEGATIVE_INFINITY
                ? top
                : top
                        + StrictMath.log(IntStream.range(0, weights.length)
                                .filter(i -> weights[i] > 0)
                                .mapToDouble(i -> weights[i] * StrictMath.exp(logs[i] - top))
                                .sum());
    }

    /** Works out terms that are needed only once. */
    public double[] evaluate(List<Term> terms) {
        return evaluate(new ExtendedRange(new Program(terms)));
    }

    /** Works out a program at this state, with any further inputs after the variables. */
    public double[] evaluate(ExtendedRange range, double... more) {
        BitSet tiny = Vectors.where(size(), i -> values[i] >= 0 && values[i] < 1 / BOUNDLESS);
        return range.evaluate(Vectors.join(Vectors.of(size(), i -> tiny.get(i) ? logs[i] : values[i]), more), tiny);
    }
}
