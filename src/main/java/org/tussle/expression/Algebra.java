package org.tussle.expression;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Rewrites terms as on paper, where 0 times anything is 0. The engines' own terms keep 0 times infinity as an error. */
public final class Algebra {
    /** Terms are opened this deep to find their size, which bounds the work on shared parts. */
    private static final int MAX_DEPTH = 9;

    private Algebra() {}

    public static List<Term> substitute(Program program, IntFunction<Term> inputs) {
        return program.read(
                leaf -> leaf instanceof Term.Input input ? inputs.apply(input.index()) : leaf, Algebra::apply);
    }

    public static List<Term> substitute(List<Term> terms, IntFunction<Term> inputs) {
        return substitute(new Program(terms), inputs);
    }

    /** The terms with 0 for every input but those that are kept. */
    public static List<Term> among(List<Term> terms, IntPredicate kept) {
        return substitute(terms, i -> kept.test(i) ? new Term.Input(i) : Term.zero());
    }

    public static List<Term> inputs(int count) {
        return IntStream.range(0, count).<Term>mapToObj(Term.Input::new).toList();
    }

    public static Term times(Term a, Term b) {
        return a.is(0) || b.is(0) ? Term.zero() : a.times(b);
    }

    public static Term over(Term a, Term b) {
        return a.is(0) ? a : a.over(b);
    }

    public static Term combination(double[] weights, List<Term> terms) {
        return Term.sum(IntStream.range(0, weights.length)
                .filter(i -> weights[i] != 0)
                .mapToObj(i -> times(Term.of(weights[i]), terms.get(i)))
                .toList());
    }

    public static List<Term> sums(List<Term> a, List<Term> b) {
        return IntStream.range(0, a.size())
                .mapToObj(i -> a.get(i).plus(b.get(i)))
                .toList();
    }

    /** The sum of the sizes of what is added up in a term. The term is as good as 0 where it is far below this. */
    public static Term magnitude(Term term) {
        return magnitude(term, MAX_DEPTH);
    }

    private static Term magnitude(Term term, int depth) {
        if (depth == 0 || !(term instanceof Operation operation)) {
            return Term.apply(Op.ABS, term);
        }
        Term a = operation.arguments.get(0);
        Term b = operation.arguments.get(operation.arguments.size() - 1);
        return switch (operation.op) {
            case ADD, SUBTRACT -> magnitude(a, depth - 1).plus(magnitude(b, depth - 1));
            case MULTIPLY -> magnitude(a, depth - 1).times(magnitude(b, depth - 1));
            case DIVIDE -> magnitude(a, depth - 1).over(Term.apply(Op.ABS, b));
            case NEGATE -> magnitude(a, depth);
            case WHILE_POSITIVE -> Term.apply(Op.WHILE_POSITIVE, a, magnitude(b, depth));
            case SIN, COS -> Term.one();
            case LOG -> Term.one().plus(Term.apply(Op.ABS, term));
            default -> Term.apply(Op.ABS, term);
        };
    }

    /** Spare arguments are ignored. */
    static Term apply(Op op, Term a, Term b, Term c) {
        return switch (op) {
            case MULTIPLY -> times(a, b);
            case DIVIDE -> over(a, b);
            case SUBTRACT -> a.equals(b) ? Term.zero() : a.minus(b);
            case POWER -> b.is(0) ? Term.one() : Term.apply(op, a, b);
            case AND -> a.is(0) || b.is(0) ? Term.zero() : Term.apply(op, a, b);
            case IF -> b.equals(c) ? b : Term.apply(op, a, b, c);
            default -> op.arity == 1 ? Term.apply(op, a) : Term.apply(op, a, b);
        };
    }

    /** Whether two terms are written in the same way. Terms themselves are equal only if they are one object. */
    public static boolean alike(Term one, Term other) {
        return one.equals(other)
                || (one instanceof Operation a
                        && other instanceof Operation b
                        && a.op == b.op
                        && IntStream.range(0, a.op.arity).allMatch(i -> alike(a.arguments.get(i), b.arguments.get(i))));
    }
}
