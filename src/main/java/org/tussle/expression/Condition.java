package org.tussle.expression;

import java.util.List;

/** Other readings of a term that is true or false. */
public final class Condition {
    /** A value counts as past a level once it is so by this part, which rounding alone never brings. */
    private static final double CLEARLY = 1e-9;

    private record Gaps(Term term, Term toTrue, Term toFalse) {}

    private Condition() {}

    /** The condition with values that differ only by rounding taken as equal, so that 0.7 + 0.1 is 0.8. */
    public static Term unrounded(Term condition) {
        return withTests(condition, (op, a, b, c) -> Term.apply(op, gap(a, b), Term.zero()));
    }

    /** Rewrites each comparison, other than those with 0, which rounding cannot upset. */
    private static Term withTests(Term condition, Program.Reading<Term> tests) {
        Program.Reading<Term> rewriting = (op, a, b, c) ->
                op.compares() && !a.is(0) && !b.is(0) ? tests.apply(op, a, b, c) : Algebra.apply(op, a, b, c);
        return new Program(List.of(condition)).rewritten(rewriting).get(0);
    }

    private static Term gap(Term a, Term b) {
        // Asked this way round, a side that is not a number gives a gap that is not one.
        Term close = Term.apply(
                Op.LESS, Term.apply(Op.ABS, a.minus(b)), Term.of(Op.ROUNDING).times(Term.apply(Op.ABS, b)));
        return Term.apply(Op.IF, close, Term.zero(), a.minus(b));
    }

    /** How far a state is from meeting the condition, in the units of what it compares. It is 0 where it is met. */
    public static Term shortfall(Term condition) {
        return new Program(List.of(condition))
                .read(Condition::plain, Condition::gaps)
                .get(0)
                .toTrue();
    }

    private static Gaps plain(Term term) {
        return new Gaps(term, Term.apply(Op.NOT, term), Term.apply(Op.ABS, term));
    }

    private static Gaps gaps(Op op, Gaps a, Gaps b, Gaps c) {
        Term term = Algebra.apply(op, a.term(), b.term(), c.term());
        Term above = Term.apply(Op.POSITIVE_PART, a.term().minus(b.term()));
        Term below = Term.apply(Op.POSITIVE_PART, b.term().minus(a.term()));
        return switch (op) {
            case AND -> new Gaps(term, a.toTrue().plus(b.toTrue()), Term.apply(Op.MIN, a.toFalse(), b.toFalse()));
            case OR ->
                new Gaps(
                        term,
                        Term.apply(Op.MIN, a.toTrue(), b.toTrue()),
                        a.toFalse().plus(b.toFalse()));
            case NOT -> new Gaps(term, /* toTrue= */ a.toFalse(), /* toFalse= */ a.toTrue());
            case LESS, AT_MOST -> new Gaps(term, above, below);
            case GREATER, AT_LEAST -> new Gaps(term, below, above);
            case EQUAL -> new Gaps(term, above.plus(below), term);
            case UNEQUAL -> new Gaps(term, Term.apply(Op.NOT, term), above.plus(below));
            default -> plain(term);
        };
    }

    /**
     * The condition for a smooth path from a start. Such a path meets an equality by crossing it, and one that only
     * closes in on a level other than 0 must not be taken to reach it.
     */
    public static Term alongPath(Term condition, double[] start) {
        return withTests(condition, (op, a, b, c) -> {
            if (op == Op.UNEQUAL) {
                return Term.apply(op, a, b);
            }
            double gap = gap(a, b).at(start);
            boolean rises = op == Op.EQUAL ? gap < 0 : op == Op.GREATER || op == Op.AT_LEAST;
            Term margin = Term.of(op.apply(gap, 0, 0) != 0 ? -CLEARLY : CLEARLY).times(Term.apply(Op.ABS, b));
            return Term.apply(Op.GREATER, rises ? a.minus(b) : b.minus(a), margin);
        });
    }
}
