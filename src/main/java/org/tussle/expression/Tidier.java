package org.tussle.expression;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Lays terms out as one would on paper: gains before losses, like terms collected, numbers and parameters first,
 * repeated factors as powers, and one fraction bar. Wherever a term's parts are finite its value is kept, up to
 * rounding. Nothing is multiplied out, and only parameters are cancelled across the bar, unless it is for a reader.
 */
public final class Tidier {
    /** Numbers beyond this size, or its inverse, stay factors of their own, since a product of them could overflow. */
    private static final double MAX_GATHERED = 1e30;

    private static final int MAX_GATHERED_POWER = 64;

    /** Each factor with its power. The maps keep the order of writing, and are equal whatever that order. */
    private record Factors(Map<Expr, Integer> above, Map<Expr, Integer> below) {
        static Factors none() {
            return new Factors(Map.of(), Map.of());
        }

        /** With one power of a factor replaced by another. */
        Factors with(Expr old, Expr other) {
            Map<Expr, Integer> all = merged(merged(above, Map.of(old, -1)), Map.of(other, 1));
            all.values().removeIf(power -> power == 0);
            return new Factors(all, below);
        }

        Factors times(Factors other) {
            return new Factors(merged(above, other.above), merged(below, other.below));
        }

        private static Map<Expr, Integer> merged(Map<Expr, Integer> first, Map<Expr, Integer> second) {
            Map<Expr, Integer> all = new LinkedHashMap<>(first);
            second.forEach((factor, power) -> all.merge(factor, power, Integer::sum));
            return all;
        }
    }

    private record Monomial(Coefficient coefficient, Factors factors) {
        static Monomial of(Expr factor, int power) {
            return new Monomial(Coefficient.ONE, new Factors(Map.of(factor, power), Map.of()));
        }

        Monomial times(Monomial other) {
            return new Monomial(coefficient.times(other.coefficient), factors.times(other.factors));
        }

        Monomial negated() {
            return new Monomial(coefficient.negated(), factors);
        }

        Monomial inverse() {
            return coefficient.signum() == 0
                    ? of(Expr.zero(), 1).inverse()
                    : new Monomial(coefficient.inverse(), new Factors(factors.below, factors.above));
        }
    }

    private record Signed(boolean negative, Term term) {}

    private final Set<String> parameters;
    private final BiPredicate<Term, Term> needless;
    private final boolean cancelsAll;
    private final Map<String, List<String>> totals;
    private final Map<Term, List<Monomial>> known = new HashMap<>();

    /** The parameters are written before other names. */
    public Tidier(Set<String> parameters) {
        this(parameters, (amount, value) -> false, null);
    }

    /**
     * Tidies for a program, or with {@code totals} for a reader, to whom prey / prey is 1 even where there are none.
     *
     * @param needless whether a value is 0 anyway when an amount is, so that its guard can go
     * @param totals names with their parts. Like terms in all the parts become one in the total.
     */
    public Tidier(
            Set<String> parameters, BiPredicate<Term, Term> needless, @Nullable Map<String, List<String>> totals) {
        this.totals = totals == null ? Map.of() : totals;
        cancelsAll = totals != null;
        this.parameters = parameters;
        this.needless = needless;
    }

    public Expr tidy(Term term) {
        return form(summands(term));
    }

    /** Sums are opened without recursion, since a class may have thousands of events. */
    private List<Monomial> summands(Term term) {
        List<Monomial> found = known.get(term);
        if (found != null) {
            return found;
        }
        Map<Factors, Coefficient> collected = new LinkedHashMap<>();
        for (Deque<Signed> waiting = new ArrayDeque<>(List.of(new Signed(false, term))); !waiting.isEmpty(); ) {
            Signed next = waiting.pop();
            if (next.term instanceof Operation sum && (sum.op == Op.ADD || sum.op == Op.SUBTRACT)) {
                waiting.push(new Signed(next.negative != (sum.op == Op.SUBTRACT), sum.arguments.get(1)));
                waiting.push(new Signed(next.negative, sum.arguments.get(0)));
            } else {
                for (Monomial each : opened(next.term)) {
                    Coefficient signed = next.negative ? each.coefficient.negated() : each.coefficient;
                    collected.merge(cancelled(each.factors), signed, Coefficient::plus);
                }
            }
        }
        totals.forEach((total, parts) -> gather(collected, total, parts));
        List<Monomial> gains = new ArrayList<>();
        List<Monomial> losses = new ArrayList<>();
        collected.forEach((factors, coefficient) -> {
            if (coefficient.signum() != 0) {
                (coefficient.signum() > 0 ? gains : losses).add(new Monomial(coefficient, factors));
            }
        });
        gains.addAll(losses);
        known.put(term, gains);
        return gains;
    }

