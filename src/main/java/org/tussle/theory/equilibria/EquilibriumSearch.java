package org.tussle.theory.equilibria;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.tussle.numerics.BranchAndPrune;
import org.tussle.numerics.Budget;
import org.tussle.numerics.Jitter;
import org.tussle.numerics.Newton;
import org.tussle.numerics.Vectors;
import org.tussle.theory.equations.EquationSystem;
import org.tussle.theory.equations.Surfaces;
import org.tussle.theory.equilibria.Equilibria.Search;

/**
 * Finds a system's equilibria on each of its faces. Interval bounds enclose every root where the work allows, and
 * Newton's method, from hints, scattered starts and the boxes that are left, finds the others that it can. Every face
 * gets a quick look first, which settles most, and the rest share the work that is left.
 */
final class EquilibriumSearch {

    /** The most for one face with one or two free unknowns, where no root is to be missed, and for a larger one. */
    private static final long SMALL_FACE_EFFORT = 30_000_000;

    private static final long LARGE_FACE_EFFORT = 1_500_000;

    /** A search that is not full tries every start, but cuts boxes for only one part in this many. */
    private static final int THRIFT = 20;

    /** A quick look cuts boxes for this long, and then tries this many starts. */
    private static final long QUICK_EFFORT = 40_000;

    private static final int QUICK_STARTS = 2;
    private static final int SCATTERED_STARTS = 12;
    private static final int LEFTOVER_STARTS = 32;

    /** Scattered starts lie within these numbers of e-folds of the usual sizes, in turn. */
    private static final double[] SPREADS = {1, 3, 8};

    /** A variable that a hint lacks starts at this fraction of its size. */
    private static final double NEWCOMER = 1e-4;

    private static final String TOO_MANY = "there are too many equilibria or combinations of classes to try them all";

    /** A face that a quick look has not settled, with the starts that are yet to be tried. */
    private record Open(Face face, BranchAndPrune boxes, Deque<double[]> starts) {}

    private final Survey survey;
    private final Budget budget;
    private final Roots roots;
    private final Search reach;
    private final String cut;

    /** Searches at once. */
    EquilibriumSearch(EquationSystem system, Surfaces surfaces, Survey survey, Budget budget) {
        this.survey = survey;
        this.budget = budget;
        roots = new Roots(system, survey, budget);
        Faces faces = new Faces(system, surfaces, survey);
        Search worst =
                faces.cut().isEmpty() && survey.depth() != Survey.Depth.LOCAL ? Search.EXHAUSTIVE : Search.PARTIAL;
        List<Open> open = new ArrayList<>();
        for (Faces.Place place : faces.places()) {
            if (budget.isSpent()
                    && survey.hints().stream()
                            .noneMatch(hint -> Faces.support(hint, survey).equals(place.support()))) {
                worst = Search.PARTIAL;
                continue;
            }
            Face face = new Face(system, surfaces, place, survey);
            budget.spend(Newton.BUILDING * (place.program().length() + face.sizes.length * face.newton.cost()) / 2);
            followHints(face);
            if (survey.depth() != Survey.Depth.LOCAL) {
                look(face).ifPresent(open::add);
            }
            // Bounds prove nothing across switches that are left as they are written.
            worst = place.sides().size() < surfaces.switches().count() ? worst.and(Search.SAMPLED) : worst;
        }
        for (int k = 0; k < open.size(); k++) {
            worst = worst.and(finish(open.get(k), Math.max(0, budget.left()) / (open.size() - k)));
        }
        reach = worst;
        cut = worst != Search.PARTIAL ? "" : faces.cut().isEmpty() ? TOO_MANY : faces.cut();
    }

    /**
     * What was found, with each equilibrium judged.
     *
     * @param judge takes a state, and how well it is known
     * @param valid whether a state is one that the model can be in
     */
    Equilibria equilibria(BiFunction<double[], Double, Linearization> judge, Predicate<double[]> valid) {
        return new Equilibria(roots.equilibria(judge, valid), reach, cut);
    }

    /** The isolated roots, unjudged. */
    List<Rest> points() {
        return roots.points();
    }

    /** The hints that lie on this very face are the likeliest to be equilibria, so they are never left out. A local search also tries a hint on a face that it brings more variables into. */
    private void followHints(Face face) {
        survey.hints().stream()
                .filter(hint -> survey.depth() == Survey.Depth.LOCAL
                        ? Faces.support(hint, survey).stream().allMatch(face.present::get)
                        : Faces.support(hint, survey).equals(face.present))
                .forEach(hint -> roots.attempt(face, face.unknowns(hint, NEWCOMER), budget));
    }

    private Optional<Open> look(Face face) {
        BranchAndPrune boxes = face.boxes();
        if (boxes.search(budget.part(QUICK_EFFORT), start -> roots.attempt(face, start, budget))) {
            return Optional.empty();
        }
        Deque<double[]> starts = new ArrayDeque<>(List.of(face.sizes));
        survey.hints().stream()
                .filter(hint -> face.present.stream().allMatch(i -> hint[i] > 0))
                .forEach(hint -> starts.add(face.unknowns(hint, 1)));
        Jitter scatter = new Jitter();
        IntStream.range(0, SCATTERED_STARTS)
                .forEach(k -> starts.add(Vectors.of(
                        face.sizes.length,
                        j -> face.sizes[j] * StrictMath.exp(SPREADS[k % SPREADS.length] * scatter.next()))));
        for (int k = 0; k < QUICK_STARTS; k++) {
            roots.attempt(face, starts.remove(), budget);
        }
        return roots.hasContinuumOn(face) && boxes.isLinear()
                ? Optional.empty()
                : Optional.of(new Open(face, boxes, starts));
    }

    private Search finish(Open open, long share) {
        Face face = open.face();
        Budget own = budget.part(share);
        Consumer<double[]> attempt = start -> roots.attempt(face, start, own);
        while (!open.starts().isEmpty() && !own.isSpent()) {
            attempt.accept(open.starts().remove());
        }
        // Boxes along a line of roots never run out.
        long most = face.freedom() <= 2 && !roots.hasContinuumOn(face) ? SMALL_FACE_EFFORT : LARGE_FACE_EFFORT / 5;
        int thrift = survey.depth() == Survey.Depth.FULL ? 1 : THRIFT;
        if (!own.isSpent() && open.boxes().search(own.part(Math.min(most / thrift, own.left() / 2)), attempt)) {
            return Search.EXHAUSTIVE;
        }
        Budget last = own.part(LARGE_FACE_EFFORT / 2 / thrift);
        open.boxes().leftovers(LEFTOVER_STARTS).stream()
                .takeWhile(start -> !last.isSpent())
                .forEach(start -> roots.attempt(face, start, last));
        // Where nearly every start finds a root of its own, there are more.
        return open.starts().isEmpty() && roots.countOn(face) <= SCATTERED_STARTS ? Search.SAMPLED : Search.PARTIAL;
    }
}
