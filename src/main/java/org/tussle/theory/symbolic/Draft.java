package org.tussle.theory.symbolic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.tussle.expression.Expr;
import org.tussle.expression.Op;
import org.tussle.expression.Term;
import org.tussle.reaction.Group;
import org.tussle.reaction.Reaction;
import org.tussle.scenario.Event;

/**
 * A piece's formulas, not yet checked. They keep the scenario's lets by name.
 *
 * @param conditions in an order in which each has a value if those before it hold
 * @param state each class's density
 */
record Draft(
        List<Expr> conditions,
        List<Expr> state,
        Map<String, Expr> shares,
        Map<String, Expr> densities,
        Map<String, Expr> equations,
        Map<String, Map<String, Expr>> differences) {

    static Draft of(SymbolicModel model, RestPoint rest, Region region) {
        Phrasing phrasing = model.symbols.phrasing;
        List<Fraction> state = rest.densities();
        Translation at = model.at(state, region::sign, true);
        Map<String, Expr> equations = new LinkedHashMap<>();
        model.slow.forEach(each -> equations.put(each.name(), phrasing.ofSum(byEvent(model, each, at, state))));
        Map<String, Expr> shares = new LinkedHashMap<>();
        Map<String, Expr> densities = new LinkedHashMap<>();
        for (Group population : model.layout.populations()) {
            Fraction total = model.total(population, state);
            if (!isSlow(model, population)) {
                densities.put(population.name(), phrasing.of(total));
            }
            if (population.width() > 1 && !total.isZero()) {
                population
                        .classes()
                        .forEach(c -> shares.put(
                                model.layout.classes().get(c).name(),
                                phrasing.of(state.get(c).over(total))));
            }
        }
        return new Draft(
                conditions(model, rest, region),
                state.stream().map(phrasing::of).toList(),
                shares,
                densities,
                equations,
                differences(model, state, region));
    }

    Expr when() {
        return conditions.stream().reduce((a, b) -> Expr.apply(Op.AND, a, b)).orElse(Expr.one());
    }

    ClosedForm.Piece piece(Function<Expr, Term> asTerm) {
        Map<String, Map<String, Term>> gaps = new LinkedHashMap<>();
        differences.forEach((label, each) -> gaps.put(label, terms(each, asTerm)));
        return new ClosedForm.Piece(
                asTerm.apply(when()), terms(shares, asTerm), terms(densities, asTerm), terms(equations, asTerm), gaps);
    }

    List<Expr> formulas() {
        List<Expr> all = new ArrayList<>(conditions);
        List.of(shares, densities, equations).forEach(each -> all.addAll(each.values()));
        differences.values().forEach(each -> all.addAll(each.values()));
        return all;
    }

    private static Map<String, Term> terms(Map<String, Expr> formulas, Function<Expr, Term> asTerm) {
        Map<String, Term> terms = new LinkedHashMap<>();
        formulas.forEach((name, formula) -> terms.put(name, asTerm.apply(formula)));
        return terms;
    }

    private static List<Expr> conditions(SymbolicModel model, RestPoint rest, Region region) {
        List<Expr> conditions = new ArrayList<>();
        model.fixed.forEach(
                (name, value) -> conditions.add(Expr.apply(Op.EQUAL, Expr.name(name), new Expr.Literal(value))));
        rest.radicands().stream()
                .filter(each -> model.symbols.sign(each) <= 0)
                .forEach(each -> conditions.add(model.symbols.phrasing.positive(each)));
        conditions.addAll(region.inequalities());
        rest.nonZero().stream()
                .flatMap(each -> each.factors().powers().keySet().stream())
                .filter(factor -> region.sign(factor) == 0)
                .forEach(factor ->
                        conditions.add(Expr.apply(Op.UNEQUAL, model.symbols.phrasing.of(factor), Expr.zero())));
        return conditions.stream().distinct().toList();
    }

    /** What each event adds to a sum's rate of change; in discrete time, after the sum itself. */
    private static List<Fraction> byEvent(SymbolicModel model, SlowVariable sum, Translation at, List<Fraction> state) {
        record Part(int event, int summand) {}
        Map<Part, Fraction> parts =
                new TreeMap<>(Comparator.comparingInt(Part::event).thenComparingInt(Part::summand));
        for (int c = 0; model.model.scenario().isDiscrete() && c < state.size(); c++) {
            parts.merge(new Part(-1, 0), state.get(c).times((long) sum.weights()[c]), Fraction::plus);
        }
        List<String> labels =
                model.model.scenario().events().stream().map(Event::label).toList();
        for (Reaction reaction : model.kinetics.events()) {
            long effect = sum.effect(reaction.stoichiometry());
            if (effect != 0) {
                List<Fraction> summands = at.summands(Exprs.of(reaction.propensity()));
                for (int i = 0; i < summands.size(); i++) {
                    parts.merge(
                            new Part(labels.indexOf(reaction.label()), i),
                            summands.get(i).times(effect),
                            Fraction::plus);
                }
            }
        }
        return parts.values().stream().map(model.symbols::reduced).toList();
    }

    private static Map<String, Map<String, Expr>> differences(
            SymbolicModel model, List<Fraction> state, Region region) {
        Map<String, Map<String, Expr>> differences = new LinkedHashMap<>();
        for (String label : model.model.scenario().predictions().keySet()) {
            Map<String, Expr> gaps = new LinkedHashMap<>();
            model.kinetics.declared(label).forEach((population, theirs) -> {
                if (isSlow(model, population)) {
                    gaps.put(population.name(), difference(model, population, theirs, state, region));
                }
            });
            differences.put(label, gaps);
        }
        return differences;
    }

    /** The two may use different lets for the same thing, so it is worked out with and without them. */
    private static Expr difference(
            SymbolicModel model, Group population, Term theirs, List<Fraction> state, Region region) {
        SlowVariable total = SlowVariable.totalOf(population, state.size());
        List<Expr> forms = new ArrayList<>();
        for (boolean keepingLets : new boolean[] {true, false}) {
            List<Fraction> own = keepingLets
                    ? state
                    : state.stream().map(model.symbols::spelledOut).toList();
            Translation at = model.at(own, region::sign, keepingLets);
            Fraction gap = model.symbols.reduced(
                    byEvent(model, total, at, own).stream().reduce(at.of(theirs), Fraction::minus));
            if (model.symbols.isZero(gap)) {
                return Expr.zero();
            }
            forms.add(model.symbols.phrasing.ofSum(List.of(gap)));
        }
        return forms.get(Exprs.length(forms.get(1)) < Exprs.length(forms.get(0)) ? 1 : 0);
    }

    private static boolean isSlow(SymbolicModel model, Group population) {
        SlowVariable total = SlowVariable.totalOf(population, model.layout.classCount());
        return model.fastChanges.stream().allMatch(change -> total.effect(change) == 0);
    }
}
