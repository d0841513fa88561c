package org.tussle.expression;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * An expression whose names have been resolved. Terms share their parts, and constants are folded as they are built.
 * No operation has a side effect, so working out both branches of an {@code if} equals working out the chosen one.
 */
public sealed interface Term permits Term.Constant, Term.Input, Term.Symbol, Operation {

    record Constant(double value) implements Term, Program.Step {}

    /** One element of the state: a count or a density. */
    record Input(int index) implements Term, Program.Step {}

    /** A name that is kept for printing. */
    record Symbol(String name) implements Term {}

    static Term of(double value) {
        return new Constant(value);
    }

    static Term zero() {
        return of(0);
    }

    static Term one() {
        return of(1);
    }

    static Term apply(Op op, Term... arguments) {
        return Operation.folded(op, arguments);
    }

    static Term largest(List<Term> terms) {
        return terms.stream().reduce((a, b) -> apply(Op.LARGER, a, b)).orElseThrow();
    }

    /** Adds in pairs, which keeps the processor's chain of waiting short. */
    static Term sum(List<Term> terms) {
        if (terms.size() < 2) {
            return terms.isEmpty() ? Term.zero() : terms.get(0);
        }
        int half = (terms.size() + 1) / 2;
        return sum(terms.subList(0, half)).plus(sum(terms.subList(half, terms.size())));
    }

    static Term dot(List<Term> left, List<Term> right) {
        return sum(IntStream.range(0, left.size())
                .mapToObj(i -> left.get(i).times(right.get(i)))
                .toList());
    }

    default Term plus(Term other) {
        return apply(Op.ADD, this, other);
    }

    default Term minus(Term other) {
        return apply(Op.SUBTRACT, this, other);
    }

    default Term times(Term other) {
        return apply(Op.MULTIPLY, this, other);
    }

    default Term over(Term other) {
        return apply(Op.DIVIDE, this, other);
    }

    default boolean is(double value) {
        return this instanceof Constant constant && constant.value() == value;
    }

    /** Whether this is a finite number in every state, overflow aside. */
    default boolean alwaysFinite() {
        if (this instanceof Operation operation) {
            return operation.finite;
        }
        return !(this instanceof Constant constant) || Double.isFinite(constant.value());
    }

    /** Whether this is below zero in no state. */
    default boolean neverNegative() {
        if (this instanceof Operation operation) {
            return operation.nonNegative;
        }
        return this instanceof Constant constant ? constant.value() >= 0 : this instanceof Input;
    }

    /** The same product with its constants gathered into one factor, which saves the divisions. */
    default Term gathered() {
        return Operation.gather(this);
    }

    /** The inputs that these terms read, other than through the terms in {@code opaque}. */
    static BitSet inputs(Collection<Term> terms, Collection<Term> opaque) {
        BitSet inputs = new BitSet();
        Set<Term> seen = new HashSet<>(opaque);
        for (Deque<Term> waiting = new ArrayDeque<>(terms); !waiting.isEmpty(); ) {
            Term term = waiting.pop();
            if (seen.add(term)) {
                if (term instanceof Input input) {
                    inputs.set(input.index());
                } else if (term instanceof Operation operation) {
                    waiting.addAll(operation.arguments);
                }
            }
        }
        return inputs;
    }

    /** The inputs that this reads. */
    default BitSet inputs() {
        return inputs(List.of(this), List.of());
    }

    /** Its value at one point. For many points, an {@link Evaluator} is far quicker. */
    default double at(double[] point) {
        return new Program(List.of(this)).interpreter().evaluate(point)[0];
    }
}
