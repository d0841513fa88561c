package org.tussle.expression;

import org.jspecify.annotations.Nullable;

/** Writes an operation that jumps or has a kink as a choice between smooth branches. A subclass says what makes each choice. */
public abstract class Branches {
    /** The term that is 1 where a is above b. {@code jump} is whether the value jumps there, and not just its slope. */
    protected abstract Term above(Term a, Term b, boolean jump);

    protected abstract Term floor(Term value);

    /** Null for an operation that has no branches. A test of equality has none, since it holds only for an instant. */
    protected final @Nullable Term branches(Op op, Term a, Term b) {
        return switch (op) {
            case GREATER -> above(a, b, true);
            case LESS -> above(b, a, true);
            case AT_MOST -> Term.apply(Op.NOT, above(a, b, true));
            case AT_LEAST -> Term.apply(Op.NOT, above(b, a, true));
            case MAX -> Term.apply(Op.IF, above(a, b, false), a, b);
            case MIN -> Term.apply(Op.IF, above(a, b, false), b, a);
            case ABS ->
                Term.apply(Op.IF, above(Term.zero(), a, false), Term.zero().minus(a), a);
            case FLOOR -> floor(a);
            case MOD -> a.minus(b.times(floor(a.over(b))));
            default -> null;
        };
    }
}
