package org.tussle.comparison;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.tussle.engine.Trajectory;
import org.tussle.model.Model;
import org.tussle.model.Observable;
import org.tussle.model.Reversibility;
import org.tussle.numerics.Vectors;
import org.tussle.reaction.Group;

/** What runs lose for good: a variable that is 0 at the end, that the run once had, and that nothing left in it can bring back. */
public final class Losses {
    /** A variable, and the share of all runs that lose it. */
    public record Loss(Observable variable, double share) {}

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
        int[] counts = new int[model.observables().size()];
        runs.forEach((run, replicate) -> {
            int[] since = since(run);
            Arrays.setAll(counts, v -> counts[v] + (since[v] == NEVER ? 0 : 1));
        });
        return model.observables().stream()
                .filter(each -> counts[each.index()] > (each.isTotal() ? 0 : counts[each.whole()]))
                .map(each -> new Loss(each, (double) counts[each.index()] / runs.count()))
                .sorted(Comparator.comparingDouble(loss -> -loss.share()))
                .toList();
    }

    /** For each variable, the first sample from which the run has lost it, or {@link #NEVER}. */
    int[] since(Trajectory run) {
        BitSet possible = reversibility.closure(Vectors.positive(run.counts(run.samples() - 1)));
        return model.observables().stream()
                .mapToInt(each -> isLost(run, each, possible) ? run.zeroSince(each) : NEVER)
                .toArray();
    }

    private boolean isLost(Trajectory run, Observable each, BitSet possible) {
        return each.group().classes().noneMatch(possible::get)
                && (run.zeroSince(each) > 0 || couldArise(run, each.group()));
    }

    /** One that no sample shows may have come and gone between two, or have had its sources die first. */
    private boolean couldArise(Trajectory run, Group variable) {
        return variable.classes().anyMatch(reversibility.closure(Vectors.positive(run.counts(0)))::get)
                || model.interventions().stream().anyMatch(change -> variable.sum(change.counts()) > 0);
    }
}
