package org.tussle.theory.symbolic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.ToIntFunction;
import org.tussle.expression.Expr;
import org.tussle.model.Kinetics;
import org.tussle.model.Layout;
import org.tussle.model.Model;
import org.tussle.numerics.Vectors;
import org.tussle.reaction.Group;
import org.tussle.scenario.Scenario;

/** A model in the algebra's variables: parameters, slow variables, and an unknown for each class that those leave free. */
final class SymbolicModel {
    /** In the order in which they print. */
    private static final List<Map.Entry<String, Sign>> BUILT_IN =
            List.of(Map.entry(Scenario.PI, Sign.POSITIVE), Map.entry(Scenario.TIME, Sign.UNKNOWN));

    final Model model;
    final Layout layout;
    final Kinetics kinetics;
    final Symbols symbols;

    final List<SortedMap<Integer, Integer>> fastChanges;
    final List<SlowVariable> slow;
    final Map<String, Double> fixed;

    /** The lets of parameters and slow variables alone, which formulas keep by name. */
    final Map<String, Expr> lets = new LinkedHashMap<>();

    private final Map<String, Expr> definitions;
    private final Map<String, Fraction> constants = new HashMap<>();
    private final List<Fraction> unknowns = new ArrayList<>();
    private final List<Fraction> densities;

    SymbolicModel(Model model, Map<String, Expr> definitions, Map<String, Sign> signs, Map<String, Double> fixed) {
        this.model = model;
        this.definitions = definitions;
        this.fixed = fixed;
        layout = model.layout();
        kinetics = model.lastRegime().symbols();
        fastChanges = FastProcess.changes(kinetics);
        slow = SlowVariable.of(model, fastChanges);
        symbols = new Symbols(
                BUILT_IN.size() + signs.size() + model.scenario().lets().size() + 2 * layout.classCount());

        // Variables print in the order of their making: parameters, lets, and then densities.
        signs.forEach((name, sign) -> constants.put(
                name, fixed.containsKey(name) ? symbols.number(fixed.get(name)) : symbols.named(name, sign)));
        BUILT_IN.stream()
                .filter(each -> !model.defines(each.getKey()))
                .forEach(each -> constants.put(each.getKey(), symbols.named(each.getKey(), each.getValue())));
        model.scenario().lets().keySet().forEach(symbols::reserve);
        slow.forEach(each -> constants.put(
                each.name(), symbols.named(each.name(), each.isPositive() ? Sign.POSITIVE : Sign.UNKNOWN)));
        layout.classes().forEach(klass -> unknowns.add(symbols.named("unknown " + klass.name(), Sign.NON_NEGATIVE)));
        densities = new ArrayList<>(unknowns);
        slow.forEach(this::conserve);
        model.scenario().lets().forEach((name, formula) -> abbreviate(name, formula.expr()));
    }

    /** Each class's density, in slow variables and unknowns. */
    List<Fraction> densities() {
        return List.copyOf(densities);
    }

    /** The variable that stands for a class. It is in no formula if the slow variables and other classes fix it. */
    int unknown(int klass) {
        return Symbols.index(unknowns.get(klass));
    }

    BitSet freeClasses() {
        return Vectors.where(densities.size(), c -> densities.get(c).equals(unknowns.get(c)));
    }

    Fraction total(Group group, List<Fraction> state) {
        return group.classes().mapToObj(state::get).reduce(symbols.number(0), Fraction::plus);
    }

    Translation at(List<Fraction> state) {
        return at(state, symbols::sign, true);
    }

    Translation at(List<Fraction> state, ToIntFunction<Fraction> signs, boolean keepingLets) {
        Map<String, Fraction> meanings = new HashMap<>(constants);
        if (!keepingLets) {
            meanings.keySet().removeAll(lets.keySet());
        }
        layout.variables().forEach(group -> meanings.put(group.name(), total(group, state)));
        return new Translation(symbols, definitions, meanings, signs);
    }

    /** Uses a slow variable to take out the last class that is left in it. */
    private void conserve(SlowVariable variable) {
        Fraction equation = symbols.named(variable.name(), Sign.UNKNOWN).negated();
        for (int c = 0; c < densities.size(); c++) {
            if (variable.weights()[c] != 0) {
                equation = equation.plus(densities.get(c).times((long) variable.weights()[c]));
            }
        }
        int last = equation.variables().length() - 1;
        Fraction solved = equation.coefficient(last, 0).negated().over(equation.coefficient(last, 1));
        densities.replaceAll(density -> density.with(last, solved));
    }

    private void abbreviate(String name, Expr formula) {
        if (formula.names().stream().allMatch(each -> constants.containsKey(each.name()))) {
            Fraction meaning = at(densities).of(formula);
            Expr shown = symbols.phrasing.of(meaning);
            boolean worthAName = !meaning.isNumber() && Exprs.length(shown) > 1;
            constants.put(name, worthAName ? symbols.abbreviation(name, meaning) : meaning);
            if (worthAName) {
                lets.put(name, shown);
            }
        }
    }
}
