package org.tussle.expression;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.tussle.support.Numbers;

/** Writes a term in the scenario's own syntax, with only the parentheses that its value needs. */
public final class Printer {
    private Printer() {}

    public static String print(Term term) {
        return print(term, 0);
    }

    private static String print(Term term, int loosest) {
        if (term instanceof Term.Constant constant) {
            double value = constant.value();
            if (!Double.isFinite(value)) {
                return "(" + Numbers.exact(Double.isNaN(value) ? 0 : Math.signum(value)) + " / 0)";
            }
            return value < 0 && loosest > Op.NEGATE.precedence
                    ? "(" + Numbers.exact(value) + ")"
                    : Numbers.exact(value);
        }
        if (!(term instanceof Operation operation)) {
            return term instanceof Term.Symbol symbol ? symbol.name() : "x" + ((Term.Input) term).index();
        }
        String text = operation(operation.op, operation.arguments);
        return operation.op.precedence < loosest ? "(" + text + ")" : text;
    }

    private static String operation(Op op, List<Term> arguments) {
        if (op.precedence == Op.CALL) {
            return arguments.stream().map(Printer::print).collect(joining(", ", op.symbol + "(", ")"));
        }
        if (op.arity == 1) {
            return (op == Op.NOT ? "not " : "-") + print(arguments.get(0), op.precedence);
        }
        if (op == Op.POWER) {
            return print(arguments.get(0), Op.CALL) + "^" + print(arguments.get(1), op.precedence);
        }
        int left = op.precedence == Op.LESS.precedence ? op.precedence + 1 : op.precedence;
        return print(arguments.get(0), left) + " " + op.symbol + " " + print(arguments.get(1), op.precedence + 1);
    }
}
