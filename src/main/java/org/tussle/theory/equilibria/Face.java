package org.tussle.theory.equilibria;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tussle.expression.Algebra;
import org.tussle.expression.Evaluator;
import org.tussle.expression.Factoring;
import org.tussle.expression.Program;
import org.tussle.expression.Switches.Side;
import org.tussle.expression.Term;
import org.tussle.numerics.BranchAndPrune;
import org.tussle.numerics.Budget;
import org.tussle.numerics.Jitter;
import org.tussle.numerics.Newton;
import org.tussle.numerics.Vectors;
import org.tussle.theory.equations.EquationSystem;
import org.tussle.theory.equations.Pivots;
import org.tussle.theory.equations.Surfaces;
import org.tussle.theory.equations.Total;

/**
 * The conditions for rest where just some variables are present, on given sides of the switches. The unknowns are
 * those variables, and then the shares of time above the surfaces that are slid on.
 */
final class Face {
    /** A root may be this far on the wrong side of a surface or off a total's level, as a fraction of what is compared. */
    private static final double SLACK = 1e-9;

    /** A variable below this fraction of a total is rare in it. */
    private static final double RARE = 1e-4;

    final List<Side> sides;
    final BitSet present;
    final int[] support;
    final double[] sizes;
    final Newton newton;
    final boolean sliding;
    private final EquationSystem system;
    private final Survey survey;
    private final List<Term> conditions = new ArrayList<>();
    private final Evaluator conditionValues;
    private final List<Total> conserved;
    private final List<Term> inputs;
    private final List<Term> terms;
    private final List<Term> slides = new ArrayList<>();
    private final Pivots usual;
    private final Map<Pivots, Newton> others = new HashMap<>();

    Face(EquationSystem system, Surfaces surfaces, Faces.Place place, Survey survey) {
        this.system = system;
        this.survey = survey;
        sides = place.sides();
        present = place.support();
        support = present.stream().toArray();
        int size = system.size();
        int shares = Collections.frequency(place.sides(), Side.ON);
        sliding = shares > 0;
        sizes = Vectors.join(Vectors.select(survey.sizes(), support), Vectors.of(shares, s -> 0.5));
        conserved = system.totals().stream()
                .filter(total -> total.conserved() && total.holdsAmong(present))
                .toList();
        inputs = IntStream.range(0, size + shares)
                .mapToObj(i -> i >= size
                        ? new Term.Input(support.length + i - size)
                        : present.get(i) ? new Term.Input(Arrays.binarySearch(support, i)) : Term.zero())
                .toList();
        terms = Algebra.substitute(place.program(), inputs::get);
        for (int k = 0; k < place.sides().size(); k++) {
            addSurface(
                    terms.get(system.terms().size() + k),
                    place.sides().get(k),
                    !surfaces.switches().emptiedAt(k).isEmpty());
        }
        IntStream.range(0, shares)
                .forEach(s -> conditions.add(Term.of(1 + SLACK).minus(new Term.Input(support.length + s))));
        conditionValues = new Program(conditions).interpreter();
        usual = Pivots.choose(system.totals(), present, i -> survey.sizes()[i]);
        newton = equations(usual);
    }

    /** The equations in a form that keeps its digits near a point: a total must not replace the equation of a rare variable. */
    Newton near(double[] unknowns) {
        double[] state = state(unknowns);
        boolean suits = IntStream.range(0, usual.count())
                .allMatch(k -> state[usual.variables().get(k)]
                        > RARE * system.totals().get(usual.totals().get(k)).sizeOf(state));
        return suits
                ? newton
                : others.computeIfAbsent(Pivots.choose(system.totals(), present, i -> state[i]), this::equations);
    }

    private Newton equations(Pivots pivots) {
        int size = system.size();
        List<Term> equations = new ArrayList<>(slides);
        for (int t : pivots.totals()) {
            Total total = system.totals().get(t);
            Term sum = Algebra.combination(total.weights(), inputs);
            equations.add(
                    total.conserved()
                            ? sum.minus(Term.of(total.of(survey.reference())))
                            : perHead(terms.get(size + t), sum));
        }
        for (int i = 0; i < size; i++) {
            if (!pivots.variables().contains(i)) {
                Term change = system.algebraic().get(i)
                        ? terms.get(i)
                        : system.dynamics().change(terms.get(i), inputs.get(i));
                equations.add(present.get(i) ? perHead(change, inputs.get(i)) : change);
            }
        }
        equations.removeIf(equation -> equation.is(0));
        BitSet idle = Jitter.vanishing(new Program(equations), sizes);
        return new Newton(
                IntStream.range(0, equations.size())
                        .filter(e -> !idle.get(e))
                        .mapToObj(equations::get)
                        .toList(),
                sizes.length);
    }

    BranchAndPrune boxes() {
        double[] ceilings = Vectors.of(
                sizes.length,
                j -> j >= support.length
                        ? 1
                        : conserved.stream()
                                .filter(total -> total.isPositive() && total.weights()[support[j]] > 0)
                                .mapToDouble(total -> Math.max(
                                        Newton.MIN_VALUE, total.of(survey.reference()) / total.weights()[support[j]]))
                                .min()
                                .orElse(Double.POSITIVE_INFINITY));
        return new BranchAndPrune(newton, conditions, sizes, ceilings);
    }

    /** The unknowns that the conserved totals leave free. */
    int freedom() {
        return sizes.length - Pivots.choose(conserved, present, i -> 0).count();
    }

    /** Whether a solution of the equations is on the right sides of the switches, and on every total's level. */
    boolean admits(double[] unknowns) {
        double[] state = state(unknowns);
        return Arrays.stream(margins(unknowns)).noneMatch(value -> value < 0)
                && conserved.stream()
                        .allMatch(total -> Math.abs(total.of(state) - total.of(survey.reference()))
                                <= SLACK * (total.sizeOf(state) + total.sizeOf(survey.reference())));
    }

    /** One value for each bound of the face, which is negative past it. */
    double[] margins(double[] unknowns) {
        return conditionValues.evaluate(unknowns).clone();
    }

    /** An admissible root that Newton's method reaches from here. */
    Newton.@Nullable Root solve(double[] start, Budget budget) {
        Newton.Root root = newton.solve(start, budget);
        return root != null && admits(root.point()) ? root : null;
    }

    double[] state(double[] unknowns) {
        return Vectors.place(unknowns, support, new double[system.size()]);
    }

    /** The unknowns near a state. A variable that it lacks is given this fraction of its size. */
    double[] unknowns(double[] state, double part) {
        return Vectors.of(
                sizes.length,
                j -> j >= support.length
                        ? sizes[j]
                        : state[support[j]] > Newton.MIN_VALUE ? state[support[j]] : part * sizes[j]);
    }

    private void addSurface(Term height, Side side, boolean isFloor) {
        if (height.is(0)) {
            // Both things compared are absent, so the first is not above the second.
            conditions.add(Term.of(side == Side.BELOW || (side == Side.ON && isFloor) ? 1 : -1));
        } else if (side == Side.ON) {
            slides.add(height);
        } else {
            Term signed = side == Side.ABOVE ? height : Term.zero().minus(height);
            conditions.add(signed.plus(Term.of(SLACK).times(Algebra.magnitude(height))));
        }
    }

    /** Takes out the factor that makes 0 a root, which belongs to a smaller face. */
    private static Term perHead(Term change, Term amount) {
        if (!(amount instanceof Term.Input input)) {
            return Algebra.over(change, amount);
        }
        return Factoring.of(change, input.index()).stripped();
    }
}
