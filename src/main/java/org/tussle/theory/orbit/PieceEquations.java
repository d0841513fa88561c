package org.tussle.theory.orbit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tussle.expression.Algebra;
import org.tussle.expression.Derivatives;
import org.tussle.expression.Evaluator;
import org.tussle.expression.ExtendedRange;
import org.tussle.expression.Intervals;
import org.tussle.expression.Op;
import org.tussle.expression.Program;
import org.tussle.expression.Pulses;
import org.tussle.expression.Switches.Side;
import org.tussle.expression.Term;
import org.tussle.numerics.Jitter;
import org.tussle.numerics.Unsolvable;
import org.tussle.numerics.Vectors;
import org.tussle.theory.equations.EquationSystem;
import org.tussle.theory.equations.State;
import org.tussle.theory.equations.Surfaces;

/**
 * A smooth system in its coordinates, compiled. To slide on a surface g = 0, the share of time on each side is chosen
 * so that g' = 0 (Filippov), with a pull back to the surface against drift (Baumgarte). Where the share has no say in
 * g', as when swings across the surface have died down, g'' takes its place.
 */
final class PieceEquations {
    /** A share of time this far outside 0 to 1 ends a slide. */
    private static final double SHARE_BAND = 1e-9;

    /** A constraint that its unknowns move by less than this fraction of its size does not decide them. */
    private static final double NO_SAY = 1e-6;

    /** A variable below this fraction of the largest has all but run out. */
    private static final double RUN_OUT = 1e-6;

    private static final int MAX_DIFFERENTIATIONS = 2;

    final SmoothSystem smooth;
    final LogCoordinates chart;
    final long[] work = new long[1];
    final ConstrainedRates rates;
    final int unknowns;
    final ExtendedRange variables;
    final Pulses pulses;

    /** Two for each surface, the system's conditions, those of the coordinates, and last the bound on growth. */
    final Evaluator guards;

    final int guardCount;

    /** Bounds the guards of the surfaces and the conditions, which must not be missed however briefly they break. */
    final Intervals sharpGuards;

    /** The same guards without their bands. */
    final Evaluator bareGuards;

    final int sharpCount;
    private final int[] logarithms;
    private final Evaluator freeRates;

    PieceEquations(SmoothSystem smooth, LogCoordinates chart, State entry) {
        this.smooth = smooth;
        this.chart = chart;
        EquationSystem system = smooth.system;
        int firstShare = chart.count() + chart.algebraic().size();
        unknowns = chart.algebraic().size() + smooth.slides();
        logarithms = IntStream.range(0, chart.count())
                .filter(k -> chart.logged().get(chart.row(system, k)))
                .toArray();
        List<Term> values = chart.variables(system);
        List<Term> inputs = new ArrayList<>(values);
        IntStream.range(0, smooth.slides()).forEach(s -> inputs.add(new Term.Input(firstShare + s)));
        List<Term> velocity = chart.rates(system, inputs);
        Program free = new Program(velocity);
        freeRates = new SafeEvaluator(free, logarithms, work);
        variables = new ExtendedRange(new Program(values));
        UnaryOperator<List<Term>> inChart = terms -> Algebra.substitute(terms, inputs::get);
        List<Term> surfaces = inChart.apply(smooth.surfaces);
        List<Term> sizes =
                inChart.apply(smooth.surfaces.stream().map(Algebra::magnitude).toList());
        List<Term> constraints = new ArrayList<>(inChart.apply(
                chart.algebraic().stream().map(system.terms()::get).toList()));
        List<Guard> sharp = new ArrayList<>();
        for (int k = 0; k < surfaces.size(); k++) {
            Side side = smooth.sides.get(k);
            if (side == Side.ON) {
                Term share = new Term.Input(chart.count() + constraints.size());
                sharp.add(new Guard(share, Term.of(SHARE_BAND)));
                sharp.add(new Guard(Term.one().minus(share), Term.of(SHARE_BAND)));
                constraints.add(surfaces.get(k));
            } else {
                Term height = side == Side.ABOVE ? surfaces.get(k) : Term.zero().minus(surfaces.get(k));
                sharp.add(new Guard(height, Term.of(Surfaces.BAND).times(sizes.get(k))));
                sharp.add(new Guard(Term.one(), Term.zero()));
            }
        }
        // The conditions of a fast process at rest may hold the only wave, so they are looked at too.
        List<Term> watched = new ArrayList<>(surfaces);
        watched.addAll(constraints);
        watched.addAll(
                inChart.apply(smooth.conditions.stream().map(Guard::value).toList()));
        BitSet clocks = Vectors.where(chart.count(), k -> velocity.get(k).is(1) && !isLogarithm(k));
        pulses = new Pulses(velocity, watched, clocks);
        double[] at = unknowns == 0 ? new double[0] : guess(entry);
        for (int i = smooth.tied ? 0 : chart.algebraic().size(); i < unknowns; i++) {
            constraints.set(
                    i,
                    decisive(
                            constraints.get(i),
                            velocity,
                            at,
                            i < chart.algebraic().size()));
        }
        rates = new ConstrainedRates(velocity, constraints, logarithms, work);
        List<Term> parts = inChart.apply(smooth.conditions.stream()
                .flatMap(guard -> Stream.of(guard.value(), guard.band()))
                .toList());
        IntStream.range(0, smooth.conditions.size())
                .forEach(c -> sharp.add(new Guard(parts.get(2 * c), parts.get(2 * c + 1))));
        bareGuards =
                new SafeEvaluator(new Program(sharp.stream().map(Guard::value).toList()), logarithms, work);
        List<Term> all = new ArrayList<>(
                sharp.stream().map(guard -> guard.value().plus(guard.band())).toList());
        sharpCount = all.size();
        sharpGuards = new Intervals(new Program(all));
        all.addAll(chart.guards(system, values));
        Term largest = values.stream()
                .map(value -> Term.apply(Op.ABS, value))
                .reduce(Term.one(), (a, b) -> Term.apply(Op.LARGER, a, b));
        all.add(Term.apply(Op.LOG, Term.of(State.BOUNDLESS).over(largest)));
        guardCount = all.size();
        guards = new SafeEvaluator(new Program(all), logarithms, work);
    }

