package org.tussle.theory.equilibria;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tussle.numerics.Budget;
import org.tussle.numerics.Newton;
import org.tussle.numerics.Vectors;
import org.tussle.support.Numbers;
import org.tussle.theory.equations.EquationSystem;

/** The roots that a search has found, each once, with lines and surfaces as one. */
final class Roots {
    /** Judging an equilibrium costs about as much as working out this many Jacobians. */
    private static final int JUDGING = 20;

    /** Two roots closer than this fraction of their values are one, however well they are known. */
    private static final double SAME = 1e-9;

    /** Where the equations are flat, a root this many times off a variable's usual size is really one at 0 or infinity. */
    private static final double REMOTE = 1e6;

    /** A root this near a line or surface, as a fraction of the sizes, belongs to it. */
    private static final double TOUCHING = 5e-3;

    /** The error of a point on a line or surface, which is flat along it only. */
    private static final double CONTINUUM_ERROR = 1e-12;

    private static final double ROUGH = 1e-7;
    private static final int ROUGH_DIGITS = 7;

    /** {@code line} holds the unknowns of the face. */
    private record Found(Face face, double[] state, double error, int dimension, List<double[]> line) {}

    private final EquationSystem system;
    private final Survey survey;
    private final Budget budget;
    private final Map<BitSet, List<Found>> bySupport = new HashMap<>();
    private final List<Found> found = new ArrayList<>();
    private final List<Found> continua = new ArrayList<>();

    Roots(EquationSystem system, Survey survey, Budget budget) {
        this.system = system;
        this.survey = survey;
        this.budget = budget;
    }

    /** How many have been found on a face. */
    long countOn(Face face) {
        return bySupport.getOrDefault(face.present, List.of()).stream()
                .filter(each -> each.face().equals(face))
                .count();
    }

    boolean hasContinuumOn(Face face) {
        return continua.stream().anyMatch(each -> each.face().equals(face));
    }

    /** The valid ones with their stability, those with the most variables present first. */
    List<Equilibrium> equilibria(BiFunction<double[], Double, Linearization> linearize, Predicate<double[]> valid) {
        return found.stream()
                .filter(each -> !isPartOfAnother(each))
                .flatMap(each -> describe(each, linearize, valid))
                .sorted(Comparator.comparingInt((Equilibrium each) ->
                                -Vectors.positive(each.state()).cardinality())
                        .thenComparing(Equilibrium::state, (a, b) -> Arrays.compare(b, a)))
                .toList();
    }

    /** The roots that lie on no line or surface of others. */
    List<Rest> points() {
        return found.stream()
                .filter(each -> each.dimension() == 0 && !isPartOfAnother(each))
                .map(each -> new Rest(
                        each.face().sides, each.face().present, each.line().get(0)))
                .toList();
    }

    /** Keeps the root that Newton's method reaches from a start, if it is a new one. */
    void attempt(Face face, double[] start, Budget own) {
        Newton first = face.near(start);
        double[] rough = first.iterate(start, own);
        double[] point = rough == null || face.near(rough).equals(first)
                ? rough
                : face.near(rough).iterate(rough, own);
        if (point == null || !face.admits(point)) {
            return;
        }
        double[] state = face.state(point);
        List<Found> neighbours = bySupport.computeIfAbsent(Vectors.positive(state), support -> new ArrayList<>());
        if (neighbours.stream()
                .anyMatch(each -> Vectors.relativeDistance(each.state(), state) < Math.max(SAME, 2 * each.error()))) {
            return;
        }
        Newton.Root root = face.near(point).check(point, own);
        if (root == null
                || root.flat().stream().anyMatch(flat -> isRemote(face, point, flat))
                || (!root.flat().isEmpty() && neighbours.stream().anyMatch(each -> holds(each, face, state)))) {
            return;
        }
        Continuum continuum = new Continuum(face, budget);
        List<double[]> directions = continuum.directions(root);
        if (directions.isEmpty()
                && neighbours.stream()
                        .anyMatch(each -> Vectors.relativeDistance(each.state(), state) < 2 * root.error())) {
            return;
        }
        Found added = new Found(
                face,
                state,
                directions.isEmpty() ? root.error() : CONTINUUM_ERROR,
                directions.size(),
                directions.size() == 1 ? continuum.trace(point, directions.get(0)) : List.of(point));
        budget.spend((long) JUDGING * system.size() * (face.newton.cost() + system.size() * 20L));
        neighbours.add(added);
        found.add(added);
        if (added.dimension() > 0) {
            continua.add(added);
        }
    }