    private static void gather(Map<Factors, Coefficient> sum, String total, List<String> parts) {
        Expr first = Expr.name(parts.get(0));
        for (Factors factors : List.copyOf(sum.keySet())) {
            Coefficient coefficient = sum.get(factors);
            if (coefficient != null && factors.above.containsKey(first)) {
                List<Factors> alike = parts.stream()
                        .map(part -> factors.with(first, Expr.name(part)))
                        .toList();
                if (alike.stream()
                        .allMatch(each -> sum.containsKey(each)
                                && requireNonNull(sum.get(each))
                                                .plus(coefficient.negated())
                                                .signum()
                                        == 0)) {
                    alike.forEach(sum::remove);
                    sum.merge(factors.with(first, Expr.name(total)), coefficient, Coefficient::plus);
                }
            }
        }
    }

    /** For a program, a density stays on both sides, to show that the formula fails where it is 0. */
    private Factors cancelled(Factors factors) {
        Map<Expr, Integer> above = new LinkedHashMap<>(factors.above);
        Map<Expr, Integer> below = new LinkedHashMap<>(factors.below);
        factors.below.forEach((factor, power) -> {
            int common = Math.min(power, above.getOrDefault(factor, 0));
            if (common > 0 && factor instanceof Expr.Name name && (cancelsAll || parameters.contains(name.name()))) {
                above.merge(factor, -common, Integer::sum);
                below.merge(factor, -common, Integer::sum);
            }
        });
        above.values().removeIf(power -> power == 0);
        below.values().removeIf(power -> power == 0);
        return new Factors(above, below);
    }

    private List<Monomial> opened(Term term) {
        if (term instanceof Term.Constant constant) {
            return List.of(number(constant.value()));
        }
        if (!(term instanceof Operation operation)) {
            return alone(Expr.name(Printer.print(term)));
        }
        Op op = operation.op;
        Term a = operation.arguments.get(0);
        Term b = operation.arguments.get(Math.min(1, op.arity - 1));
        return switch (op) {
            case ADD, SUBTRACT -> summands(term);
            case NEGATE -> summands(a).stream().map(Monomial::negated).toList();
            case MULTIPLY ->
                b instanceof Operation inverse && inverse.op == Op.INVERSE
                        ? share(a, inverse.arguments.get(0))
                        : List.of(factor(a).times(factor(b)));
            case DIVIDE -> List.of(factor(a).times(factor(b).inverse()));
            case POWER -> List.of(power(tidy(a), b));
            case LESS,
                    AT_MOST,
                    GREATER,
                    AT_LEAST,
                    EQUAL,
                    UNEQUAL,
                    AND,
                    OR,
                    NOT,
                    IF,
                    EXP,
                    LOG,
                    SQRT,
                    ABS,
                    TANH,
                    SIN,
                    COS,
                    FLOOR,
                    MOD,
                    MIN,
                    MAX ->
                alone(new Expr.Apply(
                        op, operation.arguments.stream().map(this::tidy).toList()));
            case WHILE_POSITIVE -> needless.test(a, b) ? summands(b) : guarded(a, b);
            case INVERSE -> share(Term.one(), a);
            case POSITIVE_PART -> summands(Term.apply(Op.MAX, Term.zero(), a));
            // This only marks a bad rate for the engines.
            case NON_NEGATIVE -> summands(a);
            case EXPM1 -> summands(Term.apply(Op.EXP, a).minus(Term.one()));
            case LOG1P -> summands(Term.apply(Op.LOG, Term.one().plus(a)));
            case POWM1 -> summands(Term.apply(Op.POWER, Term.one().plus(a), b).minus(Term.one()));
            case LARGER -> summands(Term.apply(Op.MAX, a, b));
            case WEIGHT ->
                summands(Term.apply(Op.EXP, Term.apply(Op.MIN, a.minus(b), Term.of(Op.MAX_WEIGHT_EXPONENT))));
        };
    }

