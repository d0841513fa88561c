package org.tussle.theory.odds;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tussle.model.Ending;
import org.tussle.model.Intervention;
import org.tussle.model.Model;
import org.tussle.model.Regime;
import org.tussle.model.RunFailure;
import org.tussle.numerics.Budget;
import org.tussle.numerics.Masses;
import org.tussle.numerics.Unsolvable;
import org.tussle.numerics.Vectors;

/** Follows the master equation through a scenario's changes, up to the chain of its last regime. */
final class Stages {
    /** For each way out, the chance of having gone by it before the last regime, and that chance times the time. */
    final double[] gone;

    final double[] timesGone;
    final Chain last;

    /** The chance of having gone by each way at each of the sample times before the last regime. */
    final List<double[]> course = new ArrayList<>();

    private final Model model;
    private final List<Ending> endings;
    private final CutOff cutOff;
    private final Allowance allowance;
    private final Budget budget;
    private @Nullable RunFailure failure;

    Stages(Model model, List<Ending> endings, CutOff cutOff, Allowance allowance, Budget budget) {
        this.model = model;
        this.endings = endings;
        this.cutOff = cutOff;
        this.allowance = allowance;
        this.budget = budget;
        if (model.isSpatial()) {
            throw new Unsolvable("the scenario has space");
        }
        if (model.regimes().stream().anyMatch(regime -> regime.counts().isForced())) {
            throw new Unsolvable("its rates change with time");
        }
        StateSet law = intervened(
                StateSet.of(Arrays.stream(model.initialCounts())
                        .mapToInt(count -> (int) count)
                        .toArray()),
                0);
        Chain chain = chain(0, law);
        gone = new double[chain.ways()];
        timesGone = new double[gone.length];
        for (Regime regime : model.regimes()) {
            // A change at the very end comes after the last regime has run its course.
            if (regime.to() < model.until() || model.interventionAt(regime.to()).isPresent()) {
                chain = chain(regime.to(), intervened(follow(chain, regime), regime.to()));
            }
        }
        last = chain;
    }

    /** When the last chain starts. */
    double lastStart() {
        return model.interventionAt(model.until()).isPresent()
                ? model.until()
                : model.lastRegime().from();
    }

    /** What is wrong in the first state with a bad rate. */
    RunFailure failure() {
        return requireNonNull(failure);
    }

    Uniformization followed(Chain chain, double span, boolean keepsEnd) {
        if (Uniformization.cost(chain, span) > (double) budget.left()) {
            throw new Unsolvable("it takes too long to follow through time");
        }
        return new Uniformization(chain, span, keepsEnd, budget);
    }

    private StateSet follow(Chain chain, Regime regime) {
        double span = regime.to() - regime.from();
        Uniformization followed = followed(chain, span, true);
        Arrays.stream(model.times())
                .filter(time -> time >= regime.from() && time < regime.to())
                .forEach(time -> course.add(Vectors.plus(gone, 1, followed.by(time - regime.from()))));
        double[] chances = followed.by(span);
        double[] times = followed.timesBy(span);
        Arrays.setAll(timesGone, way -> timesGone[way] + times[way] + regime.from() * chances[way]);
        Arrays.setAll(gone, way -> gone[way] + chances[way]);
        StateSet law = new StateSet(chain.states.classes);
        int[] state = new int[law.classes];
        IntStream.range(0, chain.size())
                .filter(i -> followed.end()[i] > 0)
                .forEach(i -> law.add(chain.states.read(i, state), followed.end()[i]));
        return law;
    }

    private Chain chain(double time, StateSet seeds) {
        Chain chain = new Chain(model, time, endings, seeds, cutOff, allowance, budget);
        if (chain.bad != null && failure == null) {
            failure = model.regimeAt(time).counts().validator().explain(chain.bad, Double.NaN);
        }
        return chain;
    }

    private StateSet intervened(StateSet before, double time) {
        Intervention change = model.interventionAt(time).orElse(null);
        StateSet law = before;
        int[] state = new int[law.classes];
        for (int c = 0; change != null && c < state.length; c++) {
            StateSet next = new StateSet(state.length);
            for (int i = 0; i < law.size(); i++) {
                Masses left = Masses.binomial(law.read(i, state)[c], change.survival()[c]);
                for (int k = left.first(); k <= left.last(); k++) {
                    state[c] = k + (int) change.counts()[c];
                    next.add(state, law.weight(i) * left.at(k));
                }
                budget.spend(50L * left.chances().length);
                if (budget.isSpent() || next.size() > allowance.states()) {
                    throw new Unsolvable("a harvest has too many outcomes");
                }
            }
            law = next;
        }
        return law;
    }
}
