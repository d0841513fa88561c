package org.tussle.report.math;

import java.util.ArrayList;
import java.util.List;
import org.tussle.model.Intervention;
import org.tussle.model.Model;
import org.tussle.reaction.Group;
import org.tussle.support.Numbers;
import org.tussle.support.Words;

/** A model's harvests and releases in words. */
public final class Harvests {
    private static final int DIGITS = 12;

    private Harvests() {}

    /** A sentence for each, in order. */
    public static List<String> sentences(Model model) {
        return model.interventions().stream()
                .filter(each -> each.removes() || each.adds())
                .map(each -> sentence(model, each))
                .toList();
    }

    private static String sentence(Model model, Intervention change) {
        List<String> removed = new ArrayList<>();
        List<String> added = new ArrayList<>();
        for (Group klass : model.layout().classes()) {
            double chance = 1 - change.survival()[klass.from()];
            double density = change.densities()[klass.from()];
            if (chance > 0) {
                removed.add(klass.name() + " with chance " + Numbers.exact(Numbers.significant(chance, DIGITS)));
            }
            if (density > 0) {
                added.add(Numbers.exact(density) + " to " + klass.name());
            }
        }
        return "At time " + Numbers.exact(change.at()) + ": "
                + (removed.isEmpty() ? "" : "remove " + Words.list(removed) + (added.isEmpty() ? "" : "; then "))
                + (added.isEmpty() ? "" : "add " + Words.list(added)) + ".";
    }
}
