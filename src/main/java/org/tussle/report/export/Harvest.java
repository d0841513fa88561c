package org.tussle.report.export;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.tussle.model.Intervention;
import org.tussle.model.Model;
import org.tussle.reaction.Group;

/** A harvest and a release as they act on a prediction's variables. Those that are left alone are not listed. */
record Harvest(double at, Map<String, Effect> effects) {
    /** A variable is multiplied by {@code left}, and then gains {@code added}. */
    record Effect(double left, double added) {}

    /** {@code amounts} gives what is added to each class, as densities or as counts. */
    static List<Harvest> of(
            Model model, List<String> variables, Format format, Function<Intervention, double[]> amounts) {
        List<Harvest> harvests = new ArrayList<>();
        for (Intervention change : model.interventions()) {
            Map<String, Effect> effects = new LinkedHashMap<>();
            for (String name : variables) {
                Group group = model.layout()
                        .find(name)
                        .orElseThrow(() -> format.cannotHold(
                                "a harvest or release in the pooled variable " + name, "export complete"));
                double left = change.survival()[group.from()];
                if (group.classes().anyMatch(c -> change.survival()[c] != left)) {
                    throw format.cannotHold(
                            "a harvest of some strategies of " + name + " more than others in equations for totals",
                            "export complete");
                }
                double added = group.sum(amounts.apply(change));
                if (left < 1 || added > 0) {
                    effects.put(name, new Effect(left, added));
                }
            }
            if (!effects.isEmpty()) {
                harvests.add(new Harvest(change.at(), effects));
            }
        }
        return harvests;
    }
}
