package org.tussle.theory.attractors;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tussle.model.Model;
import org.tussle.numerics.Unsolvable;
import org.tussle.numerics.Vectors;
import org.tussle.reaction.Reachability;
import org.tussle.theory.equations.MeanField;
import org.tussle.theory.equations.State;
import org.tussle.theory.equations.Total;
import org.tussle.theory.equilibria.Equilibrium;
import org.tussle.theory.equilibria.Linearizer;
import org.tussle.theory.equilibria.Stability;
import org.tussle.theory.noise.LinearNoise;
import org.tussle.theory.orbit.Orbit;
import org.tussle.theory.orbit.Orbits;

/** The basins of the complete model's equilibria under the last parameters. Threads share it. */
public final class Basins {
    /** A class that is falling, and is below this fraction of its usual size, is dying away. */
    private static final double FADING = 1e-6;

    /** At rest, a class below this fraction of its usual size is absent. */
    private static final double GONE = 1e-12;

    /** For a state that reaches no equilibrium, as on a cycle. */
    public static final int NONE = -1;

    /** An orbit is at rest if it moves by less than this fraction while its time doubles. */
    private static final double STILL = 1e-6;

    /** How far such a state may still be from its equilibrium. */
    private static final double REST_ERROR = 100 * STILL;

    /** The error allowed in a step. It only has to keep an orbit in its basin. */
    private static final double TOLERANCE = 1e-7;

    private static final long EFFORT = 15_000_000;

    /**
     * Where an orbit leads.
     *
     * @param equilibrium its place in the list, or {@link #NONE}
     * @param end the class densities at which it comes to rest, or null if it was not seen to
     */
    public record Destination(int equilibrium, double @Nullable [] end) {}

    private record Approach(int equilibrium, BitSet classes) {}

    private final Model model;
    private final MeanField field;
    private final List<Equilibrium> equilibria;
    private final State reference;
    private final BitSet reachable;
    private final double[] sizes;
    private final Map<Approach, Stability> approaches = new ConcurrentHashMap<>();
    private final Neighbourhoods neighbourhoods;
    private @Nullable Linearizer linearizer;

    /** States are class densities. {@code reference} has the conserved totals at their levels. */
    public Basins(Model model, List<Equilibrium> equilibria, State reference, double[] sizes) {
        this.model = model;
        this.equilibria = equilibria;
        this.reference = reference;
        this.sizes = sizes;
        neighbourhoods = new Neighbourhoods(equilibria, sizes);
        field = MeanField.of(model.lastRegime());
        reachable = field.reachable(reference.present());
    }

    /** Follows states to their destinations. It is for one thread. */
    public Function<State, Destination> destinations() {
        if (field.isForced()) {
            return state -> new Destination(NONE, null);
        }
        Orbits orbits = Orbits.of(field, reachable);
        Reachability reachability = field.reachability();
        List<Total> conserved = field.conserved(reachable);
        return state -> {
            // Counts are rounded, so a run's totals can be a little off the equations'.
            double[] level = Total.onLevels(conserved, state.values(), reference.values());
            State start = State.of(
                    level, Vectors.of(level.length, c -> level[c] > 0 ? StrictMath.log(level[c]) : state.logs()[c]));
            return follow(orbits, start, reachability.closure(start.present()));
        };
    }

    /** The stability at a state that is at rest, among the classes that can arise from it. */
    public Stability stabilityAt(double[] state) {
        return linearization(state, REST_ERROR, field.reachable(Vectors.positive(state)));
    }

    /** The linear noise approximation at an equilibrium, if it is stable among the classes that are present there. */
    public Optional<LinearNoise> noise(int equilibrium) {
        Equilibrium at = equilibria.get(equilibrium);
        return at.dimension() > 0 || !field.kinetics().revisions().hasSummedSwitches()
                ? Optional.empty()
                : field.system(reachable).flatMap(system -> LinearNoise.at(model, system, at.state()));
    }

    private Destination follow(Orbits orbits, State start, BitSet classes) {
        State state = start;
        double[] rest = null;
        try {
            Orbit orbit = orbits.from(start, 0, new Orbit.Effort(TOLERANCE, EFFORT));
            State marked = start;
            for (double mark = 0; orbit.time() < Orbit.FOREVER; ) {
                int captor = captor(state.values(), classes, each -> each == Stability.STABLE);
                if (captor != NONE) {
                    return new Destination(captor, equilibria.get(captor).state());
                }
                orbit.step();
                state = orbit.state();
                if (orbit.time() > 2 * mark) {
                    rest = isStill(marked, state) ? rested(state) : null;
                    if (rest != null && holder(rest) != NONE) {
                        return new Destination(holder(rest), rest);
                    }
                    marked = state;
                    mark = orbit.time();
                }
            }
        } catch (Unsolvable neverArrives) {
            // It may still have come close.
        }
        // A neutral point may be approached, though slowly, so it captures only at the end.
        int captor = captor(state.values(), classes, each -> each == Stability.NEUTRAL);
        return new Destination(
                captor, captor == NONE ? rest : equilibria.get(captor).state());
    }

    /** A class that is dying away moves in its logarithm for ever, so it counts as still once it is negligible. */
    private boolean isStill(State before, State after) {
        return IntStream.range(0, sizes.length)
                .allMatch(c -> before.logs()[c] == after.logs()[c]
                        || Math.abs(after.logs()[c] - before.logs()[c]) < STILL
                        || (after.values()[c] < FADING * sizes[c] && after.logs()[c] < before.logs()[c]));
    }

    private double[] rested(State state) {
        return Vectors.of(sizes.length, c -> state.values()[c] < GONE * sizes[c] ? 0 : state.values()[c]);
    }

    /** The equilibrium on which a state that is at rest lies. */
    private int holder(double[] rest) {
        double[] scales = Vectors.of(rest.length, c -> Math.max(sizes[c], rest[c]));
        int point = neighbourhoods.beside(rest, REST_ERROR, i -> true);
        return point != NONE
                ? point
                : IntStream.range(0, equilibria.size())
                        .filter(i -> equilibria.get(i).dimension() > 0
                                && equilibria.get(i).distanceTo(rest, scales) < Neighbourhoods.CAPTURE)
                        .boxed()
                        .min(Comparator.comparingInt(
                                        (Integer i) -> equilibria.get(i).dimension())
                                .thenComparingDouble(i -> equilibria.get(i).distanceTo(rest, scales)))
                        .orElse(NONE);
    }

    private int captor(double[] state, BitSet classes, Predicate<Stability> attracts) {
        return neighbourhoods.beside(
                state,
                Neighbourhoods.CAPTURE,
                i -> attracts.test(
                        equilibria.get(i).stability() == Stability.STABLE
                                ? Stability.STABLE
                                : approaches.computeIfAbsent(
                                        new Approach(i, classes),
                                        key -> linearization(equilibria.get(i).state(), 0, classes))));
    }

    private synchronized Stability linearization(double[] state, double error, BitSet classes) {
        if (linearizer == null) {
            linearizer = field.system(reachable).map(Linearizer::new).orElse(null);
        }
        return linearizer == null
                ? Stability.UNKNOWN
                : linearizer.at(state, error, classes).stability();
    }
}
