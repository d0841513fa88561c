package org.tussle.theory.symbolic;

import static java.util.Objects.requireNonNull;

import cc.redberry.rings.Rational;
import cc.redberry.rings.Rings;
import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.MultivariateRing;
import cc.redberry.rings.poly.multivar.MultivariatePolynomial;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.tussle.expression.Expr;
import org.tussle.expression.Op;
import org.tussle.numerics.Unsolvable;
import org.tussle.support.Numbers;

/** The variables of the algebra: names, and stand-ins for what is not rational, such as {@code exp(x)}. */
final class Symbols {
    /** A ring's variables are fixed in advance, so this many are kept for stand-ins. */
    private static final int MAX_STAND_INS = 96;

    /** Terms fold 1/3 to a double, which is read back as a ratio if its denominator is at most this. */
    private static final int MAX_DENOMINATOR = 1000;

    /** An operation that is not rational. Equal calls share a stand-in, however they were written. */
    record Call(Op op, List<Fraction> arguments) {}

    private record Variable(Expr shown, Sign sign, BitSet reads) {}

    final Phrasing phrasing = new Phrasing(this);

    private final MultivariateRing<MultivariatePolynomial<BigInteger>> ring;
    private final List<Variable> variables = new ArrayList<>();
    private final Map<String, Integer> names = new HashMap<>();
    private final Map<Call, Integer> calls = new LinkedHashMap<>();
    private final Map<Integer, Fraction> abbreviations = new TreeMap<>();
    private final Map<Integer, Fraction> squares = new TreeMap<>();

    Symbols(int named) {
        ring = Rings.MultivariateRing(named + MAX_STAND_INS, Rings.Z);
    }

    Fraction number(double value) {
        if (!Double.isFinite(value)) {
            throw new Unsolvable("a formula is not a finite number");
        }
        for (int below = 1; below <= MAX_DENOMINATOR; below++) {
            double above = Math.rint(value * below);
            if (above / below == value && Math.abs(above) < Integer.MAX_VALUE) {
                return whole(Long.toString((long) above)).over(whole(Integer.toString(below)));
            }
        }
        BigDecimal decimal = Numbers.decimal(value);
        return whole(decimal.unscaledValue().toString()).times(whole("10").power(-decimal.scale()));
    }

    Fraction named(String name, Sign sign) {
        return variable(names.computeIfAbsent(name, key -> add(new Variable(Expr.name(name), sign, new BitSet()))));
    }

    /** The variable for a call. It depends on whatever the arguments do. */
    Fraction standIn(Call call, Expr shown, Sign sign) {
        BitSet reads = new BitSet();
        call.arguments().forEach(argument -> reads.or(reads(argument)));
        return variable(calls.computeIfAbsent(call, key -> add(new Variable(shown, sign, reads))));
    }

    /** The calls of {@code if} in a value's numerator alone, by their variables. */
    Map<Integer, Call> choices(Fraction value) {
        Map<Integer, Call> choices = new TreeMap<>();
        calls.forEach((call, v) -> {
            if (call.op() == Op.IF && value.degree(v) > 0 && value.denominator().degree(v) == 0) {
                choices.put(v, call);
            }
        });
        return choices;
    }

    private int add(Variable variable) {
        if (variables.size() == ring.nVariables()) {
            throw new Unsolvable("its formulas have over " + MAX_STAND_INS + " parts that are not rational");
        }
        variables.add(variable);
        return variables.size() - 1;
    }

    /** Keeps a name's place in the order of the variables, for an abbreviation. */
    void reserve(String name) {
        named(name, Sign.UNKNOWN);
    }

    /** A {@code let} that is kept by name, though its meaning is still used to find signs and zeros. */
    Fraction abbreviation(String name, Fraction meaning) {
        Fraction variable = named(name, Sign.UNKNOWN);
        variables.set(index(variable), new Variable(Expr.name(name), Sign.of(sign(meaning)), new BitSet()));
        abbreviations.put(index(variable), spelledOut(meaning));
        return variable;
    }

