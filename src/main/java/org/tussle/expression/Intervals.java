package org.tussle.expression;

import java.util.Arrays;

/**
 * Interval arithmetic (Moore, Interval Analysis, 1966): bounds that hold for every input in a box. Each result is
 * rounded outward. Where a formula has no value in part of the box the bounds are those of the rest, and where it has
 * none at all they are NaN. It is for one thread.
 */
public final class Intervals {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Two units in the last place, which covers StrictMath's functions too. */
    private static final double OUTWARD = 0x1p-51;

    private static final double TURN = 2 * Math.PI;
    /** Past this, rounding could put a crest on the wrong side of an end by enough to matter. */
    private static final double MAX_PHASE = 1e8;

    private final Program program;
    private final boolean asComputed;
    final double[] low;
    final double[] high;

    public Intervals(Program program) {
        this(program, false);
    }

    /**
     * Bounds on the values that the program itself works out. An operation on single values has a single value, so that
     * {@code 1 - exp(-x)} is seen to be 0 at 0.
     */
    public static Intervals asComputed(Program program) {
        return new Intervals(program, true);
    }

    private Intervals(Program program, boolean asComputed) {
        this.program = program;
        this.asComputed = asComputed;
        low = new double[program.length()];
        high = new double[program.length()];
    }

    /** Bounds every result. Read them with {@link #low} and {@link #high}. */
    public Intervals over(double[] lows, double[] highs) {
        for (int i = 0; i < low.length; i++) {
            Program.Step step = program.steps[i];
            if (step instanceof Program.Step.Apply apply) {
                apply(i, apply.op(), apply.a(), apply.b(), apply.c());
                if (asComputed) {
                    narrowToPoint(i, apply);
                }
            } else if (step instanceof Term.Input input) {
                exactly(i, lows[input.index()], highs[input.index()]);
            } else {
                exactly(i, ((Term.Constant) step).value(), ((Term.Constant) step).value());
            }
        }
        return this;
    }

    private void narrowToPoint(int i, Program.Step.Apply step) {
        int arity = step.op().arity;
        if (low[i] < high[i]
                && isPoint(step.a())
                && (arity < 2 || isPoint(step.b()))
                && (arity < 3 || isPoint(step.c()))) {
            double value = step.op().apply(low[step.a()], low[step.b()], low[step.c()]);
            if (Double.isFinite(value)) {
                exactly(i, value, value);
            }
        }
    }

    private boolean isPoint(int step) {
        return low[step] == high[step];
    }

    public double low(int result) {
        return low[program.results[result]];
    }

    public double high(int result) {
        return high[program.results[result]];
    }

    void apply(int i, Op op, int a, int b, int c) {
        double la = low[a];
        double ha = high[a];
        double lb = low[b];
        double hb = high[b];
        boolean chooses = op == Op.IF
                || op == Op.WHILE_POSITIVE
                || op == Op.AND
                || op == Op.OR
                || op == Op.MULTIPLY
                || op == Op.DIVIDE;
        if (!chooses && (Double.isNaN(la) || Double.isNaN(lb))) {
            // A test of NaN is false, or for != true, and not itself NaN.
            exactly(i, op.apply(Double.NaN, Double.NaN, 0), op.apply(Double.NaN, Double.NaN, 0));
            return;
        }
        switch (op) {
            case OR -> truth(i, isTrue(a) || isTrue(b), isZero(a) && isZero(b));
            case AND -> truth(i, isTrue(a) && isTrue(b), isZero(a) || isZero(b));
            case NOT -> truth(i, isZero(a), isTrue(a));
            case LESS -> truth(i, ha < lb, la >= hb);
            case AT_MOST -> truth(i, ha <= lb, la > hb);
            case GREATER -> truth(i, la > hb, ha <= lb);
            case AT_LEAST -> truth(i, la >= hb, ha < lb);
            case EQUAL -> truth(i, la == hb && ha == lb, ha < lb || la > hb);
            case UNEQUAL -> truth(i, ha < lb || la > hb, la == hb && ha == lb);
            case ADD -> outward(i, la + lb, ha + hb);
            case SUBTRACT -> outward(i, la - hb, ha - lb);
            case NEGATE -> exactly(i, -ha, -la);
            case MULTIPLY -> {
                if (a == b) {
                    power(i, la, ha, 2);
                } else {
                    product(i, la, ha, lb, hb);
                }
            }
            case DIVIDE -> quotient(i, la, ha, lb, hb);
            case INVERSE -> outward(i, la > 0 ? 1 / ha : 0, ha <= 0 ? 0 : la > 0 ? 1 / la : INFINITY);
            case ABS -> exactly(i, Math.max(0, Math.max(la, -ha)), Math.max(-la, ha));
            case MIN, MAX, LARGER -> exactly(i, op.apply(la, lb, 0), op.apply(ha, hb, 0));
            case POSITIVE_PART -> exactly(i, Math.max(0, la), Math.max(0, ha));
            case IF -> either(i, !isZero(a), lb, hb, !isTrue(a), low[c], high[c]);
            case WHILE_POSITIVE -> either(i, ha > 0, lb, hb, !(la > 0), 0, 0);
            case EXP, EXPM1, TANH -> rising(i, op, la, ha, -INFINITY);
            case LOG, SQRT, NON_NEGATIVE -> rising(i, op, la, ha, 0);
            case SIN -> wave(i, op, la, ha, Math.PI / 2);
            case COS -> wave(i, op, la, ha, 0);
            case FLOOR -> exactly(i, Math.floor(la), Math.floor(ha));
            case MOD -> remainder(i, la, ha, lb, hb);
            case LOG1P -> rising(i, op, la, ha, -1);
            case WEIGHT ->
                outward(i, hb < INFINITY ? Op.weight(la, hb) : 0, hb < INFINITY ? Op.weight(ha, hb) : INFINITY);
            case POWER -> power(i, la, ha, lb, hb);
            case POWM1 -> {
                if (la > -1 && lb == hb) {
                    hull(i, Op.powm1(la, lb), Op.powm1(ha, lb));
                    outward(i, low[i], high[i]);
                } else {
                    power(i, 1 + la, 1 + ha, lb, hb);
                    outward(i, low[i] - 1, high[i] - 1);
                }
            }
        }
    }

