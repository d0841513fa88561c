package org.tussle.expression;

import java.util.List;

/** An operation on reals, with how a scenario spells it and how Java does. */
public enum Op {
    OR("or", 2, 1, "(%s != 0 || %s != 0 ? 1.0 : 0.0)"),
    AND("and", 2, 2, "(%s != 0 && %s != 0 ? 1.0 : 0.0)"),
    NOT("not", 1, 3, "(%s == 0 ? 1.0 : 0.0)"),
    LESS("<", 2, 4, "(%s < %s ? 1.0 : 0.0)"),
    AT_MOST("<=", 2, 4, "(%s <= %s ? 1.0 : 0.0)"),
    GREATER(">", 2, 4, "(%s > %s ? 1.0 : 0.0)"),
    AT_LEAST(">=", 2, 4, "(%s >= %s ? 1.0 : 0.0)"),
    EQUAL("==", 2, 4, "(%s == %s ? 1.0 : 0.0)"),
    UNEQUAL("!=", 2, 4, "(%s != %s ? 1.0 : 0.0)"),
    ADD("+", 2, 5, "%s + %s"),
    SUBTRACT("-", 2, 5, "%s - %s"),
    MULTIPLY("*", 2, 6, "%s * %s"),
    DIVIDE("/", 2, 6, "%s / %s"),
    /** The same as subtracting from 0, so that 0 - x can be written -x even where it is a divisor. */
    NEGATE("-", 1, 7, "0.0 - %s"),
    POWER("^", 2, 8, "Op.power(%s, %s)"),
    EXP("exp", 1, "StrictMath.exp(%s)"),
    LOG("log", 1, "StrictMath.log(%s)"),
    SQRT("sqrt", 1, "Math.sqrt(%s)"),
    ABS("abs", 1, "Math.abs(%s)"),
    TANH("tanh", 1, "StrictMath.tanh(%s)"),
    SIN("sin", 1, "StrictMath.sin(%s)"),
    COS("cos", 1, "StrictMath.cos(%s)"),
    FLOOR("floor", 1, "Math.floor(%s)"),
    MOD("mod", 2, "Op.mod(%s, %s)"),
    MIN("min", 2, "Math.min(%s, %s)"),
    MAX("max", 2, "Math.max(%s, %s)"),
    IF("if", 3, "(%s != 0 ? %s : %s)"),
    /** The second argument while the first is above 0, and otherwise 0. */
    WHILE_POSITIVE("while_positive", 2, "(%s > 0 ? %s : 0.0)"),
    /** 1/x, or 0 for an empty group. */
    INVERSE("inverse", 1, "(%1$s > 0 ? 1 / %1$s : 0.0)"),
    /** max(0, x) without a branch. */
    POSITIVE_PART("positive_part", 1, "0.5 * (%1$s + Math.abs(%1$s))"),
    /** Turns a negative value into NaN, so that one test of a sum of rates guards them all. */
    NON_NEGATIVE("non_negative", 1, "(%1$s >= 0 ? %1$s : Op.nonNegative(%1$s))"),
    /** e^x - 1, log(1 + x) and (1 + x)^k - 1, which keep their digits for a tiny x. */
    EXPM1("expm1", 1, "StrictMath.expm1(%s)"),
    LOG1P("log1p", 1, "StrictMath.log1p(%s)"),
    POWM1("powm1", 2, "Op.powm1(%s, %s)"),
    /** The larger of two values, where the choice is no switch in the model. */
    LARGER("larger", 2, "Math.max(%s, %s)"),
    /** e^(x - shift), for weights of which only ratios are used. The shift cancels, so it counts as a constant. */
    WEIGHT("weight", 2, "Op.weight(%s, %s)");

    /** A rate this little below 0 is rounding error, as in 1 - (0.1 + 0.2) / 0.3. */
    public static final double ROUNDING = 1e-12;

    /** Keeps every weight finite, and above 0. */
    static final double MAX_WEIGHT_EXPONENT = 500;

