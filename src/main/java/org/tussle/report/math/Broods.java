package org.tussle.report.math;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tussle.expression.Op;
import org.tussle.expression.Term;
import org.tussle.model.Model;
import org.tussle.model.Regime;

/** A count of offspring is part of a jump, so terms hold it as a number. A change to it gives other terms. */
public final class Broods {
    /** A regime, and the test on the parameters that tells when its counts of offspring apply. */
    public record Variant(Regime regime, Term when) {}

    private Broods() {}

    /** One for each set of counts that a run meets, from the first. */
    public static List<Variant> variants(Model model) {
        Map<String, Double> first = model.firstRegime().parameters();
        List<String> changing = parameters(model).stream()
                .filter(first::containsKey)
                .filter(name -> model.regimes().stream()
                        .anyMatch(each -> value(each, name) != value(model.firstRegime(), name)))
                .toList();
        Map<List<Double>, Variant> variants = new LinkedHashMap<>();
        for (Regime regime : model.regimes()) {
            Term when = changing.stream()
                    .map(name -> Term.apply(Op.EQUAL, new Term.Symbol(name), Term.of(value(regime, name))))
                    .reduce((a, b) -> Term.apply(Op.AND, a, b))
                    .orElse(Term.one());
            variants.putIfAbsent(
                    changing.stream().map(name -> value(regime, name)).toList(), new Variant(regime, when));
        }
        return List.copyOf(variants.values());
    }

    /** The parameters behind any count of offspring. */
    public static Set<String> parameters(Model model) {
        return model.namesBehind(Model.broodSizes(model.scenario().events()));
    }

    /** Adding 0 makes one value of 0 and -0. */
    private static double value(Regime regime, String name) {
        return requireNonNull(regime.parameters().get(name)) + 0.0;
    }
}
