package org.tussle.theory.symbolic;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.tussle.expression.Expr;
import org.tussle.expression.Op;
import org.tussle.expression.Term;
import org.tussle.model.ContinuousRule;
import org.tussle.model.Kinetics;
import org.tussle.model.Model;
import org.tussle.reaction.Reaction;

/** What the algebra takes for granted about the parameters. */
record Parameters(Model model, Kinetics kinetics, Map<String, Expr> definitions) {

    /**
     * A parameter keeps the sign that it has in the scenario, as a rate must. One that only makes up payoffs, and
     * divides none, may have either.
     */
    Map<String, Sign> signs() {
        Map<String, Expr> lets = new LinkedHashMap<>(definitions);
        lets.keySet().retainAll(model.scenario().lets().keySet());
        List<Expr> entries = kinetics.games().stream()
                .flatMap(game -> game.entries().stream())
                .map(Exprs::of)
                .toList();
        List<Expr> signed = new ArrayList<>();
        model.scenario().events().stream()
                .flatMap(event -> event.formulas().stream())
                .forEach(formula -> signed.add(formula.expr()));
        model.scenario().populations().forEach(population -> {
            if (population.game() != null && population.game().revision() != null) {
                population.game().revision().options().values().forEach(option -> signed.add(option.expr()));
            }
        });
        Set<String> free = new HashSet<>(Expr.used(entries, lets::get));
        Stream.concat(entries.stream(), free.stream().filter(lets::containsKey).map(lets::get))
                .forEach(formula -> addDivisors(formula, signed));
        free.removeAll(Expr.used(signed, lets::get));
        Map<String, Sign> signs = new LinkedHashMap<>();
        model.lastRegime()
                .values()
                .keySet()
                .forEach(name -> signs.put(name, free.contains(name) ? Sign.UNKNOWN : sign(name)));
        return signs;
    }

    /**
     * The values to try fixing, from the fewest to the most. A count of offspring is always fixed, since it is part of
     * the stoichiometry, and so are a number of players and an exploration rate of 0, without which strategies can vanish.
     */
    List<Map<String, Double>> attempts() {
        Set<String> always = zerosIn(kinetics.games().stream().map(game -> game.option(ContinuousRule.EXPLORATION)));
        always.addAll(model.namesBehind(Model.broodSizes(model.scenario().events())));
        always.addAll(model.namesBehind(model.groupSizes()));
        Set<String> zeros = zerosIn(Stream.concat(
                kinetics.revisions().effect().stream(),
                kinetics.fastEvents().stream().map(Reaction::propensity)));
        return Stream.of(Stream.of(Set.<String>of()), zeros.stream().sorted().map(Set::of), Stream.of(zeros))
                .flatMap(sets -> sets)
                .map(more -> {
                    Map<String, Double> fixed = model.lastRegime().values();
                    fixed.keySet().removeIf(name -> !always.contains(name) && !more.contains(name));
                    return fixed;
                })
                .distinct()
                .toList();
    }

    private Set<String> zerosIn(Stream<Term> terms) {
        Set<String> names = Expr.used(terms.map(Exprs::of).toList(), definitions::get);
        names.removeIf(name -> model.lastRegime().parameters().getOrDefault(name, Double.NaN) != 0);
        return names;
    }

    /** The sign that a parameter has in the scenario, through all its changes. */
    Sign sign(String name) {
        List<Double> taken = model.regimes().stream()
                .map(regime ->
                        regime.parameters().getOrDefault(name, model.settings().size()))
                .toList();
        if (taken.stream().allMatch(value -> value >= 0)) {
            return taken.stream().allMatch(value -> value > 0) ? Sign.POSITIVE : Sign.NON_NEGATIVE;
        }
        return taken.stream().allMatch(value -> value < 0) ? Sign.NEGATIVE : Sign.UNKNOWN;
    }

    private static void addDivisors(Expr formula, List<Expr> divisors) {
        if (formula.is(Op.DIVIDE)) {
            divisors.add(formula.part(1));
        }
        formula.parts().forEach(part -> addDivisors(part, divisors));
    }
}
