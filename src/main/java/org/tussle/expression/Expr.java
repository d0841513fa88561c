package org.tussle.expression;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.tussle.support.Worded;

/** An expression as the user wrote it. */
public sealed interface Expr {
    record Literal(double value) implements Expr {}

    /** How a name is read: as it stands, or as a table within {@code mean(...)} or {@code expected(...)}. */
    enum Reading implements Worded {
        PLAIN,
        MEAN,
        EXPECTED
    }

    /** A name, at an offset in the expression's text. */
    record Name(String name, Reading reading, int offset) implements Expr {}

    record Apply(Op op, List<Expr> arguments) implements Expr {}

    static Expr name(String name) {
        return new Name(name, Reading.PLAIN, 0);
    }

    static Expr apply(Op op, Expr... arguments) {
        return new Apply(op, List.of(arguments));
    }

    /** The tree of a term of symbols, if a scenario could spell it in at most so many parts. */
    static Optional<Expr> of(Term term, int mostParts) {
        int parts = 0;
        for (Deque<Term> waiting = new ArrayDeque<>(List.of(term)); !waiting.isEmpty(); parts++) {
            Term next = waiting.pop();
            if (parts == mostParts || (next instanceof Operation operation && operation.op.isInternal())) {
                return Optional.empty();
            }
            if (next instanceof Operation operation) {
                waiting.addAll(operation.arguments);
            }
        }
        return Optional.of(tree(term));
    }

    /** As in a formula, a number has no sign and is finite. */
    private static Expr tree(Term term) {
        if (term instanceof Operation operation) {
            return new Apply(
                    operation.op, operation.arguments.stream().map(Expr::tree).toList());
        }
        if (!(term instanceof Term.Constant constant)) {
            String name = ((Term.Symbol) term).name();
            // The 3 of 1 / 3 is kept as a symbol, so that the fraction is not folded to a decimal.
            return name.matches("-?[0-9].*") ? tree(Term.of(Double.parseDouble(name))) : name(name);
        }
        double value = constant.value();
        if (!Double.isFinite(value)) {
            return apply(Op.DIVIDE, tree(Term.of(Double.isNaN(value) ? 0 : Math.signum(value))), new Literal(0));
        }
        return value < 0 ? apply(Op.NEGATE, new Literal(-value)) : new Literal(Math.abs(value));
    }

    /** The names used, from left to right. */
    default List<Name> names() {
        List<Name> found = new ArrayList<>();
        collect(this, found);
        return found;
    }

    /** Gives every name its meaning. */
    default Term bind(Function<Name, Term> meaning) {
        if (this instanceof Apply apply) {
            Term[] arguments = new Term[apply.arguments().size()];
            for (int i = 0; i < arguments.length; i++) {
                arguments[i] = apply.arguments().get(i).bind(meaning);
            }
            return Term.apply(apply.op(), arguments);
        }
        return this instanceof Name name ? meaning.apply(name) : Term.of(((Literal) this).value());
    }

    private static void collect(Expr expr, List<Name> found) {
        if (expr instanceof Name name) {
            found.add(name);
        } else if (expr instanceof Apply apply) {
            for (Expr argument : apply.arguments()) {
                collect(argument, found);
            }
        }
    }
}
