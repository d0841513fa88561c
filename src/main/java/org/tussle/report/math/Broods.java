package org.tussle.report.math;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tussle.expression.Op;
import org.tussle.expression.Term;
import org.tussle.model.Model;
import org.tussle.model.Regime;
import org.tussle.scenario.Effect;
import org.tussle.scenario.Event;
import org.tussle.scenario.Formula;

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
        Set<String> names = new LinkedHashSet<>();
        model.scenario().events().forEach(event -> names.addAll(parameters(model, event)));
        return names;
    }

    public static Set<String> parameters(Model model, Event event) {
        Set<String> names = new LinkedHashSet<>();
        for (Effect effect : event.effects()) {
            if (effect instanceof Effect.Birth birth) {
                collect(model, birth.count(), names);
            }
        }
        names.removeIf(model.scenario().lets()::containsKey);
        return names;
    }

    /** Adding 0 makes one value of 0 and -0. */
    private static double value(Regime regime, String name) {
        return requireNonNull(regime.parameters().get(name)) + 0.0;
    }

    static void collect(Model model, Formula formula, Set<String> names) {
        formula.expr().names().forEach(name -> {
            Formula let = model.scenario().lets().get(name.name());
            if (names.add(name.name()) && let != null) {
                collect(model, let, names);
            }
        });
    }
}
