package org.tussle.comparison;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.tussle.engine.Trajectory;
import org.tussle.model.Layout;
import org.tussle.model.Model;
import org.tussle.model.Reversibility;
import org.tussle.numerics.Vectors;
import org.tussle.reaction.Group;

/** What runs lose for good: a variable that is 0 at the end, that the run once had, and that nothing left in it can bring back. */
public final class Losses {
    /** A variable, and the share of all runs that lose it. */
    public record Loss(int variable, double share) {}

    static final int NEVER = Integer.MAX_VALUE;

    private final Model model;
    private final Runs runs;
    private final Reversibility reversibility;
    private final List<Loss> all;

    public Losses(Model model, Runs runs) {
        this.model = model;
        this.runs = runs;
        reversibility = new Reversibility(model);
        all = tally();
    }

    /** Those that some run loses, the most often lost first. A strategy that only ever goes with its population is left out. */
    public List<Loss> all() {
        return all;
    }

    private List<Loss> tally() {
        Layout layout = model.layout();
        int[] counts = new int[layout.variables().size()];
        runs.forEach((run, replicate) -> {
            int[] since = since(run);
            Arrays.setAll(counts, v -> counts[v] + (since[v] == NEVER ? 0 : 1));
        });
        return IntStream.range(0, counts.length)
                .filter(v -> {
                    int whole = layout.indexOf(
                            layout.populationOf(layout.variables().get(v).from()));
                    return counts[v] > (v == whole ? 0 : counts[whole]);
                })
                .mapToObj(v -> new Loss(v, (double) counts[v] / runs.count()))
                .sorted(Comparator.comparingDouble(loss -> -loss.share()))
                .toList();
    }

    /** For each variable, the first sample from which the run has lost it, or {@link #NEVER}. */
    int[] since(Trajectory run) {
        List<Group> classes = model.layout().classes();
        BitSet possible = reversibility.closure(Vectors.where(classes.size(), c -> run.last(classes.get(c)) > 0));
        return model.layout().variables().stream()
                .mapToInt(variable -> {
                    if (variable.classes().anyMatch(possible::get)) {
                        return NEVER;
                    }
                    int since = run.samples();
                    while (since > 0 && run.count(since - 1, variable) == 0) {
                        since--;
                    }
                    return since > 0 || couldArise(run, variable) ? since : NEVER;
                })
                .toArray();
    }

    /** One that no sample shows may have come and gone between two, or have had its sources die first. */
    private boolean couldArise(Trajectory run, Group variable) {
        List<Group> classes = model.layout().classes();
        return variable.classes()
                        .anyMatch(reversibility.closure(
                                Vectors.where(classes.size(), c -> run.count(0, classes.get(c)) > 0))::get)
                || model.interventions().stream().anyMatch(change -> variable.sum(change.counts()) > 0);
    }
}
