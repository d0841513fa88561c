package org.tussle.expression;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.tussle.support.Numbers;

/** A ratio of decimals, so that 0.1 + 0.2 prints as 0.3 and a third as 1 / 3. The denominator is above 0. */
record Coefficient(BigDecimal above, BigDecimal below) {
    static final Coefficient ONE = new Coefficient(BigDecimal.ONE, BigDecimal.ONE);

    /** A decimal with more digits than this may be a fraction that was folded. */
    private static final int TYPED_DIGITS = 12;

    private static final int MAX_DENOMINATOR = 1000;

    static Coefficient of(double value) {
        BigDecimal decimal = Numbers.decimal(value);
        if (decimal.precision() > TYPED_DIGITS && Math.abs(value) < MAX_DENOMINATOR) {
            for (int below = 3; below <= MAX_DENOMINATOR; below++) {
                double above = Math.rint(value * below);
                if (above / below == value) {
                    return new Coefficient(Numbers.decimal(above), BigDecimal.valueOf(below));
                }
            }
        }
        return new Coefficient(decimal, BigDecimal.ONE);
    }

    int signum() {
        return above.signum();
    }

    boolean isUnit() {
        return above.abs().compareTo(below) == 0;
    }

    Coefficient negated() {
        return new Coefficient(above.negate(), below);
    }

    Coefficient inverse() {
        return new Coefficient(signum() < 0 ? below.negate() : below, above.abs());
    }

    Coefficient times(Coefficient other) {
        return reduced(above.multiply(other.above), below.multiply(other.below));
    }

    Coefficient plus(Coefficient other) {
        return below.compareTo(other.below) == 0
                ? reduced(above.add(other.above), below)
                : reduced(above.multiply(other.below).add(other.above.multiply(below)), below.multiply(other.below));
    }

    private static Coefficient reduced(BigDecimal above, BigDecimal below) {
        if (above.abs().compareTo(below) == 0) {
            return above.signum() < 0 ? ONE.negated() : ONE;
        }
        if (above.stripTrailingZeros().scale() > 0 || below.stripTrailingZeros().scale() > 0) {
            return new Coefficient(above, below);
        }
        BigInteger common = above.toBigInteger().gcd(below.toBigInteger());
        return new Coefficient(
                new BigDecimal(above.toBigInteger().divide(common)),
                new BigDecimal(below.toBigInteger().divide(common)));
    }
}
