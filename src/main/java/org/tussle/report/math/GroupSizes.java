package org.tussle.report.math;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import org.tussle.model.Model;
import org.tussle.support.Numbers;

/** A game's number of players shapes its terms, so they hold it as a number. */
public final class GroupSizes {
    private GroupSizes() {}

    /** The parameters behind any game's number of players. */
    public static Set<String> parameters(Model model) {
        Set<String> names = model.namesBehind(model.groupSizes());
        names.retainAll(model.scenario().parameters().keySet());
        return names;
    }

    /** Those of them that a change alters during the run. */
    public static List<String> changing(Model model) {
        return parameters(model).stream()
                .filter(name -> model.regimes().stream()
                                .map(regime -> regime.parameters().get(name))
                                .distinct()
                                .count()
                        > 1)
                .toList();
    }

    /** A sentence for each of the parameters. */
    public static List<String> notes(Model model) {
        List<String> changing = changing(model);
        return parameters(model).stream()
                .map(name -> "The number of players is written out for " + name + " at "
                        + Numbers.exact(
                                requireNonNull(model.firstRegime().parameters().get(name)))
                        + (changing.contains(name)
                                ? ", so these equations hold only until it changes."
                                : ", and does not follow another value."))
                .toList();
    }
}
