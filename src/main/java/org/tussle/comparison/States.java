package org.tussle.comparison;

import java.util.List;
import org.tussle.expression.Numbers;
import org.tussle.expression.Words;
import org.tussle.model.Layout;

/** States in words. */
public final class States {
    private States() {}

    /** The populations' densities, as in "prey 4 and predators 0.714 (all solitary)". */
    public static String describe(Layout layout, double[] variables) {
        return Words.list(layout.populations().stream()
                .map(population -> {
                    double total = variables[layout.indexOf(population)];
                    List<String> played = population
                            .classes()
                            .filter(c ->
                                    variables[layout.indexOf(layout.classes().get(c))] > 1e-6 * total)
                            .mapToObj(layout::strategyOf)
                            .toList();
                    String mix = played.isEmpty() || played.size() == population.width()
                            ? ""
                            : played.size() == 1
                                    ? " (all " + played.get(0) + ")"
                                    : played.size() <= 3
                                            ? " (" + Words.list(played) + " only)"
                                            : " (" + played.size() + " strategies)";
                    return population.name() + " " + Numbers.rounded(total, 3) + mix;
                })
                .toList());
    }
}