    private void power(int i, double la, double ha, double lb, double hb) {
        if (lb == hb) {
            power(i, la, ha, lb);
        } else if (la < 0) {
            exactly(i, -INFINITY, INFINITY);
        } else {
            double[] corners = {Op.power(la, lb), Op.power(la, hb), Op.power(ha, lb), Op.power(ha, hb)};
            Arrays.sort(corners);
            outward(i, corners[0], corners[3]);
        }
    }

    private void power(int i, double la, double ha, double exponent) {
        double from = exponent == Math.rint(exponent) || ha < 0 ? la : Math.max(0, la);
        boolean straddles = from < 0 && ha >= 0;
        if (straddles && exponent < 0) {
            exactly(i, -INFINITY, INFINITY);
            return;
        }
        hull(i, Op.power(from + 0.0, exponent), Op.power(ha, exponent));
        low[i] = straddles ? Math.min(0, low[i]) : low[i];
    }

    /** A sine or cosine, which has one of its crests at the given place. */
    private void wave(int i, Op op, double la, double ha, double crest) {
        if (!(ha - la < TURN) || Math.abs(la) > MAX_PHASE) {
            exactly(i, -1, 1);
            return;
        }
        hull(i, op.apply(la, 0, 0), op.apply(ha, 0, 0));
        exactly(
                i,
                passes(la, ha, crest + Math.PI) ? -1 : Math.max(-1, low[i]),
                passes(la, ha, crest) ? 1 : Math.min(1, high[i]));
    }

    private static boolean passes(double from, double to, double phase) {
        return Math.ceil((from - phase) / TURN) <= Math.floor((to - phase) / TURN);
    }

    private void remainder(int i, double la, double ha, double lb, double hb) {
        if (lb == hb && ha - la < Math.abs(lb) && Op.mod(la, lb) <= Op.mod(ha, lb)) {
            exactly(i, Op.mod(la, lb), Op.mod(ha, lb));
            return;
        }
        quotient(i, la, ha, lb, hb);
        double whole = Math.floor(low[i]);
        if (lb < hb && whole == Math.floor(high[i]) && Double.isFinite(whole)) {
            product(i, whole, whole, lb, hb);
            outward(i, la - high[i], ha - low[i]);
        } else {
            exactly(i, Math.min(0, lb), Math.max(0, hb));
        }
    }

    private void quotient(int i, double la, double ha, double lb, double hb) {
        double from = hb == 0 || (lb < 0 && hb > 0) ? -INFINITY : 1 / hb;
        double to = lb == 0 || (lb < 0 && hb > 0) ? INFINITY : 1 / lb;
        product(i, la, ha, from, to);
    }

    private void product(int i, double la, double ha, double lb, double hb) {
        double p = times(la, lb);
        double q = times(la, hb);
        double r = times(ha, lb);
        double s = times(ha, hb);
        double least = Math.min(Math.min(p, q), Math.min(r, s));
        if (Double.isNaN(least)) {
            exactly(i, least, least);
        } else {
            outward(i, least, Math.max(Math.max(p, q), Math.max(r, s)));
        }
    }

    /** Only a true 0 gives 0. A product that underflows stays off it. */
    private static double times(double a, double b) {
        double product = a * b;
        return a == 0 || b == 0 ? 0 : product == 0 ? Math.copySign(Double.MIN_VALUE, product) : product;
    }

    private void rising(int i, Op op, double la, double ha, double least) {
        hull(i, op.apply(ha < least ? ha : Math.max(least, la), 0, 0), op.apply(ha, 0, 0));
        if (op == Op.EXP) {
            high[i] = Math.max(Double.MIN_VALUE, high[i]);
        }
    }

    private void either(int i, boolean first, double la, double ha, boolean second, double lb, double hb) {
        if (!second || (first && Double.isNaN(lb))) {
            exactly(i, la, ha);
        } else if (!first || Double.isNaN(la)) {
            exactly(i, lb, hb);
        } else {
            exactly(i, Math.min(la, lb), Math.max(ha, hb));
        }
    }

    private boolean isTrue(int step) {
        return !(low[step] <= 0 && high[step] >= 0);
    }

    private boolean isZero(int step) {
        return low[step] == 0 && high[step] == 0;
    }

    private void truth(int i, boolean always, boolean never) {
        exactly(i, always ? 1 : 0, never ? 0 : 1);
    }

    private void hull(int i, double one, double other) {
        if (Double.isNaN(one) || Double.isNaN(other)) {
            exactly(i, Double.NaN, Double.NaN);
        } else {
            outward(i, Math.min(one, other), Math.max(one, other));
        }
    }

    /** An end that is NaN came from infinities that cancel, and could be anything. */
    private void outward(int i, double from, double to) {
        double lowest = Math.min(from, Double.MAX_VALUE);
        double highest = Math.max(to, -Double.MAX_VALUE);
        low[i] = Double.isNaN(from) ? -INFINITY : lowest - Math.abs(lowest) * OUTWARD;
        high[i] = Double.isNaN(to) ? INFINITY : highest + Math.abs(highest) * OUTWARD;
    }

    private void exactly(int i, double from, double to) {
        low[i] = from;
        high[i] = to;
    }
}
