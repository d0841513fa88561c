package org.tussle.scenario;

import java.util.ArrayList;
import java.util.List;
import org.tussle.expression.Expr;
import org.tussle.support.Numbers;

/**
 * An expression with its origin.
 *
 * @param path its place in the scenario, such as {@code events.hunt.rate}
 */
public record Formula(Expr expr, String text, String path, Position at) {
    static Formula constant(double value, String path, Position at) {
        return new Formula(new Expr.Literal(value), Numbers.exact(value), path, at);
    }

    public Problem problem(String complaint) {
        return new Problem(at, path + ": " + complaint);
    }

    public InputException refusal(String complaint) {
        return new InputException(List.of(problem(complaint)));
    }

    public boolean is(double value) {
        return expr instanceof Expr.Literal literal && literal.value() == value;
    }

    /** A number or an expression of constants from outside a file, read as a file's are, or else an {@link InputException}. */
    public static double number(String text, Position at) {
        List<Problem> problems = new ArrayList<>();
        return Field.of("", text, at, problems).number().orElseThrow(() -> new InputException(problems));
    }
}
