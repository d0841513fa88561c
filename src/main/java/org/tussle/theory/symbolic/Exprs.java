package org.tussle.theory.symbolic;

import java.util.Map;
import java.util.function.Function;
import org.tussle.expression.Expr;
import org.tussle.expression.Op;
import org.tussle.expression.Printer;
import org.tussle.expression.Term;
import org.tussle.numerics.Unsolvable;
import org.tussle.scenario.Scenario;

/** Formulas as trees that can be taken apart and compared, which a {@link Term} cannot be from here. */
final class Exprs {

    /** As many as the longest formula of a scenario can have. */
    private static final int MAX_PARTS = 2000;

    private Exprs() {}

    static Expr of(Term term) {
        return Expr.of(term, MAX_PARTS)
                .orElseThrow(() -> new Unsolvable("one of its formulas is too long for the algebra"));
    }

    /** As a term in which the defined names are written out. */
    static Term term(Expr formula, Map<String, Expr> definitions) {
        return expanded(formula, definitions, Term.Symbol::new);
    }

    private static Term expanded(Expr formula, Map<String, Expr> definitions, Function<String, Term> others) {
        return formula.bind(name -> {
            Expr meaning = definitions.get(name.name());
            return meaning == null ? others.apply(name.name()) : expanded(meaning, definitions, others);
        });
    }

    /** As a term to show. A term would fold 1 / 3 to a decimal, so such a divisor is kept as a symbol of digits. */
    static Term shown(Expr formula) {
        return formula.bind(
                name -> new Term.Symbol(name.name()),
                (op, parts) -> op == Op.DIVIDE && parts[0] instanceof Term.Constant && parts[1] instanceof Term.Constant
                        ? parts[0].over(new Term.Symbol(Printer.print(parts[1])))
                        : Term.apply(op, parts));
    }

    static double value(Expr formula, Map<String, Expr> definitions, Map<String, Double> values) {
        Function<String, Term> number =
                name -> Term.of(values.getOrDefault(name, name.equals(Scenario.PI) ? Math.PI : Double.NaN));
        return ((Term.Constant) expanded(formula, definitions, number)).value();
    }

    /** The names and numbers in a formula, as a measure of how long it looks. */
    static int length(Expr formula) {
        return Math.max(1, formula.parts().stream().mapToInt(Exprs::length).sum());
    }
}
