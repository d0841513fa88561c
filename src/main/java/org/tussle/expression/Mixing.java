package org.tussle.expression;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Filippov's mix: each step that is not linear in the shares becomes the mean of its values on the two sides. */
final class Mixing {
    /** Mixing more surfaces than this in one step is refused, since each doubles its length. */
    static final int MAX_MIXED = 6;

    /** Stands for a step that was refused. */
    private static final Term REFUSED = new Term.Symbol("refused");

    private record Mixed(Term term, BitSet shares) {}

    private Mixing() {}

    /** For independent surfaces. The inputs from {@code inputs} on are their sides, and become shares of time above them. */
    static @Nullable List<Term> of(List<Term> terms, int inputs) {
        List<Term> mixed = new Program(terms)
                .read(leaf -> leaf(leaf, inputs), Mixing::apply).stream()
                        .map(Mixed::term)
                        .toList();
        return mixed.contains(REFUSED) ? null : mixed;
    }

    /** For surfaces of whose sides only these combinations occur. The others get no weight. */
    static List<Term> among(List<Term> terms, int inputs, int surfaces, Set<Integer> corners) {
        Program program = new Program(terms);
        List<Term> weights = new ArrayList<>();
        List<List<Term>> values = new ArrayList<>();
        for (int corner : corners) {
            weights.add(IntStream.range(0, surfaces)
                    .mapToObj(k -> (corner >> k & 1) == 1
                            ? new Term.Input(inputs + k)
                            : Term.one().minus(new Term.Input(inputs + k)))
                    .reduce(Term.one(), Term::times));
            values.add(Algebra.substitute(
                    program, i -> i < inputs ? new Term.Input(i) : Term.of(corner >> (i - inputs) & 1)));
        }
        Term total = Term.sum(weights);
        return IntStream.range(0, terms.size())
                .mapToObj(t -> terms.get(t).inputs().length() <= inputs
                        ? terms.get(t)
                        : Algebra.over(
                                Term.sum(IntStream.range(0, weights.size())
                                        .mapToObj(c -> Algebra.times(
                                                weights.get(c), values.get(c).get(t)))
                                        .toList()),
                                total))
                .toList();
    }

    private static Mixed leaf(Term leaf, int inputs) {
        BitSet shares = leaf.inputs();
        shares.clear(0, inputs);
        return new Mixed(leaf, shares);
    }

    private static Mixed apply(Op op, Mixed a, Mixed b, Mixed c) {
        BitSet shares = new BitSet();
        for (Mixed argument : List.of(a, b, c)) {
            if (argument.term().equals(REFUSED)) {
                return argument;
            }
            shares.or(argument.shares());
        }
        Term term = Algebra.apply(op, a.term(), b.term(), c.term());
        boolean linear = switch (op) {
            case ADD, SUBTRACT, NEGATE -> true;
            case MULTIPLY -> !a.shares().intersects(b.shares());
            case DIVIDE -> b.shares().isEmpty();
            case IF, WHILE_POSITIVE -> a.shares().isEmpty();
            default -> false;
        };
        if (!linear && shares.cardinality() > MAX_MIXED) {
            return new Mixed(REFUSED, shares);
        }
        return new Mixed(linear ? term : mean(term, shares, shares.nextSetBit(0)), shares);
    }

    private static Term mean(Term term, BitSet shares, int share) {
        if (share < 0) {
            return term;
        }
        Term weight = new Term.Input(share);
        DoubleFunction<Term> side = value -> mean(
                Algebra.substitute(List.of(term), i -> i == share ? Term.of(value) : new Term.Input(i))
                        .get(0),
                shares,
                shares.nextSetBit(share + 1));
        return Algebra.times(weight, side.apply(1))
                .plus(Algebra.times(Term.one().minus(weight), side.apply(0)));
    }
}
