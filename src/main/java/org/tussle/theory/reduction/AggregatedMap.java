package org.tussle.theory.reduction;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.tussle.expression.Program;
import org.tussle.numerics.Budget;
import org.tussle.numerics.Vectors;
import org.tussle.reaction.Reachability;
import org.tussle.theory.equations.State;
import org.tussle.theory.orbit.MapIterator;
import org.tussle.theory.orbit.Orbit;

/**
 * The aggregated model in discrete time: each generation's events, and then endless rounds from the shares that they
 * leave. Its states are those after the rounds.
 */
final class AggregatedMap {
    /** Finding a rest point takes about as long as working out the events this many times. */
    private static final long SETTLING_COST = 300;

    private final Reduction reduction;
    private final Program events;
    private final Reachability reachability;
    private final Reachability inRounds;
    private final Map<BitSet, BitSet> closures = new HashMap<>();
    private final Map<BitSet, BitSet> successors = new HashMap<>();
    private final Map<BitSet, Reduction.Split> splits = new HashMap<>();
    private final MapIterator.Stage eventStage;

    AggregatedMap(Reduction reduction) {
        this.reduction = reduction;
        events = new Program(reduction.field.slow());
        reachability = new Reachability(reduction.field.slow(), events.width());
        inRounds = new Reachability(reduction.field.fast(), events.width());
        eventStage = MapIterator.stage(events, false);
    }

    Orbit orbit(State start, double time, Orbit.Effort effort) {
        return new MapIterator(
                List.of((state, budget) -> settled(afterEvents(state, budget))), settled(start), time, effort);
    }

    private State afterEvents(State state, Budget budget) {
        budget.spend(SETTLING_COST * events.length());
        State next = eventStage.apply(state, budget);
        // A strategy with no share at rest is still played by a few, who have descendants if such players do.
        BitSet fed = successors.computeIfAbsent(state.present(), reachability::active);
        IntPredicate unplayed = c -> state.present().get(c) && state.logs()[c] == Double.NEGATIVE_INFINITY;
        return next.including(Vectors.where(state.size(), unplayed.and(fed::get)));
    }

    private State settled(State state) {
        BitSet live = closures.computeIfAbsent(reduction.present(state), inRounds::closure);
        Reduction.Split split = splits.computeIfAbsent(live, key -> reduction.among(key, reduction.field.fast(), 0));

        if (split.variables().shares().isEmpty()) {
            return State.of(state.values(), state.logs());
        }
        QuasiSteadyState.Rest rest = split.fast().from(split.variables().split(state));
        return split.variables().join(rest.state()).including(live);
    }
}
