package org.tussle.theory.symbolic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tussle.expression.Expr;
import org.tussle.expression.Op;

/** Writes fractions as a person would: of the ways to factor and collect one, the shortest that is found. */
final class Phrasing {
    /** Up to this many products, every variable is tried as the one to collect by. Beyond, only the commonest is. */
    private static final int MAX_SEARCHED = 8;

    /** Up to this many summands, every pair is tried as one fraction. */
    private static final int MAX_PAIRED = 10;

    /** Parts that mean something are joined only if that leaves less than this fraction of their length. */
    private static final double WORTH_JOINING = 0.75;

    private record Summand(boolean negative, Expr size) {}

    private final Symbols symbols;
    private final Map<Fraction, List<Summand>> collected = new HashMap<>();

    Phrasing(Symbols symbols) {
        this.symbols = symbols;
    }

    Expr of(Fraction value) {
        return value.isZero() ? Expr.zero() : joined(List.of(product(value)));
    }

    /** A sum whose parts mean something, such as a rate by its events. They stay apart unless joining shortens them. */
    Expr ofSum(List<Fraction> summands) {
        Expr plain = ofParts(summands);
        Map<Integer, Symbols.Call> choices =
                symbols.choices(summands.stream().reduce(symbols.number(0), Fraction::plus));
        List<Fraction> tests = choices.values().stream()
                .map(call -> call.arguments().get(0))
                .distinct()
                .toList();
        if (tests.size() != 1
                || summands.stream()
                        .anyMatch(part -> choices.keySet().stream()
                                .anyMatch(v -> part.denominator().degree(v) > 0))) {
            return plain;
        }
        // With one test, it may be shorter to put it outside.
        Expr byCases = Expr.apply(Op.IF, of(tests.get(0)), branch(summands, choices, 1), branch(summands, choices, 2));
        return Exprs.length(byCases) <= Exprs.length(plain) ? byCases : plain;
    }

    private Expr branch(List<Fraction> summands, Map<Integer, Symbols.Call> choices, int branch) {
        Map<Integer, Fraction> chosen = new LinkedHashMap<>();
        choices.forEach((v, call) -> chosen.put(v, call.arguments().get(branch)));
        return ofParts(summands.stream().map(part -> part.with(chosen)).toList());
    }

    private Expr ofParts(List<Fraction> summands) {
        List<Fraction> parts =
                new ArrayList<>(summands.stream().filter(each -> !each.isZero()).toList());
        Fraction whole = parts.stream().reduce(symbols.number(0), Fraction::plus);
        if (symbols.isZero(whole)) {
            return Expr.zero();
        }
        Fraction common = commonFactor(parts);
        parts.replaceAll(part -> part.over(common));
        boolean shortened = parts.size() <= MAX_PAIRED;
        while (shortened) {
            shortened = joinBestPair(parts);
        }
        if (parts.size() == 1) {
            return of(whole);
        }
        Expr inner = joined(parts.stream().map(this::product).toList());
        Expr apart = common.isNumber() ? inner : Expr.apply(Op.MULTIPLY, of(common), inner);
        if (whole.size() > 2 * Exprs.length(apart)) {
            return apart;
        }
        Expr together = of(whole);
        return Exprs.length(together) < WORTH_JOINING * Exprs.length(apart) ? together : apart;
    }

    /** That a polynomial is above 0, with what it subtracts moved to the other side. */
    Expr positive(Fraction polynomial) {
        List<Summand> summands = summands(polynomial);
        List<Summand> added = summands.stream().filter(each -> !each.negative()).toList();
        List<Summand> taken = summands.stream()
                .filter(Summand::negative)
                .map(each -> new Summand(false, each.size()))
                .toList();
        return joined(added) instanceof Expr.Literal
                ? Expr.apply(Op.LESS, joined(taken), joined(added))
                : Expr.apply(Op.GREATER, joined(added), joined(taken));
    }

    private Fraction commonFactor(List<Fraction> parts) {
        Map<Fraction, Integer> shared =
                new LinkedHashMap<>(parts.get(0).factors().powers());
        parts.forEach(part -> shared.replaceAll(
                (factor, power) -> Math.min(power, part.factors().powers().getOrDefault(factor, 0))));
        return shared.entrySet().stream()
                .map(each -> each.getKey().power(Math.max(0, each.getValue())))
                .reduce(symbols.number(1), Fraction::times);
    }

    private boolean joinBestPair(List<Fraction> parts) {
        int bestSaving = 0;
        int first = -1;
        int second = -1;
        for (int i = 0; i < parts.size(); i++) {
            for (int j = i + 1; j < parts.size(); j++) {
                Fraction sum = parts.get(i).plus(parts.get(j));
                int apart = length(parts.get(i)) + length(parts.get(j));
                int saving = sum.size() > 2 * apart ? 0 : apart - length(sum);
                if (saving > bestSaving && apart - saving < WORTH_JOINING * apart) {
                    bestSaving = saving;
                    first = i;
                    second = j;
                }
            }
        }
        if (first >= 0) {
            parts.set(first, parts.get(first).plus(parts.remove(second)));
            parts.removeIf(Fraction::isZero);
        }
        return first >= 0;
    }

