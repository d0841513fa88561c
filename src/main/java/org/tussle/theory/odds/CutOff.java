package org.tussle.theory.odds;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.tussle.expression.Intervals;
import org.tussle.expression.Program;
import org.tussle.expression.Term;
import org.tussle.model.Ending;
import org.tussle.model.Model;
import org.tussle.numerics.Unsolvable;
import org.tussle.numerics.Vectors;
import org.tussle.reaction.Group;
import org.tussle.support.Bits;
import org.tussle.theory.equations.MeanField;

/** The most individuals that each population is followed to. */
record CutOff(List<Group> populations, double[] most) {
    /** The first cut-off is twice the start and this many more. */
    private static final double ROOM = 32;

    /** It is doubled at most this often to take an ending in. */
    private static final int MAX_DOUBLINGS = 24;

    /** Counts are held as ints, with room for a brood. */
    private static final double LARGEST = 1e9;

    /** None for a population that a conserved total bounds. Each ending is within reach, if some size brings it there. */
    static CutOff first(Model model, List<Ending> endings) {
        double[] start = model.countsEverAdded();
        if (Arrays.stream(start).sum() > LARGEST / 4) {
            throw new Unsolvable("it has too many individuals");
        }
        List<Group> populations = model.layout().populations();
        CutOff cut = new CutOff(
                populations,
                Vectors.of(
                        populations.size(),
                        p -> isBounded(model, populations.get(p))
                                ? LARGEST
                                : 2 * populations.get(p).sum(start) + ROOM));
        for (Term condition : Ending.conditions(endings, model.lastRegime().counts())) {
            BitSet read = condition.inputs();
            Intervals bounds = new Intervals(new Program(List.of(condition)));
            CutOff wider = cut;
            for (int i = 0; i < MAX_DOUBLINGS; i++) {
                double[] most = wider.most;
                bounds.over(
                        new double[start.length],
                        Vectors.of(
                                start.length,
                                c -> most[model.layout().populationOf(c).population()]));
                if (bounds.low(0) != 0 || bounds.high(0) != 0) {
                    cut = wider;
                    break;
                }
                wider = wider.grown(p -> populations.get(p).classes().anyMatch(read::get), 2);
            }
        }
        return cut;
    }

    CutOff grown(IntPredicate which, double factor) {
        return new CutOff(
                populations,
                Vectors.of(most.length, p -> which.test(p) ? Math.min(LARGEST, Math.ceil(factor * most[p])) : most[p]));
    }

    /** The first population that is past its cut-off in a state, or -1. */
    int passedBy(int[] state) {
        for (int p = 0; p < most.length; p++) {
            long total = 0;
            for (int c = populations.get(p).from(); c < populations.get(p).to(); c++) {
                total += state[c];
            }
            if ((double) total > most[p]) {
                return p;
            }
        }
        return -1;
    }

    private static boolean isBounded(Model model, Group population) {
        BitSet all = Bits.all(model.layout().classCount());
        return model.regimes().stream()
                .allMatch(regime -> MeanField.of(regime).conserved(all).stream()
                        .anyMatch(total ->
                                total.isPositive() && population.classes().allMatch(total.members()::get)));
    }
}
