package org.tussle.expression;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites terms so that they keep their digits at low densities. Written as they are, 1 - exp(-x) and
 * 1 - (1 + x)^-k are 0 for a tiny x. Each term is read as a constant plus what varies, and where constants cancel,
 * they do so exactly.
 */
public final class Conditioning {
    /** {@code term} equals {@code constant + varying}. */
    private record Split(Term term, double constant, Term varying) {}

    private Conditioning() {}

    public static List<Term> improve(List<Term> terms) {
        return new Program(terms)
                .read(Conditioning::leaf, Conditioning::apply).stream()
                        .map(Split::term)
                        .toList();
    }

    private static Split leaf(Term term) {
        return term instanceof Term.Constant constant && term.alwaysFinite()
                ? new Split(term, constant.value(), Term.zero())
                : plain(term);
    }

    private static Split apply(Op op, Split a, Split b, Split c) {
        Term term = Algebra.apply(op, a.term(), b.term(), c.term());
        if (term instanceof Term.Constant) {
            return leaf(term);
        }
        if (op == Op.SUBTRACT
                && a.term().is(1)
                && b.term() instanceof Operation negated
                && negated.op == Op.NEGATE
                && negated.arguments.get(0) instanceof Operation inner
                && inner.op == Op.EXPM1) {
            // 1 - (1 - exp(x)), which must keep its digits where exp(x) is tiny.
            return new Split(Term.apply(Op.EXP, inner.arguments.get(0)), 1, inner);
        }
        double value = op.apply(a.constant(), b.constant(), c.constant());
        Term varying = Double.isFinite(value) ? varying(op, a, b, value) : null;
        if (varying == null) {
            return plain(term);
        }
        boolean cancels = value == 0 && a.constant() != 0 && (op == Op.ADD || op == Op.SUBTRACT || op == Op.LOG);
        return value == 0 ? plain(cancels ? varying : term) : new Split(term, value, varying);
    }

    private static @Nullable Term varying(Op op, Split a, Split b, double value) {
        Term result = Term.of(value);
        Term relative = a.constant() > 0 ? Algebra.over(a.varying(), Term.of(a.constant())) : null;
        return switch (op) {
            case ADD -> a.varying().plus(b.varying());
            case SUBTRACT -> a.varying().minus(b.varying());
            case NEGATE -> Term.zero().minus(a.varying());
            case MULTIPLY ->
                Algebra.times(a.varying(), b.term()).plus(Algebra.times(Term.of(a.constant()), b.varying()));
            case DIVIDE -> Algebra.over(a.varying().minus(Algebra.times(result, b.varying())), b.term());
            case EXP -> result.times(Term.apply(Op.EXPM1, a.varying()));
            case LOG -> relative == null ? null : Term.apply(Op.LOG1P, relative);
            case SQRT -> relative == null ? null : result.times(Term.apply(Op.POWM1, relative, Term.of(0.5)));
            case POWER -> {
                if (relative != null && b.varying().is(0)) {
                    yield result.times(Term.apply(Op.POWM1, relative, b.term()));
                }
                yield relative != null && a.varying().is(0)
                        ? result.times(Term.apply(Op.EXPM1, b.varying().times(Term.apply(Op.LOG, a.term()))))
                        : null;
            }
            default -> null;
        };
    }

    private static Split plain(Term term) {
        return new Split(term, 0, term);
    }
}
