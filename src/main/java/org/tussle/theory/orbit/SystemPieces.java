package org.tussle.theory.orbit;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tussle.expression.Derivatives;
import org.tussle.expression.Program;
import org.tussle.expression.Switches;
import org.tussle.expression.Switches.Side;
import org.tussle.expression.Term;
import org.tussle.numerics.Vectors;
import org.tussle.theory.equations.EquationSystem;
import org.tussle.theory.equations.State;
import org.tussle.theory.equations.Surfaces;

/** The pieces of a system of differential equations: one for each set of sides and of variables that can be present. */
public final class SystemPieces implements Pieces {
    /** Past this many, what has been compiled is dropped and built again as needed. */
    public static final int MAX_KEPT = 500;

    private record Key(List<Side> sides, BitSet live) {}

    private final EquationSystem system;
    private final Surfaces surfaces;
    private final Map<List<Side>, Inflows> inflows = new HashMap<>();
    private final Map<Key, SmoothSystem> systems = new HashMap<>();

    public SystemPieces(EquationSystem system) {
        this.system = system;
        surfaces = new Surfaces(system);
    }

    @Override
    public Surfaces surfaces() {
        return surfaces;
    }

    /** Exactly on a tie, best response has a rate that is neither side's. If that keeps the tie, the orbit stays on it. */
    @Override
    public List<Side> firstSides(State start) {
        double[] heights = surfaces.heights(start);
        BitSet tied = Vectors.where(
                heights.length, k -> heights[k] == 0 && surfaces.switches().jumpsAt(k) && !surfaces.isTimed(k));
        if (tied.isEmpty()) {
            return List.of();
        }
        List<Side> given = surfaces.sides(start, List.of());
        Function<Side, List<Side>> with = side -> IntStream.range(0, heights.length)
                .mapToObj(k -> tied.get(k) ? side : given.get(k))
                .toList();

        double[] rates = start.evaluate(system.rates());
        boolean own = Stream.of(Side.BELOW, Side.ABOVE)
                .noneMatch(side -> Vectors.distance(
                                rates,
                                start.evaluate(surfaces.lock(with.apply(side), new BitSet())
                                        .terms()))
                        == 0);
        double[] drifts =
                start.evaluate(Derivatives.along(new Program(surfaces.switches().surfaces()), i -> Term.of(rates[i])));
        return own && tied.stream().allMatch(k -> drifts[k] == 0) ? with.apply(Side.ON) : List.of();
    }

    @Override
    public Piece enter(State state, State ahead, List<Side> sides, double[] sizes, List<State> swings) {
        if (systems.size() > MAX_KEPT) {
            systems.clear();
            inflows.clear();
        }
        Inflows inflow = inflows.computeIfAbsent(sides, key -> {
            List<Term> rates = surfaces.lock(key, new BitSet()).terms().subList(0, system.size());
            return new Inflows(rates, rates, key);
        });
        BitSet live = inflow.live(state.present());
        BitSet filling = Vectors.where(
                system.size(), i -> live.get(i) && !system.emptiable().get(i));
        SmoothSystem smooth = systems.computeIfAbsent(new Key(sides, live), key -> {
            Switches.Locked locked = surfaces.lock(sides, Vectors.where(system.size(), i -> !live.get(i)));
            return new SmoothSystem(
                    system.with(locked.terms()),
                    live,
                    sides,
                    locked.surfaces(),
                    Guard.atZero(system, live, surfaces),
                    false);
        });
        return smooth.start(inflow.seeded(state, filling), sizes, UnaryOperator.identity(), null);
    }
}
