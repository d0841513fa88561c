package org.tussle.theory.symbolic;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.tussle.expression.Expr;
import org.tussle.expression.Op;
import org.tussle.expression.Term;
import org.tussle.numerics.Unsolvable;

/** Reads formulas as fractions, in one state. What is not rational gets a stand-in, unless a known sign settles it. */
final class Translation {
    /** Higher powers are kept as they are written. */
    private static final int MAX_EXPANDED_POWER = 8;

    private static final Set<Op> ARITHMETIC = Set.of(Op.ADD, Op.SUBTRACT, Op.MULTIPLY, Op.DIVIDE, Op.POWER);

    private final Symbols symbols;

    private final Map<String, Expr> definitions;
    private final Map<String, Fraction> meanings;
    private final ToIntFunction<Fraction> signs;
    private final Map<Expr, Fraction> read = new HashMap<>();

    Translation(
            Symbols symbols,
            Map<String, Expr> definitions,
            Map<String, Fraction> meanings,
            ToIntFunction<Fraction> signs) {
        this.symbols = symbols;

        this.definitions = definitions;
        this.meanings = new HashMap<>(meanings);
        this.signs = signs;
    }

    Fraction of(Term term) {
        return of(Exprs.of(term));
    }

    Fraction of(Expr formula) {
        if (formula instanceof Expr.Apply apply) {
            Fraction value = read.get(apply);
            if (value == null) {
                value = applied(apply.op(), apply.arguments());
                read.put(apply, value);
            }
            return value;
        }
        if (formula instanceof Expr.Literal literal) {
            return symbols.number(literal.value());
        }
        String name = ((Expr.Name) formula).name();
        Fraction meaning = meanings.get(name);
        if (meaning == null) {
            Expr definition = definitions.get(name);
            if (definition == null) {
                throw new Unsolvable("the algebra has no meaning for '" + name + "'");
            }
            meaning = of(definition);
            meanings.put(name, meaning);
        }
        return meaning;
    }

    /** The same value as the parts that the formula adds up, with products multiplied into them. */
    List<Fraction> summands(Expr formula) {
        Fraction whole = of(formula);
        if (whole.isZero() || !(formula instanceof Expr.Apply apply)) {
            return List.of(whole);
        }
        Expr first = apply.arguments().get(0);
        Expr last = apply.arguments().get(apply.arguments().size() - 1);
        Stream<Fraction> parts = switch (apply.op()) {
            case ADD -> Stream.concat(summands(first).stream(), summands(last).stream());
            case SUBTRACT ->
                Stream.concat(summands(first).stream(), summands(last).stream().map(Fraction::negated));
            case MULTIPLY -> summands(first).stream().map(of(last)::times);
            default -> Stream.of(whole);
        };
        return parts.toList();
    }

    private Fraction applied(Op op, List<Expr> arguments) {
        Expr first = arguments.get(0);
        Expr last = arguments.get(arguments.size() - 1);
        return switch (op) {
            case ADD -> of(first).plus(of(last));
            case SUBTRACT -> of(first).minus(of(last));
            case NEGATE -> of(first).negated();
            case MULTIPLY -> {
                // A rate comes before those it applies to, and need not be defined where there are none.
                Fraction right = of(last);
                yield right.isZero() ? right : of(first).times(right);
            }
            case DIVIDE -> {
                // The shares in an empty group are 0.
                Fraction above = of(first);
                yield above.isZero() ? above : above.over(of(last));
            }
            case IF -> {
                Fraction test = of(first);
                yield test.isNumber() ? of(test.isZero() ? last : arguments.get(1)) : function(op, arguments);
            }
            default -> function(op, arguments);
        };
    }

    private Fraction function(Op op, List<Expr> written) {
        List<Fraction> arguments = written.stream().map(this::of).toList();
        Fraction a = arguments.get(0);
        Fraction b = arguments.get(arguments.size() - 1);
        if (op == Op.POWER
                && b.isNumber()
                && b.number() == Math.rint(b.number())
                && Math.abs(b.number()) <= MAX_EXPANDED_POWER) {
            return a.power((int) b.number());
        }
        if (op == Op.IF && arguments.get(1).equals(b)) {
            return b;
        }
        if (op == Op.POWER && a.isZero() && signs.applyAsInt(b) > 0) {
            return a;
        }
        int order = switch (op) {
            case MIN, MAX, LESS, AT_MOST, GREATER, AT_LEAST, EQUAL, UNEQUAL -> signs.applyAsInt(a.minus(b));
            case ABS -> signs.applyAsInt(a);
            default -> 0;
        };
        if (order != 0) {
            return switch (op) {
                case MIN -> order < 0 ? a : b;
                case MAX -> order > 0 ? a : b;
                case ABS -> a.times(order);
                default -> symbols.number(((Term.Constant) Term.apply(op, Term.of(order), Term.zero())).value());
            };
        }
        Expr shown = new Expr.Apply(op, written.stream().map(this::shortest).toList());
        if (arguments.stream().allMatch(Fraction::isNumber)) {
            double value = Exprs.value(shown, Map.of(), Map.of());
            if (value == Math.rint(value) || op == Op.MIN || op == Op.MAX) {
                return symbols.number(value);
            }
        }
        return symbols.standIn(new Symbols.Call(op, arguments), shown, sign(op, arguments));
    }

    /** One fraction, or the arrangement that the user wrote if that is shorter, as in 1 + (x - a)^2. */
    private Expr shortest(Expr written) {
        Expr joined = symbols.phrasing.of(of(written));
        if (Exprs.length(joined) == 1 || !(written instanceof Expr.Apply apply) || !ARITHMETIC.contains(apply.op())) {
            return joined;
        }
        Expr kept = new Expr.Apply(
                apply.op(), apply.arguments().stream().map(this::shortest).toList());
        return Exprs.length(kept) < Exprs.length(joined) ? kept : joined;
    }

    /** Only what holds everywhere, since a stand-in outlives this state. */
    private Sign sign(Op op, List<Fraction> arguments) {
        int first = symbols.sign(arguments.get(0));
        Fraction last = arguments.get(arguments.size() - 1);
        return switch (op) {
            case EXP -> Sign.POSITIVE;
            case SQRT, ABS -> first != 0 ? Sign.POSITIVE : Sign.NON_NEGATIVE;
            case POWER -> first > 0 ? Sign.POSITIVE : Sign.UNKNOWN;
            case TANH -> Sign.of(first);
            case MIN -> first > 0 && symbols.sign(last) > 0 ? Sign.POSITIVE : Sign.UNKNOWN;
            case MAX ->
                first > 0 || symbols.sign(last) > 0
                        ? Sign.POSITIVE
                        : arguments.stream().anyMatch(Fraction::isZero) ? Sign.NON_NEGATIVE : Sign.UNKNOWN;
            case IF -> symbols.sign(arguments.get(1)) > 0 && symbols.sign(last) > 0 ? Sign.POSITIVE : Sign.UNKNOWN;
            case AND, OR, NOT, LESS, AT_MOST, GREATER, AT_LEAST, EQUAL, UNEQUAL -> Sign.NON_NEGATIVE;
            default -> Sign.UNKNOWN;
        };
    }
}
