package org.tussle.theory.reduction;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tussle.expression.Algebra;
import org.tussle.expression.Term;
import org.tussle.numerics.Vectors;
import org.tussle.theory.equations.MeanField;
import org.tussle.theory.equations.State;
import org.tussle.theory.orbit.Inflows;

/** One regime's fast process, split from its slow one for each set of classes that can be present. It is for one thread. */
final class Reduction {
    record Split(ShareVariables variables, QuasiSteadyState fast) {}

    private record Key(ShareVariables variables, BitSet live) {}

    final MeanField field;
    final List<BitSet> closed;
    private final Map<Key, Split> splits = new HashMap<>();

    Reduction(MeanField field) {
        this.field = field;
        closed = field.closedPopulations();
    }

    /** {@code fast} tells which games are played, and may have its switches locked, with so many slides. */
    Split among(BitSet live, List<Term> fast, int slides) {
        return among(ShareVariables.of(field, fast, live, slides), live);
    }

    Split among(ShareVariables variables, BitSet live) {
        return splits.computeIfAbsent(
                new Key(variables, live),
                key -> new Split(
                        variables,
                        new QuasiSteadyState(
                                variables,
                                field,
                                Algebra.among(field.fast(), live::get),
                                Algebra.among(field.settling(), live::get))));
    }

    /** The classes that can arise. A rule that rests at Nash equilibria brings in every strategy, which the inflows leave out. */
    BitSet live(Inflows inflows, State state) {
        BitSet live = inflows.live(present(state));
        for (int known = -1; live.cardinality() > known && !field.nashPlayers().isEmpty(); ) {
            known = live.cardinality();
            BitSet wider = (BitSet) live.clone();
            field.nashPlayers().stream().filter(live::intersects).forEach(wider::or);
            live = inflows.live(wider);
        }
        return live;
    }

    /** The classes that are present, with a strategy that has no share counted only while its population lives. */
    BitSet present(State state) {
        BitSet present = (BitSet) state.present().clone();
        // The time counts as present even at 0.
        present.set(field.kinetics().clock(), state.size());
        BitSet positive = Vectors.where(state.size(), c -> state.logs()[c] > Double.NEGATIVE_INFINITY);
        closed.stream().filter(population -> !population.intersects(positive)).forEach(present::andNot);
        return present;
    }
}
