package org.tussle.expression;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Function;
import org.tussle.expression.Expr.Binding;

/** Writes a form on one line, in the scenario's own syntax. Another language overrides what it spells otherwise. */
public class Infix {
    /** The form as a number. */
    public String value(Expr form) {
        if (form instanceof Expr.Literal literal) {
            return number(literal.value());
        } else if (form instanceof Expr.Name name) {
            return name(name.name());
        } else if (form instanceof Expr.Sum sum) {
            return sum(sum);
        } else if (form instanceof Expr.Product product) {
            return product(product);
        } else if (form.isTest()) {
            return truthAsNumber(test(form));
        } else if (form.is(Op.IF)) {
            return spelt(Op.IF, test(form.part(0)), value(form.part(1)), value(form.part(2)));
        }
        return spelt((Expr.Apply) form, form.is(Op.POWER) ? part -> within(Binding.ATOM, part) : this::value);
    }

    /** The form as a truth. */
    protected final String test(Expr form) {
        return spelt(form.asTest(), form.binding() == Binding.LOGIC ? this::operand : this::side);
    }

    /** An operation on parts that are already written. */
    protected String spelt(Op op, String... parts) {
        if (op.precedence == Op.CALL) {
            return call(op.symbol, parts);
        }
        return op == Op.NOT ? "not " + parts[0] : String.join(op == Op.POWER ? "^" : " " + op.symbol + " ", parts);
    }

    protected static String call(String function, String... arguments) {
        return function + "(" + String.join(", ", arguments) + ")";
    }

    private String spelt(Expr.Apply apply, Function<Expr, String> writing) {
        return spelt(apply.op(), apply.arguments().stream().map(writing).toArray(String[]::new));
    }

    protected String operand(Expr form) {
        return form.binding() == Binding.LOGIC ? "(" + test(form) + ")" : test(form);
    }

    protected String side(Expr form) {
        return within(Binding.SUM, form);
    }

    protected final String within(Binding place, Expr form) {
        return form.isLooserThan(place) ? "(" + value(form) + ")" : value(form);
    }

    public String number(double value) {
        return Printer.print(Term.of(value));
    }

    protected String name(String name) {
        return name;
    }

    protected String truthAsNumber(String test) {
        return test;
    }

    protected String sum(Expr.Sum sum) {
        StringBuilder text = new StringBuilder();
        for (Expr.Summand summand : sum.summands()) {
            boolean first = text.isEmpty();
            text.append(summand.subtracted() ? (first ? "-" : " - ") : first ? "" : " + ")
                    .append(within(Binding.PRODUCT, summand.form()));
        }
        return text.toString();
    }

    private String product(Expr.Product product) {
        String above = factors(product.above());
        String below = factors(product.below());
        return below.isEmpty() ? above : above + " / " + (product.below().size() == 1 ? below : "(" + below + ")");
    }

    private String factors(List<Expr> factors) {
        return factors.stream().map(factor -> within(Binding.POWER, factor)).collect(joining(" * "));
    }
}