    /** The root of a value that is taken to be positive. */
    Fraction root(Fraction square) {
        Fraction variable =
                standIn(new Call(Op.SQRT, List.of(square)), Expr.apply(Op.SQRT, phrasing.of(square)), Sign.POSITIVE);
        squares.put(index(variable), square);
        return variable;
    }

    Fraction variable(int index) {
        return new Fraction(new Rational<>(ring, ring.variable(index)));
    }

    static int index(Fraction variable) {
        return variable.variables().nextSetBit(0);
    }

    Expr shown(int variable) {
        return variables.get(variable).shown();
    }

    /** The variables that a value depends on, also through its stand-ins. */
    BitSet reads(Fraction value) {
        BitSet reads = hidden(value);
        reads.or(value.variables());
        return reads;
    }

    /** The variables inside its stand-ins. */
    BitSet hidden(Fraction value) {
        BitSet reads = new BitSet();
        value.variables().stream().forEach(v -> reads.or(variables.get(v).reads()));
        return reads;
    }

    Fraction spelledOut(Fraction value) {
        return value.with(abbreviations);
    }

    boolean isZero(Fraction value) {
        return value.isZero() || reduced(spelledOut(value)).isZero();
    }

    /** The same value, with each square of a square root multiplied out. */
    Fraction reduced(Fraction value) {
        Fraction result = value;
        for (int root : squares.keySet()) {
            if (result.variables().get(root)) {
                result = reduced(result.numerator(), root).over(reduced(result.denominator(), root));
            }
        }
        return result;
    }

    private Fraction reduced(Fraction polynomial, int root) {
        Fraction square = requireNonNull(squares.get(root));
        Fraction result = number(0);
        for (int power = 0; power <= polynomial.degree(root); power++) {
            result = result.plus(polynomial
                    .coefficient(root, power)
                    .times(square.power(power / 2))
                    .times(variable(root).power(power % 2)));
        }
        return result;
    }

    /** 1 or -1 if the signs of the variables show that the value always has that sign, and otherwise 0. */
    int sign(Fraction value) {
        int sign = plainSign(value);
        return sign != 0 ? sign : plainSign(spelledOut(value));
    }

    private int plainSign(Fraction value) {
        return polynomialSign(value.numerator()) * polynomialSign(value.denominator());
    }

    private int polynomialSign(Fraction polynomial) {
        int common = 0;
        boolean strict = false;
        for (Fraction.Product product : polynomial.products()) {
            int sign = product.coefficient().signum();
            boolean nonZero = true;
            for (int v = 0; v < variables.size(); v++) {
                int power = product.powers()[v];
                Sign own = variables.get(v).sign();
                if (power % 2 == 1 && own == Sign.UNKNOWN) {
                    return 0;
                }
                sign *= power % 2 == 1 && own == Sign.NEGATIVE ? -1 : 1;
                nonZero &= power == 0 || own == Sign.POSITIVE || own == Sign.NEGATIVE;
            }
            if (common == -sign) {
                return signWithRoot(polynomial);
            }
            common = sign;
            strict |= nonZero;
        }
        return strict ? common : 0;
    }

    /** In a + b sqrt(d), the part with the larger square decides. */
    private int signWithRoot(Fraction polynomial) {
        for (Map.Entry<Integer, Fraction> root : squares.entrySet()) {
            if (polynomial.degree(root.getKey()) == 1) {
                Fraction a = polynomial.coefficient(root.getKey(), 0);
                Fraction b = polynomial.coefficient(root.getKey(), 1);
                int larger = plainSign(b.power(2).times(root.getValue()).minus(a.power(2)));
                return larger == 0 ? 0 : plainSign(larger > 0 ? b : a);
            }
        }
        return 0;
    }

    private Fraction whole(String digits) {
        return new Fraction(new Rational<>(ring, ring.getOne().createConstant(new BigInteger(digits))));
    }
}
