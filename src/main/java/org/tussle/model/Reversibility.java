package org.tussle.model;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.tussle.numerics.Vectors;
import org.tussle.reaction.Reachability;
import org.tussle.reaction.Reaction;
import org.tussle.support.Bits;

/** Tells whether classes that are gone can come back, and whether classes that are there can go. It is for one thread. */
public final class Reversibility {
    private final Model model;
    private final int classes;
    private final Map<Kinetics, List<Reachability>> inflows = new HashMap<>();
    private final Map<BitSet, BitSet> closures = new HashMap<>();

    public Reversibility(Model model) {
        this.model = model;
        classes = model.layout().classCount();
    }

    /** The time from which nothing can bring any of these classes back while all are gone. It is infinite if something always can. */
    public double lastingFrom(BitSet gone) {
        BitSet others = Vectors.where(classes, c -> !gone.get(c));
        return DoubleStream.concat(
                        model.regimes().stream()
                                .filter(regime -> arising(regime, others).intersects(gone))
                                .mapToDouble(regime ->
                                        regime.equals(model.lastRegime()) ? Double.POSITIVE_INFINITY : regime.to()),
                        model.interventions().stream()
                                .filter(change ->
                                        Vectors.positive(change.counts()).intersects(gone))
                                .mapToDouble(Intervention::at))
                .max()
                .orElse(0);
    }

    /** The classes that are present or can arise from them under the last parameters. */
    public BitSet closure(BitSet present) {
        return closures.computeIfAbsent(present, key -> Bits.closure(key, each -> arising(model.lastRegime(), each)));
    }

    /** Whether some event can lower the sum of some classes, from a state with just these present, under the last parameters. */
    public boolean canFall(BitSet sum, BitSet present) {
        Kinetics kinetics = model.lastRegime().counts();
        List<Reaction> losses = kinetics.allEvents().stream()
                .filter(event -> event.change(sum::get) < 0)
                .toList();
        return !new Reachability(Reaction.propensities(losses), classes)
                .active(closure(present))
                .isEmpty();
    }

    /** The absent classes that events or revision can bring in while just these are present. */
    private BitSet arising(Regime regime, BitSet present) {
        BitSet arising = new BitSet();
        inflows.computeIfAbsent(
                        regime.densities(),
                        field -> Stream.of(
                                        field.slow().drift(),
                                        field.fast().drift(),
                                        field.revisions().effect())
                                .map(drift -> new Reachability(drift, classes))
                                .toList())
                .forEach(each -> arising.or(each.active(present)));
        arising.andNot(present);
        return arising;
    }
}
