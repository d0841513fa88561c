package org.tussle.expression;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Works out a program in numbers whose exponent has no limit: a mantissa times a power of two. A density of e^-10000
 * then has exact shares and rates per head, and a limit at 0 is the value at a {@link #TRACE}. It is for one thread.
 */
public final class ExtendedRange {
    /** The logarithm of a density so low that every positive power of it rounds to 0. */
    public static final double TRACE = -16_384 * StrictMath.log(2);

    private static final double LN2 = StrictMath.log(2);

    /** Within this power of two a number is held as a plain double, so that a product of two cannot overflow. */
    private static final int PLAIN = 400;

    private static final double PLAIN_LOG = 250;

    private final Program program;
    private final double[] mantissas;
    private final double[] exponents;

    public ExtendedRange(Program program) {
        this.program = program;
        mantissas = new double[program.length() + 1];
        exponents = new double[program.length() + 1];
    }

    /** The results as doubles, in a new array. The inputs in {@code logged} are given by their logarithms. */
    public double[] evaluate(double[] inputs, BitSet logged) {
        for (int i = 0; i < program.steps.length; i++) {
            Program.Step step = program.steps[i];
            if (step instanceof Program.Step.Apply apply) {
                apply(i, apply.op(), apply.a(), apply.b(), apply.c());
            } else if (step instanceof Term.Input input && logged.get(input.index())) {
                setExp(i, inputs[input.index()]);
            } else {
                set(i, step instanceof Term.Input input ? inputs[input.index()] : ((Term.Constant) step).value(), 0);
            }
        }
        double[] out = new double[program.width()];
        Arrays.setAll(out, r -> value(program.results[r]));
        return out;
    }

    /** The logarithm of a result of the last evaluation: minus infinity for 0, and NaN for a negative one. */
    public double log(int result) {
        return logOf(program.results[result]);
    }

    private void apply(int i, Op op, int a, int b, int c) {
        double[] m = mantissas;
        double[] e = exponents;
        switch (op) {
            case ADD -> add(i, a, 1, b);
            case SUBTRACT -> add(i, a, -1, b);
            case MULTIPLY -> set(i, m[a] * m[b], e[a] + e[b]);
            case DIVIDE -> set(i, m[a] / m[b], e[a] - e[b]);
            case INVERSE -> set(i, op.apply(m[a], 0, 0), -e[a]);
            case NEGATE, ABS, POSITIVE_PART, NON_NEGATIVE -> set(i, op.apply(m[a], 0, 0), e[a]);
            case OR, AND, NOT -> set(i, op.apply(m[a], m[b], 0), 0);
            case LESS, AT_MOST, GREATER, AT_LEAST, EQUAL, UNEQUAL -> set(i, op.apply(difference(a, b), 0, 0), 0);
            case MIN -> copy(i, difference(a, b) < 0 || Double.isNaN(m[a]) ? a : b);
            case MAX, LARGER -> copy(i, difference(a, b) > 0 || Double.isNaN(m[a]) ? a : b);
            case IF -> copy(i, m[a] != 0 ? b : c);
            case WHILE_POSITIVE -> set(i, m[a] > 0 ? m[b] : 0, e[b]);
            case EXP -> setExp(i, value(a));
            case WEIGHT -> setExp(i, value(a) - value(b));
            case LOG -> set(i, logOf(a), 0);
            case SQRT -> power(i, a, 0.5);
            case POWER -> power(i, a, value(b));
            case COS, FLOOR, MOD -> set(i, op.apply(value(a), value(b), 0), 0);
            case EXPM1, LOG1P, TANH, SIN, POWM1 -> nearlyLinear(i, op, a, b);
        }
    }

    private void nearlyLinear(int i, Op op, int a, int b) {
        if (exponents[a] < 0) {
            set(i, op == Op.POWM1 ? mantissas[a] * value(b) : mantissas[a], exponents[a]);
        } else if (op == Op.EXPM1 && value(a) > PLAIN_LOG) {
            setExp(i, value(a));
        } else if (op == Op.LOG1P && exponents[a] > 0) {
            set(i, logOf(a), 0);
        } else {
            set(i, op.apply(value(a), value(b), 0), 0);
        }
    }

    private void power(int i, int base, double exponent) {
        double m = mantissas[base];
        double plain = Op.power(m, exponent);
        boolean inRange = m == 0 || (plain != 0 && !Double.isInfinite(plain));
        double shift = exponents[base] * exponent;
        if (inRange && Double.isFinite(shift)) {
            double whole = Math.floor(shift);
            set(i, shift == whole ? plain : plain * StrictMath.pow(2, shift - whole), whole);
        } else {
            setExp(i, exponent * (StrictMath.log(Math.abs(m)) + exponents[base] * LN2));
            mantissas[i] *= Op.power(Math.signum(m), exponent);
        }
    }

    private void add(int i, int a, double sign, int b) {
        double top = mantissas[a] == 0
                ? exponents[b]
                : mantissas[b] == 0 ? exponents[a] : Math.max(exponents[a], exponents[b]);
        set(i, shifted(mantissas[a], exponents[a] - top) + sign * shifted(mantissas[b], exponents[b] - top), top);
    }

    /** A number with the sign of the difference. */
    private double difference(int a, int b) {
        int spare = mantissas.length - 1;
        add(spare, a, -1, b);
        return mantissas[spare];
    }

    private void copy(int i, int from) {
        mantissas[i] = mantissas[from];
        exponents[i] = exponents[from];
    }

    private void setExp(int i, double log) {
        if (Math.abs(log) < PLAIN_LOG || !Double.isFinite(log)) {
            set(i, StrictMath.exp(log), 0);
        } else {
            double twos = Math.rint(log / LN2);
            set(i, StrictMath.exp(Math.max(-1, Math.min(1, log - twos * LN2))), twos);
        }
    }

    private void set(int i, double mantissa, double exponent) {
        int own = Math.getExponent(mantissa);
        if (mantissa == 0 || !Double.isFinite(mantissa) || Math.abs(own + exponent) < PLAIN) {
            mantissas[i] = shifted(mantissa, exponent);
            exponents[i] = 0;
        } else {
            mantissas[i] = Math.scalb(mantissa, -own);
            exponents[i] = own + exponent;
        }
    }

    private double value(int i) {
        return shifted(mantissas[i], exponents[i]);
    }

    private double logOf(int i) {
        return StrictMath.log(mantissas[i]) + exponents[i] * LN2;
    }

    private static double shifted(double mantissa, double exponent) {
        return exponent == 0 ? mantissa : Math.scalb(mantissa, (int) exponent);
    }
}