    /** A double root is known to a few digits only, and the others would be noise. */
    private static double[] known(double[] state, double error) {
        return error < ROUGH ? state : Vectors.of(state.length, i -> Numbers.significant(state[i], ROUGH_DIGITS));
    }

    private static boolean isRemote(Face face, double[] point, double[] flat) {
        return IntStream.range(0, point.length)
                .anyMatch(j -> Math.abs(flat[j]) > 0.1
                        && Math.abs(StrictMath.log(point[j] / face.sizes[j])) > StrictMath.log(REMOTE));
    }

    /** Whether a flat root with the same variables present is on a known line or surface. */
    private boolean holds(Found known, Face face, double[] state) {
        if (known.dimension() != 1) {
            return known.dimension() > 1 && known.face().equals(face);
        }
        double[] sizes = Vectors.of(state.length, i -> Math.max(survey.sizes()[i], state[i]));
        boolean beyond = known.face().equals(face) && Vectors.norm(state, survey.sizes()) > Continuum.FAR;
        return beyond
                || Continuum.distance(
                                known.line().stream().map(known.face()::state).toList(), state, sizes)
                        < TOUCHING;
    }

    /** Whether a point, line or surface lies at the edge of a larger one. */
    private boolean isPartOfAnother(Found part) {
        for (Found whole : continua) {
            if (whole.dimension() > part.dimension()
                    && Vectors.positive(part.state()).stream().allMatch(i -> whole.state()[i] > 0)) {
                Face face = whole.face();
                double[] sizes = Vectors.of(part.state().length, i -> Math.max(survey.sizes()[i], part.state()[i]));
                Newton.Root inside =
                        whole.dimension() == 1 ? null : face.solve(face.unknowns(part.state(), TOUCHING / 50), budget);
                List<double[]> near = whole.dimension() == 1
                        ? whole.line()
                        : inside == null || inside.flat().isEmpty() ? List.of() : List.of(inside.point());
                if (Continuum.distance(near.stream().map(face::state).toList(), part.state(), sizes)
                        < (whole.dimension() == 1 ? TOUCHING / 50 : TOUCHING)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** A line is cut into stretches of one stability, each of which is shown by its middle. */
    private Stream<Equilibrium> describe(
            Found root, BiFunction<double[], Double, Linearization> linearize, Predicate<double[]> valid) {
        Face face = root.face();
        Function<double[], Linearization> judge = state ->
                face.sliding ? Linearization.unknown(Linearizer.ON_A_SWITCH) : linearize.apply(state, root.error());
        if (root.dimension() != 1) {
            return Stream.of(root.state())
                    .filter(valid)
                    .map(state -> Equilibrium.at(known(state, root.error()), judge.apply(state), root.dimension()));
        }
        Continuum continuum = new Continuum(face, budget);
        List<double[]> line = root.line().stream()
                .filter(point -> valid.test(face.state(point)))
                .toList();
        List<List<double[]>> stretches = continuum.stretches(
                line, point -> judge.apply(face.state(point)).stability());
        return stretches.stream().map(stretch -> {
            double[] state = face.state(continuum.middle(stretch));
            double[] inner = face.state(stretch.get(stretch.size() / 2));
            // The point nearest the usual sizes can be the very end, where the stability changes.
            if (stretches.size() > 1
                    && stretch.size() > 2
                    && judge.apply(state).stability() != judge.apply(inner).stability()) {
                state = inner;
            }
            Linearization there = judge.apply(state);
            return new Equilibrium(
                    state,
                    stretches.size() > 1 && there.remark().isEmpty() ? there.remarking(Linearization.VARIES) : there,
                    1,
                    stretch.stream().map(continuum::state).toList(),
                    continuum.isEndless(stretch));
        });
    }
}