    static final int CALL = 9;
    static final List<Op> FUNCTIONS = List.of(EXP, LOG, SQRT, ABS, TANH, SIN, COS, FLOOR, MOD, MIN, MAX, IF);

    public final String symbol;
    final int arity;
    final int precedence;
    final String java;

    Op(String symbol, int arity, String java) {
        this(symbol, arity, CALL, java);
    }

    Op(String symbol, int arity, int precedence, String java) {
        this.symbol = symbol;
        this.arity = arity;
        this.precedence = precedence;
        this.java = java;
    }

    /** Uses StrictMath, so that a seed gives the same run on every machine. Spare arguments are ignored. */
    double apply(double a, double b, double c) {
        return switch (this) {
            case OR -> truth(a != 0 || b != 0);
            case AND -> truth(a != 0 && b != 0);
            case NOT -> truth(a == 0);
            case LESS -> truth(a < b);
            case AT_MOST -> truth(a <= b);
            case GREATER -> truth(a > b);
            case AT_LEAST -> truth(a >= b);
            case EQUAL -> truth(a == b);
            case UNEQUAL -> truth(a != b);
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case NEGATE -> 0.0 - a;
            case POWER -> power(a, b);
            case EXP -> StrictMath.exp(a);
            case LOG -> StrictMath.log(a);
            case SQRT -> Math.sqrt(a);
            case ABS -> Math.abs(a);
            case TANH -> StrictMath.tanh(a);
            case SIN -> StrictMath.sin(a);
            case COS -> StrictMath.cos(a);
            case FLOOR -> Math.floor(a);
            case MOD -> mod(a, b);
            case MIN -> Math.min(a, b);
            case MAX, LARGER -> Math.max(a, b);
            case IF -> a != 0 ? b : c;
            case WHILE_POSITIVE -> a > 0 ? b : 0;
            case INVERSE -> a > 0 ? 1 / a : 0;
            case POSITIVE_PART -> 0.5 * (a + Math.abs(a));
            case NON_NEGATIVE -> nonNegative(a);
            case EXPM1 -> StrictMath.expm1(a);
            case LOG1P -> StrictMath.log1p(a);
            case POWM1 -> powm1(a, b);
            case WEIGHT -> weight(a, b);
        };
    }

    public static double power(double base, double exponent) {
        if (exponent == 2) {
            return base * base;
        }
        return exponent == 3 ? base * base * base : StrictMath.pow(base, exponent);
    }

    /** The remainder with the sign of the divisor. */
    public static double mod(double value, double divisor) {
        double remainder = value % divisor;
        return remainder != 0 && remainder < 0 != divisor < 0 ? remainder + divisor : remainder + 0.0;
    }

    public static double powm1(double x, double exponent) {
        return Math.abs(x) < 0.5 ? StrictMath.expm1(exponent * StrictMath.log1p(x)) : power(1 + x, exponent) - 1;
    }

    public static double weight(double exponent, double shift) {
        return StrictMath.exp(Math.max(-MAX_WEIGHT_EXPONENT, Math.min(exponent - shift, MAX_WEIGHT_EXPONENT)));
    }

    /** Whether its value can stay the same while an argument moves. */
    public boolean isStepwise() {
        return precedence <= LESS.precedence || this == FLOOR || this == MIN || this == MAX;
    }

    /** Whether only Tussle's own terms use it, and no formula can. */
    boolean isInternal() {
        return precedence == CALL && !FUNCTIONS.contains(this);
    }

    /** Whether its value can jump as an argument moves. */
    public boolean jumps() {
        return compares() || this == FLOOR || this == MOD;
    }

    /** Whether its slope can jump, though its value cannot. */
    public boolean kinks() {
        return this == MIN || this == MAX || this == ABS;
    }

    public boolean compares() {
        return precedence == LESS.precedence;
    }

    public static double nonNegative(double value) {
        if (value >= 0) {
            return value;
        }
        return value > -ROUNDING ? 0 : Double.NaN;
    }

    private static double truth(boolean holds) {
        return holds ? 1 : 0;
    }
}
