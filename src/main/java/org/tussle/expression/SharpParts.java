package org.tussle.expression;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The parts of some terms that values at a few points could miss: tests, kinks, and whatever can make a narrow bell or
 * a steep sigmoid. Threads share it, and each asks for its own {@link Finder}.
 */
public final class SharpParts {
    /** Past this size of its argument, exp or tanh is within 1e-13 of one of its extremes. */
    private static final double SATURATED = 30;

    /** Whole powers up to this are polynomials that a Runge-Kutta step follows. */
    private static final double MAX_TAME_POWER = 4;

    private enum Kind {
        /** Sharp where the argument is 0. */
        SWITCH,
        /** Sharp where the argument changes much, unless it is saturated. */
        EXPONENT,
        /** Sharp where the argument passes a whole number. */
        STAIRS,
        /** The phase of a sine or cosine, which is sharp wherever it changes much. */
        PHASE,
        /** The logarithm of a divisor or a power, which is sharp wherever it changes much. */
        LOGARITHM
    }

    private record Part(Kind kind, Term argument, BitSet inputs, BitSet holders) {}

    /** {@code shifted} marks the exponents of logit weights, whose cap at 0 is no kink in the model. */
    private record Node(Term term, BitSet inputs, BitSet parts, boolean shifted) {}

    private final List<Part> parts = new ArrayList<>();
    private final Program arguments;

    public SharpParts(Program terms) {
        List<Node> results = terms.read(leaf -> new Node(leaf, leaf.inputs(), new BitSet(), false), this::node);
        for (int r = 0; r < results.size(); r++) {
            for (int part : results.get(r).parts().stream().toArray()) {
                parts.get(part).holders().set(r);
            }
        }
        arguments = new Program(parts.stream().map(Part::argument).toList());
    }

    public boolean isEmpty() {
        return parts.isEmpty();
    }

    /** {@code smoothChange} is how far an exponent or a logarithm may change within a box that is not sharp. */
    public Finder finder(double smoothChange) {
        return new Finder(smoothChange);
    }

    /** Looks for sharp parts in boxes of inputs, by interval arithmetic. It is for one thread. */
    public final class Finder {
        private final Intervals bounds = new Intervals(arguments);
        private final double smoothChange;
        private final BitSet moving = new BitSet();
        private final BitSet found = new BitSet();

        private Finder(double smoothChange) {
            this.smoothChange = smoothChange;
        }

        /** The terms that may have a sharp part within the box. The next call overwrites the answer. */
        public BitSet within(double[] low, double[] high) {
            found.clear();
            for (int i = 0; i < low.length; i++) {
                moving.set(i, low[i] < high[i]);
            }
            bounds.over(low, high);
            for (int i = 0; i < parts.size(); i++) {
                Part part = parts.get(i);
                if (part.inputs().intersects(moving) && isSharp(part.kind(), bounds.low(i), bounds.high(i))) {
                    found.or(part.holders());
                }
            }
            return found;
        }

        private boolean isSharp(Kind kind, double low, double high) {
            return switch (kind) {
                case SWITCH -> low <= 0 && high >= 0 && low < high;
                case EXPONENT -> high - low > smoothChange && low < SATURATED && high > -SATURATED;
                case STAIRS -> Math.floor(low) != Math.floor(high);
                case LOGARITHM, PHASE -> high - low > smoothChange;
            };
        }
    }

    private Node node(Op op, Node a, Node b, Node c) {
        boolean shifted = op == Op.LARGER || (op == Op.SUBTRACT && b.shifted());
        Node node = new Node(Algebra.apply(op, a.term(), b.term(), c.term()), new BitSet(), new BitSet(), shifted);
        for (Node argument : List.of(a, b, c)) {
            node.inputs().or(argument.inputs());
            node.parts().or(argument.parts());
        }
        if (!a.shifted()) {
            note(node, op, a.term(), b.term());
        }
        return node;
    }

    private void note(Node node, Op op, Term a, Term b) {
        if (op.compares() || op.kinks()) {
            add(node, Kind.SWITCH, op == Op.ABS ? a : a.minus(b));
        } else if (op == Op.EXP || op == Op.EXPM1 || op == Op.TANH) {
            add(node, Kind.EXPONENT, a);
        } else if (op.jumps()) {
            add(node, Kind.STAIRS, op == Op.MOD ? a.over(b) : a);
        } else if (op == Op.SIN || op == Op.COS) {
            add(node, Kind.PHASE, a);
        } else if (op == Op.DIVIDE) {
            add(node, Kind.LOGARITHM, logarithm(b));
        } else if (op == Op.LOG) {
            add(node, Kind.LOGARITHM, logarithm(a));
        } else if (op == Op.SQRT) {
            add(node, Kind.LOGARITHM, logarithm(a).times(Term.of(0.5)));
        } else if (op == Op.POWER && !isTame(b)) {
            add(node, Kind.LOGARITHM, logarithm(a).times(b));
        }
    }

    private void add(Node node, Kind kind, Term argument) {
        if (!(argument instanceof Term.Constant)) {
            node.parts().set(parts.size());
            parts.add(new Part(kind, argument, node.inputs(), new BitSet()));
        }
    }

    private static Term logarithm(Term term) {
        return Term.apply(Op.LOG, Term.apply(Op.ABS, term));
    }

    private static boolean isTame(Term exponent) {
        return exponent instanceof Term.Constant power
                && power.value() == Math.rint(power.value())
                && power.value() >= 0
                && power.value() <= MAX_TAME_POWER;
    }
}
