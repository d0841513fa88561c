package org.tussle.expression;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Takes a positive scale out of terms: each becomes scale^order times the rest. The order says how fast a rate
 * vanishes with a density, and the rest gives rates per head and shares with no 0/0.
 */
public final class Factoring {
    /** {@code order} is infinite for a term that is 0, and too low, never too high, where leading parts cancel. */
    public record Factored(Term scale, double order, Term rest) {
        /** The term without the factor that vanishes with the scale, if it has one. */
        public Term stripped() {
            return order > 0 ? rest : whole();
        }

        /** The term over scale^power. */
        public Term over(double power) {
            double left = order - power;
            if (left == 0 || rest.is(0)) {
                return rest;
            }
            Term factor = Term.apply(Op.POWER, scale, Term.of(Math.abs(left)));
            return left > 0 ? factor.times(rest) : rest.over(factor);
        }

        public Term whole() {
            return over(0);
        }
    }

    private final Term scale;
    private final IntFunction<@Nullable Term> parts;

    private final boolean mayVanish;

    private Factoring(Term scale, IntFunction<@Nullable Term> parts, boolean mayVanish) {
        this.mayVanish = mayVanish;
        this.scale = scale;
        this.parts = parts;
    }

    /** Each input for which {@code parts} gives a term is replaced by the scale times that term. */
    public static List<Factored> of(List<Term> terms, Term scale, IntFunction<@Nullable Term> parts) {
        return new Factoring(scale, parts, false).read(terms);
    }

    /** The terms after that replacement, with the scale cancelled where it can be. They hold at a scale of 0 too. */
    public static List<Term> cancelled(List<Term> terms, Term scale, IntFunction<@Nullable Term> parts) {
        return new Factoring(scale, parts, true)
                .read(terms).stream().map(Factored::whole).toList();
    }

    /** Takes one input out. */
    public static Factored of(Term term, int input) {
        return of(List.of(term), new Term.Input(input), i -> i == input ? Term.one() : null)
                .get(0);
    }

    /** The power with which a term vanishes as these inputs shrink together. */
    public static double order(Term term, BitSet inputs) {
        return of(List.of(term), new Term.Symbol("scale"), i -> inputs.get(i) ? new Term.Input(i) : null)
                .get(0)
                .order();
    }

    private List<Factored> read(List<Term> terms) {
        return new Program(terms).read(this::leaf, this::apply);
    }

    private Factored leaf(Term leaf) {
        Term part = leaf instanceof Term.Input input ? parts.apply(input.index()) : null;
        return part == null ? factored(0, leaf) : factored(1, part);
    }

    private Factored apply(Op op, Factored a, Factored b, Factored c) {
        double least = Math.min(a.order(), b.order());
        return switch (op) {
            case MULTIPLY -> factored(a.order() + b.order(), Algebra.times(a.rest(), b.rest()));
            case DIVIDE -> factored(b.rest().is(0) ? 0 : a.order() - b.order(), Algebra.over(a.rest(), b.rest()));
            case INVERSE -> factored(-a.order(), Term.apply(op, a.rest()));
            case SQRT -> factored(a.order() / 2, Term.apply(op, a.rest()));
            case NEGATE, ABS, POSITIVE_PART, NON_NEGATIVE -> factored(a.order(), Term.apply(op, a.rest()));
            case ADD, SUBTRACT, MAX, LARGER -> factored(least, Term.apply(op, a.over(least), b.over(least)));
            case MIN -> {
                // The smaller of two rates vanishes with either.
                double order = a.rest().neverNegative() && b.rest().neverNegative() && least < Double.POSITIVE_INFINITY
                        ? Math.max(a.order(), b.order())
                        : least;
                order = Double.isFinite(order) ? order : least;
                yield factored(order, Term.apply(op, a.over(order), b.over(order)));
            }
            case WHILE_POSITIVE ->
                factored(b.order(), Term.apply(op, mayVanish && b.order() <= 0 ? a.whole() : a.rest(), b.rest()));
            case IF -> {
                double order = Math.min(b.order(), c.order());
                yield factored(order, Term.apply(op, a.rest(), b.over(order), c.over(order)));
            }
            case POWER ->
                b.whole() instanceof Term.Constant exponent && !a.rest().is(0)
                        ? factored(a.order() * exponent.value(), Term.apply(op, a.rest(), exponent))
                        : opaque(op, a, b);
            case EXPM1, LOG1P, TANH, SIN, POWM1 ->
                a.order() > 0 && !a.rest().is(0)
                        ? factored(a.order(), opaque(op, a, b).over(a.order()))
                        : opaque(op, a, b);
            default -> opaque(op, a, b);
        };
    }

    private Factored opaque(Op op, Factored a, Factored b) {
        return factored(0, Algebra.apply(op, a.whole(), b.whole(), b.whole()));
    }

    private Factored factored(double order, Term rest) {
        return new Factored(scale, rest.is(0) ? Double.POSITIVE_INFINITY : order, rest);
    }
}