    private int length(Fraction value) {
        return value.isZero() ? 0 : Exprs.length(product(value).size());
    }

    private Summand product(Fraction value) {
        Fraction.Factors factors = value.factors();
        boolean negative = factors.number().number() < 0;
        List<Expr> above = new ArrayList<>(digits(factors.number().numerator()));
        List<Expr> below = new ArrayList<>(digits(factors.number().denominator()));
        List<Map.Entry<Fraction, Integer>> ordered = factors.powers().entrySet().stream()
                .sorted(Comparator.<Map.Entry<Fraction, Integer>>comparingInt(
                                each -> each.getKey().size())
                        .thenComparingInt(each -> Symbols.index(each.getKey())))
                .toList();
        for (Map.Entry<Fraction, Integer> factor : ordered) {
            List<Summand> summands = summands(factor.getKey());
            int power = Math.abs(factor.getValue());
            // A difference takes up a minus sign by being turned round.
            if (negative && power % 2 == 1 && summands.stream().anyMatch(Summand::negative)) {
                summands = summands(factor.getKey().negated());
                negative = false;
            }
            (factor.getValue() > 0 ? above : below).add(raised(joined(summands), power));
        }
        return new Summand(
                negative,
                below.isEmpty() ? multiplied(above) : Expr.apply(Op.DIVIDE, multiplied(above), multiplied(below)));
    }

    private List<Summand> summands(Fraction polynomial) {
        List<Summand> known = collected.get(polynomial);
        if (known != null) {
            return known;
        }
        List<Fraction.Product> products = polynomial.products();
        List<Summand> best = products.stream().map(this::monomial).toList();
        List<Integer> candidates = polynomial.variables().stream()
                .boxed()
                .filter(v -> occurrences(products, v) > 1)
                .sorted(Comparator.comparingLong(v -> -occurrences(products, v)))
                .limit(products.size() <= MAX_SEARCHED ? MAX_SEARCHED : 1)
                .toList();
        for (int variable : candidates) {
            Fraction rest = polynomial.coefficient(variable, 0);
            Stream<Summand> others = rest.isZero() ? Stream.empty() : shorter(rest).stream();
            List<Summand> tried = Stream.concat(Stream.of(product(polynomial.minus(rest))), others)
                    .toList();
            boolean better =
                    length(tried) < length(best) || (length(tried) == length(best) && tried.size() < best.size());
            best = better ? tried : best;
        }
        collected.put(polynomial, best);
        return best;
    }

    private List<Summand> shorter(Fraction polynomial) {
        List<Summand> factored = List.of(product(polynomial));
        return length(factored) < length(summands(polynomial)) ? factored : summands(polynomial);
    }

    private static long occurrences(List<Fraction.Product> products, int variable) {
        return products.stream().filter(each -> each.powers()[variable] > 0).count();
    }

    private static int length(List<Summand> summands) {
        return summands.stream().mapToInt(each -> Exprs.length(each.size())).sum();
    }

    private Summand monomial(Fraction.Product product) {
        double size = product.coefficient().abs().doubleValue();
        List<Expr> factors = new ArrayList<>(size == 1 ? List.of() : List.of(new Expr.Literal(size)));
        for (int v = 0; v < product.powers().length; v++) {
            if (product.powers()[v] > 0) {
                factors.add(raised(symbols.shown(v), product.powers()[v]));
            }
        }
        return new Summand(product.coefficient().signum() < 0, multiplied(factors));
    }

    private static List<Expr> digits(Fraction whole) {
        double size = Math.abs(whole.number());
        return size == 1 ? List.of() : List.of(new Expr.Literal(size));
    }

    private static Expr raised(Expr base, int power) {
        return power == 1 ? base : Expr.apply(Op.POWER, base, new Expr.Literal(power));
    }

    private static Expr multiplied(List<Expr> factors) {
        return factors.stream().reduce((a, b) -> Expr.apply(Op.MULTIPLY, a, b)).orElse(Expr.one());
    }

    /** What is added comes first. */
    private static Expr joined(List<Summand> summands) {
        List<Summand> ordered = summands.stream()
                .sorted(Comparator.comparing(Summand::negative))
                .toList();
        if (ordered.isEmpty()) {
            return Expr.zero();
        }
        Expr sum = ordered.get(0).negative()
                ? negated(ordered.get(0).size())
                : ordered.get(0).size();
        for (Summand next : ordered.subList(1, ordered.size())) {
            sum = Expr.apply(next.negative() ? Op.SUBTRACT : Op.ADD, sum, next.size());
        }
        return sum;
    }

    /** The sign goes on the first factor, which saves parentheses. */
    private static Expr negated(Expr size) {
        return size instanceof Expr.Apply apply && (apply.op() == Op.MULTIPLY || apply.op() == Op.DIVIDE)
                ? Expr.apply(
                        apply.op(),
                        negated(apply.arguments().get(0)),
                        apply.arguments().get(1))
                : Expr.apply(Op.NEGATE, size);
    }
}
