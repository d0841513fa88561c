package org.tussle.theory.reduction;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.tussle.expression.Algebra;
import org.tussle.expression.Factoring;
import org.tussle.expression.Switches;
import org.tussle.expression.Switches.Side;
import org.tussle.expression.Term;
import org.tussle.numerics.Unsolvable;
import org.tussle.numerics.Vectors;
import org.tussle.support.Bits;
import org.tussle.theory.equations.EquationSystem;
import org.tussle.theory.equations.MeanField;
import org.tussle.theory.equations.State;
import org.tussle.theory.equations.Surfaces;
import org.tussle.theory.orbit.Guard;
import org.tussle.theory.orbit.Inflows;
import org.tussle.theory.orbit.Piece;
import org.tussle.theory.orbit.Pieces;
import org.tussle.theory.orbit.SmoothSystem;
import org.tussle.theory.orbit.SystemPieces;

/**
 * The aggregated model in continuous time. A piece follows one rest point of the fast process, and ends as soon as
 * another strategy would spread, a share reaches 0, or the point loses its stability or vanishes in a fold.
 */
final class AggregatedPieces implements Pieces {
    /** A rest point is left once it is unstable by this fraction of the payoffs at stake, so that the next is clearly stable. */
    private static final double BAND = 1e-8;

    /** Shares that move by more than this at an event have jumped to another rest point. */
    private static final double JUMP = 0.01;

    private static final int MAX_RESETTLINGS = 8;

    private record Key(List<Side> sides, BitSet live) {}

    private record Support(BitSet played, boolean tied) {}

    /** The model on some sides of its switches, among some classes. */
    private record Locked(
            Reduction.Split split, EquationSystem system, List<Term> surfaces, Map<Support, SmoothSystem> pieces) {}

    private final Reduction reduction;
    private final MeanField field;
    private final int classes;
    private final Surfaces surfaces;
    private final Map<List<Side>, Inflows> inflows = new HashMap<>();
    private final Map<Key, Locked> locks = new HashMap<>();

    AggregatedPieces(Reduction reduction) {
        this.reduction = reduction;
        field = reduction.field;
        classes = field.slow().size();
        surfaces = field.surfaces();
    }

    @Override
    public Surfaces surfaces() {
        return surfaces;
    }

    @Override
    public boolean hasFolds() {
        return true;
    }

    /** The given totals, shared out as at rest. */
    @Override
    public State initial(State given, State entered) {
        double[] values = entered.values().clone();
        for (BitSet population : reduction.closed) {
            double before =
                    population.stream().mapToDouble(c -> given.values()[c]).sum();
            double after =
                    population.stream().mapToDouble(c -> entered.values()[c]).sum();
            population.stream().forEach(c -> values[c] = after > 0 ? before * (values[c] / after) : 0);
        }
        return State.of(values).including(entered.present());
    }

