package org.tussle.report.math;

import org.tussle.model.Model;
import org.tussle.scenario.Scenario;

/** The names that the language gives a meaning to, unless the scenario has its own. */
public record Builtins(boolean hasTime, boolean hasPi) {
    public static Builtins of(Model model) {
        return new Builtins(
                WrittenModels.unused(model, Scenario.TIME).equals(Scenario.TIME),
                WrittenModels.unused(model, Scenario.PI).equals(Scenario.PI));
    }

    public boolean isTime(String name) {
        return hasTime && name.equals(Scenario.TIME);
    }

    public boolean isPi(String name) {
        return hasPi && name.equals(Scenario.PI);
    }
}
