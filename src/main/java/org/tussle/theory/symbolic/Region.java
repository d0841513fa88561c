package org.tussle.theory.symbolic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.tussle.expression.Expr;
import org.tussle.expression.Op;

/**
 * Where some values are all above 0, in as few and as short inequalities as can be shown to say the same. The sign of
 * a product is a sum modulo 2 over its factors, so Gaussian elimination takes products apart.
 */
final class Region {
    /** A proof that one inequality follows from others uses this many of them at most. */
    private static final int MAX_PREMISES = 3;

    /** Proofs are only for brevity, so they are not tried on longer polynomials, or for more substitutions. */
    private static final int MAX_PROVED_SIZE = 40;

    private static final int MAX_SUBSTITUTIONS = 60;

    /** The product of the factors has this sign. */
    private record Row(Set<Fraction> factors, int sign) {
        Row times(Row other) {
            Set<Fraction> odd = new LinkedHashSet<>(factors);
            other.factors.forEach(factor -> {
                if (!odd.remove(factor)) {
                    odd.add(factor);
                }
            });
            return new Row(odd, sign * other.sign);
        }
    }

    private final Symbols symbols;
    private List<Row> rows = new ArrayList<>();
    private int substitutionsLeft;

    private Region(Symbols symbols) {
        this.symbols = symbols;
    }

    /** Nothing, if the values are shown never to be positive together. */
    static Optional<Region> where(Symbols symbols, List<Fraction> positive) {
        Region region = new Region(symbols);
        for (Fraction value : positive) {
            if (symbols.isZero(value)) {
                return Optional.empty();
            }
            Row row = region.row(value);
            if (row.factors().isEmpty() && row.sign() < 0) {
                return Optional.empty();
            }
            region.rows.add(row);
        }
        return region.simplify() ? Optional.of(region) : Optional.empty();
    }

    /** 1 or -1 if the value is shown to have that sign throughout, and otherwise 0. */
    int sign(Fraction value) {
        if (value.isZero()) {
            return 0;
        }
        int sign = value.factors().number().number() > 0 ? 1 : -1;
        for (var factor : value.factors().powers().entrySet()) {
            int own = provedSign(factor.getKey(), rows);
            sign *= factor.getValue() % 2 == 0 ? own * own : own;
        }
        return sign;
    }

    List<Expr> inequalities() {
        return rows.stream()
                .map(row -> row.factors().size() == 1
                        ? symbols.phrasing.positive(product(row))
                        : Expr.apply(Op.GREATER, symbols.phrasing.of(product(row)), Expr.zero()))
                .sorted(Comparator.comparingInt(Exprs::length))
                .toList();
    }

    private Fraction product(Row row) {
        return row.factors().stream().reduce(symbols.number(row.sign()), Fraction::times);
    }

    private Row row(Fraction value) {
        int known = symbols.sign(value);
        if (known != 0) {
            return new Row(Set.of(), known);
        }
        Set<Fraction> open = new LinkedHashSet<>();
        int sign = value.factors().number().number() > 0 ? 1 : -1;
        for (var factor : value.factors().powers().entrySet()) {
            if (factor.getValue() % 2 != 0) {
                int own = symbols.sign(factor.getKey());
                if (own == 0) {
                    open.add(factor.getKey());
                } else {
                    sign *= own;
                }
            }
        }
        return new Row(open, sign);
    }

    /** Takes out each factor whose sign follows from the other rows. False at a contradiction. */
    private boolean simplify() {
        if (!eliminate()) {
            return false;
        }
        for (int r = 0; r < rows.size(); r++) {
            List<Row> others = new ArrayList<>(rows);
            Row row = others.remove(r);
            for (Fraction factor : row.factors()) {
                int sign = provedSign(factor, others);
                if (sign != 0) {
                    rows.set(r, row.times(new Row(Set.of(factor), sign)));
                    return simplify();
                }
            }
        }
        return true;
    }

    /** The longest factors are the pivots, so each is left in one row. */
    private boolean eliminate() {
        List<Row> done = new ArrayList<>();
        List<Row> waiting = new ArrayList<>(rows);
        List<Fraction> pivots = rows.stream()
                .flatMap(row -> row.factors().stream())
                .distinct()
                .sorted(Comparator.comparingInt(factor -> -factor.size()))
                .toList();
        for (Fraction pivot : pivots) {
            waiting.stream()
                    .filter(row -> row.factors().contains(pivot))
                    .min(Comparator.comparingInt(row -> row.factors().size()))
                    .ifPresent(chosen -> {
                        waiting.replaceAll(row -> row.factors().contains(pivot) ? row.times(chosen) : row);
                        done.replaceAll(row -> row.factors().contains(pivot) ? row.times(chosen) : row);
                        done.add(chosen);
                    });
        }
        rows = done;
        return waiting.stream().allMatch(row -> row.sign() > 0);
    }

    private int provedSign(Fraction value, List<Row> given) {
        List<Fraction> premises = given.stream()
                .filter(row -> row.factors().size() == 1)
                .map(this::product)
                .filter(premise -> premise.size() <= MAX_PROVED_SIZE)
                .sorted(Comparator.comparingInt(Fraction::size))
                .toList();
        substitutionsLeft = MAX_SUBSTITUTIONS;
        int sign = symbols.sign(value);
        for (int depth = 1; sign == 0 && depth <= MAX_PREMISES; depth++) {
            sign = provedSign(value, premises, depth);
        }
        return sign;
    }

    /** A premise p > 0 is p = s for a positive s. Solving that for a variable may leave a value with a plain sign. */
    private int provedSign(Fraction value, List<Fraction> premises, int depth) {
        if (depth == 0 || value.size() > MAX_PROVED_SIZE) {
            return symbols.sign(value);
        }
        Fraction slack = symbols.named("slack " + depth, Sign.POSITIVE);
        for (Fraction premise : premises) {
            for (int v : value.variables().stream().toArray()) {
                Fraction equation = premise.minus(slack);
                if (equation.degree(v) == 1
                        && symbols.sign(equation.coefficient(v, 1)) != 0
                        && substitutionsLeft-- > 0) {
                    Fraction solved = equation.coefficient(v, 0).negated().over(equation.coefficient(v, 1));
                    List<Fraction> others = depth == 1
                            ? List.of()
                            : premises.stream()
                                    .filter(other -> !other.equals(premise))
                                    .map(other -> other.with(v, solved))
                                    .toList();
                    int sign = provedSign(value.with(v, solved), others, depth - 1);
                    if (sign != 0) {
                        return sign;
                    }
                }
            }
        }
        return 0;
    }
}
