package org.tussle.theory.equilibria;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tussle.expression.Program;
import org.tussle.expression.Switches;
import org.tussle.expression.Switches.Side;
import org.tussle.numerics.Budget;
import org.tussle.numerics.Unsolvable;
import org.tussle.numerics.Vectors;
import org.tussle.reaction.Reachability;
import org.tussle.theory.equations.EquationSystem;
import org.tussle.theory.equations.State;
import org.tussle.theory.equations.Surfaces;

/** Lists where equilibria can lie: each set of variables that can be present without bringing in another, on each set of sides. */
final class Faces {
    static final int MAX_FACES = 4096;

    /** The most combinations of sides that are each searched on their own. */
    private static final int MAX_SIDES = 729;

    /** The steps of work in listing faces. */
    private static final long EFFORT = 60_000_000;

    /** In a hint, a variable below this fraction of its size counts as absent, and a surface this near as slid on. */
    private static final double NEGLIGIBLE = 1e-6;

    /** A local search tries every side of a surface that is this near a hint. */
    private static final double BESIDE = 0.01;

    /** {@code sides} is empty where the switches are left to act as they are written. */
    record Place(List<Side> sides, Program program, BitSet support) {}

    private final EquationSystem system;
    private final Surfaces surfaces;
    private final Survey survey;
    private final Budget budget = new Budget(EFFORT);
    private final List<Place> places = new ArrayList<>();
    private String cut = "";

    Faces(EquationSystem system, Surfaces surfaces, Survey survey) {
        this.system = system;
        this.surfaces = surfaces;
        this.survey = survey;
        Switches switches = surfaces.switches();
        double combinations = IntStream.range(0, switches.count())
                .mapToDouble(k -> switches.jumpsAt(k) ? 3 : 2)
                .reduce(1, (a, b) -> a * b);
        if (combinations <= MAX_SIDES) {
            List<double[]> heights = survey.hints().stream()
                    .map(hint -> surfaces.heights(State.of(hint)))
                    .toList();
            boolean local = survey.depth() == Survey.Depth.LOCAL;
            allSides(switches).stream()
                    .filter(sides -> !local || heights.stream().anyMatch(hint -> isBeside(hint, sides)))
                    .forEach(sides -> add(sides, local));
        }
        if (switches.count() > 0 && (combinations > MAX_SIDES || !cut.isEmpty())) {
            places.clear();
            cut = "";
            survey.hints().stream().map(this::sidesAt).distinct().forEach(sides -> add(sides, true));
            add(List.of(), survey.depth() == Survey.Depth.LOCAL);
            if (IntStream.range(0, switches.count()).anyMatch(switches::jumpsAt)) {
                cut = "there are too many switches to try every combination of them";
            }
        }
    }

    /** Those near the hints come first, and then the small before the large, in case the work runs out. */
    List<Place> places() {
        return places;
    }

    /** The variables that a hint has present. The hints of a short search are equilibria, whose zeros are exact. */
    static BitSet support(double[] hint, Survey survey) {
        return Vectors.where(
                hint.length,
                i -> hint[i] > (survey.depth().compareTo(Survey.Depth.QUICK) < 0 ? NEGLIGIBLE * survey.sizes()[i] : 0));
    }

    /** Why some are missing, or nothing. */
    String cut() {
        return cut;
    }

    /** The system's terms on these sides. Throws if they slide along too many switches. */
    static Switches.Locked locked(EquationSystem system, Surfaces surfaces, List<Side> sides) {
        return sides.isEmpty() ? new Switches.Locked(system.terms(), List.of()) : surfaces.lock(sides, new BitSet());
    }

    static Program program(Switches.Locked locked) {
        return new Program(Stream.concat(locked.terms().stream(), locked.surfaces().stream())
                .toList());
    }

    static Reachability reachability(EquationSystem system, List<Side> sides, Switches.Locked locked) {
        return new Reachability(
                locked.terms().subList(0, system.size()), system.size() + Collections.frequency(sides, Side.ON));
    }

    private static boolean isBeside(double[] heights, List<Side> sides) {
        return IntStream.range(0, heights.length)
                .noneMatch(k ->
                        Math.abs(heights[k]) > BESIDE && sides.get(k) != (heights[k] > 0 ? Side.ABOVE : Side.BELOW));
    }

    private static List<List<Side>> allSides(Switches switches) {
        List<List<Side>> all = List.of(List.of());
        for (int k = 0; k < switches.count(); k++) {
            List<Side> choices = switches.jumpsAt(k) ? List.of(Side.values()) : List.of(Side.BELOW, Side.ABOVE);
            all = all.stream()
                    .flatMap(sides -> choices.stream()
                            .map(side -> Stream.concat(sides.stream(), Stream.of(side))
                                    .toList()))
                    .toList();
        }
        return all.stream()
                .filter(sides -> IntStream.range(0, sides.size())
                        .noneMatch(k -> sides.get(k) != Side.ON && switches.isImplied(k, sides)))
                .sorted(Comparator.comparingInt(sides -> Collections.frequency(sides, Side.ON)))
                .toList();
    }

    private List<Side> sidesAt(double[] hint) {
        double[] heights = surfaces.heights(State.of(hint));
        return IntStream.range(0, heights.length)
                .mapToObj(k ->
                        Math.abs(heights[k]) < NEGLIGIBLE && surfaces.switches().jumpsAt(k)
                                ? Side.ON
                                : heights[k] > 0 ? Side.ABOVE : Side.BELOW)
                .toList();
    }

    private void add(List<Side> sides, boolean nearHintsOnly) {
        int size = system.size();
        Switches.Locked locked;
        try {
            locked = locked(system, surfaces, sides);
        } catch (Unsolvable tooMany) {
            cut = "there are too many switches to try every combination of them";
            return;
        }
        Program program = program(locked);
        Reachability reachability = reachability(system, sides, locked);
        BitSet emptied = surfaces.emptied(sides);
        BitSet open = Vectors.where(size, i -> survey.allowed().get(i) && !emptied.get(i));
        Set<BitSet> found = new LinkedHashSet<>();
        Deque<BitSet> waiting = new ArrayDeque<>();
        Consumer<BitSet> offer = seed -> {
            if (!found.contains(seed)) {
                budget.spend(2L * reachability.cost() + size);
                BitSet closed = reachability.closure(seed, emptied);
                if (closed.stream().allMatch(open::get) && found.add(closed)) {
                    waiting.add(closed);
                }
            }
        };
        survey.hints()
                .forEach(hint -> offer.accept(Vectors.where(
                        size, i -> open.get(i) && support(hint, survey).get(i))));
        if (!nearHintsOnly) {
            offer.accept(open);
            offer.accept(new BitSet());
        }
        while (!waiting.isEmpty() && !nearHintsOnly) {
            if (places.size() + found.size() > MAX_FACES || budget.isSpent()) {
                cut = "there are too many combinations of classes to try them all";
                break;
            }
            BitSet face = waiting.remove();
            open.stream()
                    .filter(i -> !face.get(i))
                    .forEach(i -> offer.accept(Vectors.where(size, j -> j == i || face.get(j))));
        }
        found.stream().filter(this::canHoldTotals).forEach(support -> places.add(new Place(sides, program, support)));
    }

    private boolean canHoldTotals(BitSet support) {
        return system.totals().stream()
                .filter(total -> total.conserved() && total.holdsAmong(support))
                .allMatch(total ->
                        total.of(survey.reference()) == 0 || total.members().intersects(support));
    }
}