    /** The inputs at a state, with a first guess at the shares of time, and a rate of relaxation like the flow's own. */
    double[] guess(State state) {
        int count = chart.count();
        double[] inputs = Arrays.copyOf(chart.of(smooth.system, state), count + unknowns + 1);
        for (int i = 0; i < unknowns; i++) {
            inputs[count + i] = i < chart.algebraic().size()
                    ? state.values()[chart.algebraic().get(i)]
                    : 0.5;
        }
        for (int trial = 0; trial < 2 * unknowns; trial++) {
            double[] velocity =
                    freeRates.evaluate(Vectors.place(new double[] {trial % 2}, new int[] {count + trial / 2}, inputs));
            for (int k = 0; k < count; k++) {
                double pace = Math.abs(velocity[k]) / (isLogarithm(k) ? 1 : Math.abs(inputs[k]));
                // A variable that has all but run out, or died away, says nothing of the pace of the others.
                boolean telling = Double.isFinite(pace)
                        && (isLogarithm(k) || Math.abs(inputs[k]) > RUN_OUT * Vectors.norm(state.values()));
                inputs[count + unknowns] =
                        telling ? Math.max(inputs[count + unknowns], pace) : inputs[count + unknowns];
            }
        }
        return inputs;
    }

    boolean hasCeiling(int coordinate) {
        return chart.ceilings().containsKey(chart.row(smooth.system, coordinate));
    }

    boolean isLogarithm(int coordinate) {
        return chart.logged().get(chart.row(smooth.system, coordinate));
    }

    /** Differentiates a constraint along the flow until the unknowns have a say in it. */
    private Term decisive(Term constraint, List<Term> velocity, double[] at, boolean tie) {
        int count = chart.count();
        Term current = constraint;
        for (int times = 0; times <= MAX_DIFFERENTIATIONS; times++) {
            Program program = new Program(List.of(current));
            List<Term> slopes = Derivatives.jacobian(program, Vectors.range(count, count + unknowns));
            double say = Vectors.norm(new ExtendedRange(new Program(slopes)).evaluate(at, new BitSet()));
            if (say > (tie && times == 0 ? NO_SAY : Jitter.SIZE) * Jitter.magnitudes(program, at)[0]
                    || (say > 0 && !tie)) {
                return current;
            }
            Term change = Derivatives.along(program, i -> i < count ? velocity.get(i) : Term.zero())
                    .get(0);
            current = change.plus(new Term.Input(count + unknowns).times(current));
        }
        throw new Unsolvable(
                tie
                        ? "the fast process is neutral at its rest point, as where strategies do equally well or exactly at a bifurcation, so it cannot be aggregated"
                        : "it switches back and forth ever faster, in a way that cannot be followed");
    }
}
