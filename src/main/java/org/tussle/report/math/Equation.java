package org.tussle.report.math;

import org.tussle.expression.Expr;
import org.tussle.expression.Infix;

/** One line of a model: what a tidy formula says about a name. */
public record Equation(Kind kind, String name, Expr right) {
    public enum Kind {
        RATE,
        NEXT,
        VALUE,
        /** The name is a phrase. */
        PHRASE,
        /** The name is a word, such as "when", and no equals sign follows it. */
        CONDITION
    }

    /** In the scenario's own syntax. */
    public String text() {
        String left = switch (kind) {
            case RATE -> "d " + name + " / dt = ";
            case NEXT -> "next " + name + " = ";
            case VALUE, PHRASE -> name + " = ";
            case CONDITION -> name + " ";
        };
        return left + new Infix().value(right);
    }
}
