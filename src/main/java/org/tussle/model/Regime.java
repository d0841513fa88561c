package org.tussle.model;

import java.util.LinkedHashMap;
import java.util.Map;
import org.tussle.scenario.Scenario;

/** The model between two changes. */
public record Regime(Model model, Map<String, Double> parameters, double from, double to, Derived.Store store) {
    private static final Derived<Kinetics> COUNTS = new Derived<>(regime -> regime.in(Scope.Units.COUNTS, false));
    private static final Derived<Kinetics> DENSITIES = new Derived<>(regime -> regime.in(Scope.Units.DENSITIES, false));
    private static final Derived<Kinetics> SYMBOLS = new Derived<>(regime -> regime.in(Scope.Units.SYMBOLS, true));

    /** The parameters in the scenario's order, and then the size, in a new map. */
    public Map<String, Double> values() {
        Map<String, Double> values = new LinkedHashMap<>(model.scenario().parameters());
        values.putAll(parameters);
        values.put(Scenario.SIZE, model.settings().size());
        return values;
    }

    /** Rates as functions of one patch's counts, for the engines. */
    public Kinetics counts() {
        return COUNTS.of(this);
    }

    /** Rates as functions of densities, for the theory. */
    public Kinetics densities() {
        return DENSITIES.of(this);
    }

    /** Rates in the scenario's own names, for printing. */
    public Kinetics symbols() {
        return SYMBOLS.of(this);
    }

    /** The same with the guards that a program needs where a group is empty. A group's name stands for its density. */
    public Kinetics namedDensities() {
        return in(Scope.Units.DENSITIES, true);
    }

    /** The same again, where a group's name stands for its count, and the propensities are the engines' own. */
    public Kinetics namedCounts() {
        return in(Scope.Units.COUNTS, true);
    }

    private Kinetics in(Scope.Units units, boolean keepsNames) {
        return new Kinetics(new Scope(model.scenario(), model.layout(), parameters, units, keepsNames));
    }
}