    private List<Monomial> share(Term part, Term whole) {
        return guarded(whole, part.over(whole));
    }

    private List<Monomial> guarded(Term amount, Term value) {
        return alone(Expr.apply(Op.IF, positive(amount), tidy(value), Expr.zero()));
    }

    private Expr positive(Term amount) {
        return amount instanceof Operation both && both.op == Op.WHILE_POSITIVE
                ? both(positive(both.arguments.get(0)), positive(both.arguments.get(1)))
                : Expr.apply(Op.GREATER, tidy(amount), Expr.zero());
    }

    private static Expr both(Expr first, Expr second) {
        return first.equals(second) ? first : Expr.apply(Op.AND, first, second);
    }

    private static List<Monomial> alone(Expr form) {
        return List.of(Monomial.of(form, 1));
    }

    private static Monomial number(double value) {
        double size = Math.abs(value);
        if (size == 0 || (size < MAX_GATHERED && size > 1 / MAX_GATHERED)) {
            return new Monomial(Coefficient.of(value), Factors.none());
        }
        Monomial apart = Monomial.of(new Expr.Literal(size), 1);
        return value < 0 ? apart.negated() : apart;
    }

    private Monomial power(Expr base, Term exponent) {
        return exponent instanceof Term.Constant whole
                        && whole.value() == Math.rint(whole.value())
                        && whole.value() > 1
                        && whole.value() <= MAX_GATHERED_POWER
                ? Monomial.of(base, (int) whole.value())
                : Monomial.of(Expr.apply(Op.POWER, base, tidy(exponent)), 1);
    }

    /** A sum of nothing but losses gives its sign to the product. */
    private Monomial factor(Term term) {
        List<Monomial> summands = summands(term);
        if (summands.size() < 2) {
            return summands.isEmpty() ? number(0) : summands.get(0);
        }
        return summands.get(0).coefficient.signum() > 0
                ? Monomial.of(form(summands), 1)
                : Monomial.of(form(summands.stream().map(Monomial::negated).toList()), 1)
                        .negated();
    }

    private Expr form(List<Monomial> monomials) {
        List<Expr.Summand> summands = new ArrayList<>();
        for (Monomial each : monomials) {
            summands.add(new Expr.Summand(each.coefficient.signum() < 0, unsigned(each)));
        }
        if (summands.isEmpty()) {
            return Expr.zero();
        }
        return summands.size() == 1 && !summands.get(0).subtracted()
                ? summands.get(0).form()
                : new Expr.Sum(summands);
    }

    private Expr unsigned(Monomial monomial) {
        Coefficient size = monomial.coefficient.isUnit() ? Coefficient.ONE : monomial.coefficient;
        List<Expr> above = ordered(size.above().abs().doubleValue(), monomial.factors.above);
        List<Expr> below = ordered(size.below().doubleValue(), monomial.factors.below);
        if (above.isEmpty()) {
            above.add(Expr.one());
        }
        return above.size() == 1 && below.isEmpty() ? above.get(0) : new Expr.Product(above, below);
    }

    /** The number; then what is made of parameters; then other names; and last the brackets and functions. */
    private List<Expr> ordered(double number, Map<Expr, Integer> factors) {
        List<List<Expr>> ranks = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        factors.forEach((factor, power) -> ranks.get((parameters.containsAll(factor.used()) ? 0 : 2)
                        + (factor.parts().isEmpty() ? 0 : 1))
                .add(power == 1 ? factor : Expr.apply(Op.POWER, factor, new Expr.Literal(power))));
        List<Expr> ordered = new ArrayList<>(number == 1 ? List.of() : List.of(new Expr.Literal(number)));
        ranks.forEach(ordered::addAll);
        return ordered;
    }
}