    @Override
    public Piece enter(State state, State ahead, List<Side> firstSides, double[] sizes, List<State> swings) {
        if (locks.size() > SystemPieces.MAX_KEPT) {
            locks.clear();
            inflows.clear();
        }
        List<Side> sides = firstSides;
        State from = ahead;
        for (int attempt = 0; attempt < MAX_RESETTLINGS; attempt++) {
            Inflows inflow = inflows.computeIfAbsent(sides, this::inflows);
            BitSet live = reduction.live(inflow, from);
            Locked locked = locks.computeIfAbsent(new Key(sides, live), this::lock);
            ShareVariables variables = locked.split().variables();
            // Newcomers to an empty pool set its shares. In one that is not empty they are lost among the others.
            BitSet filling = Bits.without(live, Bits.without(field.emptiable(), variables.shares()));
            variables.pools().stream()
                    .filter(Vectors.positive(from.values())::intersects)
                    .forEach(filling::andNot);
            filling.clear(classes, Integer.MAX_VALUE);
            QuasiSteadyState.Rest rest = rest(locked.split(), variables.split(inflow.seeded(from, filling)), swings);
            from = variables.join(rest.state()).including(live);
            // A rest point that branches off the last one is stable only ahead, but after a jump no time need be lost.
            State before = variables.split(state);
            boolean jumped = !state.equals(ahead)
                    && variables.distance(before.values(), rest.state().values()) > JUMP;
            State start = jumped && variables.split(ahead).present().equals(before.present())
                    ? variables.withShares(before, rest.state())
                    : rest.state();
            List<Side> now = surfaces.sides(variables.join(start), sides);
            if (now.equals(sides)) {
                SmoothSystem smooth = locked.pieces()
                        .computeIfAbsent(
                                new Support(rest.support(), rest.tied()),
                                support -> smooth(locked, support, now, live));
                ToDoubleFunction<State> margin =
                        rest.tied() ? null : locked.split().fast().damping(rest.support(), BAND);
                double[] ownSizes = variables.split(State.of(sizes)).values();
                return smooth.start(start, ownSizes, own -> variables.join(own).including(live), margin);
            }
            sides = now;
        }
        throw new Unsolvable(
                "the " + field.fastName()
                        + " and a switch in the model keep undoing each other, so there is no fast equilibrium to aggregate on");
    }

    /** Where the game swings between rest points ever faster, it settles on the tie between them. */
    private static QuasiSteadyState.Rest rest(Reduction.Split split, State state, List<State> swings) {
        ShareVariables variables = split.variables();
        BitSet shares = variables.shares();
        List<double[]> mixes =
                swings.stream().map(swing -> variables.split(swing).values()).toList();
        Function<double[], BitSet> supportOf = mix -> Vectors.where(mix.length, c -> shares.get(c) && mix[c] > 0);
        if (mixes.stream().map(supportOf).distinct().count() < 2) {
            return split.fast().from(state);
        }
        double[] mean = Vectors.of(
                state.size(),
                i -> mixes.stream().mapToDouble(mix -> mix[i]).average().orElseThrow());
        return new QuasiSteadyState.Rest(variables.withShares(state, State.of(mean)), supportOf.apply(mean), true);
    }

    private Inflows inflows(List<Side> sides) {
        List<Term> terms = surfaces.lock(sides, new BitSet()).terms();
        List<Term> slow = terms.subList(0, classes);
        return new Inflows(Algebra.sums(slow, terms.subList(classes, 2 * classes)), slow, sides);
    }

    private Locked lock(Key key) {
        Switches.Locked locked = surfaces.lock(
                key.sides(), Vectors.where(classes, c -> !key.live().get(c)));
        List<Term> fast = locked.terms().subList(classes, 2 * classes);
        Reduction.Split split = reduction.among(key.live(), fast, Collections.frequency(key.sides(), Side.ON));
        ShareVariables variables = split.variables();
        return new Locked(
                split,
                variables.system(field, locked.terms().subList(0, classes), fast, field.conserved(key.live())),
                variables.express(locked.surfaces()),
                new HashMap<>());
    }

    private SmoothSystem smooth(Locked locked, Support support, List<Side> sides, BitSet live) {
        EquationSystem system = locked.system();
        BitSet shares = system.algebraic();
        BitSet played = support.played();
        List<Term> terms = new ArrayList<>(Algebra.among(system.terms(), i -> !shares.get(i) || played.get(i)));
        List<Guard> conditions = new ArrayList<>();
        shares.stream().forEach(c -> {
            if (played.get(c)) {
                terms.set(c, Factoring.of(terms.get(c), c).stripped());
                conditions.add(new Guard(new Term.Input(c), Term.of(BAND)));
            } else {
                conditions.add(RestPoints.resistance(system.terms().get(c), c, shares, played, BAND));
            }
        });
        BitSet moving =
                Vectors.where(system.size(), i -> i >= classes || (shares.get(i) ? played.get(i) : live.get(i)));
        conditions.addAll(Guard.atZero(system, moving, surfaces));
        return new SmoothSystem(system.with(terms), moving, sides, locked.surfaces(), conditions, support.tied());
    }
}
