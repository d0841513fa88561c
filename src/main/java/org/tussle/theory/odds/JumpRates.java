package org.tussle.theory.odds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.tussle.expression.Evaluator;
import org.tussle.expression.Program;
import org.tussle.expression.Term;
import org.tussle.model.Kinetics;
import org.tussle.numerics.Budget;
import org.tussle.numerics.Unsolvable;

/** Continuous time: the reactions that the engines fire, with those that make the same change summed. */
final class JumpRates implements Transitions {
    private final int[][] changes;
    private final Evaluator rates;
    private final double[] counts;
    private final int[] target;
    private final long cost;
    private final Budget budget;

    JumpRates(Kinetics kinetics, Budget budget) {
        this.budget = budget;
        if (!kinetics.revisions().hasSummedSwitches()) {
            throw new Unsolvable("its game has too many possible groups");
        }
        Map<SortedMap<Integer, Integer>, List<Term>> byChange = new LinkedHashMap<>();
        kinetics.eventsAndSwitches()
                .forEach(reaction -> byChange.computeIfAbsent(reaction.stoichiometry(), key -> new ArrayList<>())
                        .add(reaction.propensity()));
        int classes = kinetics.layout().classCount();
        changes = byChange.keySet().stream()
                .map(change -> IntStream.range(0, classes)
                        .map(c -> change.getOrDefault(c, 0))
                        .toArray())
                .toArray(int[][]::new);
        Program program = new Program(byChange.values().stream().map(Term::sum).toList());
        rates = kinetics.revisions().switchesAreWrittenOut()
                ? program.tiered()
                : kinetics.revisions().evaluators(program).get();
        cost = program.length() + (long) changes.length * classes;
        counts = new double[classes];
        target = new int[classes];
    }

    @Override
    public boolean from(int[] state, Sink sink) {
        budget.spend(cost);
        Arrays.setAll(counts, c -> state[c]);
        double[] values = rates.evaluate(counts);
        for (int j = 0; j < changes.length; j++) {
            if (!Double.isFinite(values[j])) {
                return false;
            }
        }
        for (int j = 0; j < changes.length; j++) {
            if (values[j] > 0) {
                for (int c = 0; c < target.length; c++) {
                    target[c] = state[c] + changes[j][c];
                }
                sink.to(target, values[j]);
            }
        }
        return true;
    }
}
