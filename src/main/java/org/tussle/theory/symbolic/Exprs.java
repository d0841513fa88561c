package org.tussle.theory.symbolic;

import java.util.Map;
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
        return formula.bind(name -> {
            Expr meaning = definitions.get(name.name());
            return meaning == null ? new Term.Symbol(name.name()) : term(meaning, definitions);
        });
    }

    /** As a term to show. A term would fold 1 / 3 to a decimal, so such a divisor is kept as a symbol of digits. */
    static Term shown(Expr formula) {
        if (!(formula instanceof Expr.Apply apply)) {
            return term(formula, Map.of());
        }
        Term[] arguments = apply.arguments().stream().map(Exprs::shown).toArray(Term[]::new);
        if (apply.op() == Op.DIVIDE && arguments[0] instanceof Term.Constant && arguments[1] instanceof Term.Constant) {
            arguments[1] = new Term.Symbol(Printer.print(arguments[1]));
        }
        return Term.apply(apply.op(), arguments);
    }

    static double value(Expr formula, Map<String, Expr> definitions, Map<String, Double> values) {
        Term folded = formula.bind(name -> {
            Expr meaning = definitions.get(name.name());
            return Term.of(
                    meaning != null
                            ? value(meaning, definitions, values)
                            : values.getOrDefault(name.name(), name.name().equals(Scenario.PI) ? Math.PI : Double.NaN));
        });
        return ((Term.Constant) folded).value();
    }

    /** The names and numbers in a formula, as a measure of how long it looks. */
    static int length(Expr formula) {
        return formula instanceof Expr.Apply apply
                ? apply.arguments().stream().mapToInt(Exprs::length).sum()
                : 1;
    }
}
