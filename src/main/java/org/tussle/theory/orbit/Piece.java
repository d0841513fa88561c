package org.tussle.theory.orbit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tussle.expression.Intervals;
import org.tussle.expression.Switches.Side;
import org.tussle.numerics.EventLocator;
import org.tussle.numerics.OdeIntegrator.Step;
import org.tussle.numerics.OdeSystem;
import org.tussle.numerics.Vectors;
import org.tussle.theory.equations.EquationSystem;
import org.tussle.theory.equations.State;

/** One smooth stretch of an orbit, as the integrator sees it. */
public final class Piece implements OdeSystem, EventLocator.Guards {
    /** A variable that can run out has its error measured against this fraction of its largest value, at least. */
    private static final double FLOOR = 1e-4;

    /** A logarithm's error may grow with its size, slowly enough that a rare class's return stays on time. */
    private static final double PER_LOG = 1e-3;

    /** The most that a share at rest may move in one step, so that it cannot hop to another rest point. */
    private static final double MAX_SHIFT = 0.1;

    /** A logarithm may rise this far in one step, except while it stays {@link #NEGLIGIBLE} below its largest. */
    private static final double MAX_RISE = 5;

    private static final double NEGLIGIBLE = 30;

    private final PieceEquations equations;
    private final UnaryOperator<State> view;
    private final @Nullable ToDoubleFunction<State> margin;
    private final int count;
    private final boolean[] logarithms;
    private final double[] peaks;
    private final double[] start;
    private double[] anchor;

    Piece(
            PieceEquations equations,
            State state,
            double[] sizes,
            UnaryOperator<State> view,
            @Nullable ToDoubleFunction<State> margin) {
        this.equations = equations;
        this.view = view;
        this.margin = margin;
        count = equations.chart.count();
        logarithms = new boolean[count];
        IntStream.range(0, count).forEach(k -> logarithms[k] = equations.isLogarithm(k));
        EquationSystem system = equations.smooth.system;
        peaks = Vectors.of(count, k -> {
            int row = equations.chart.row(system, k);
            return row < system.size()
                    ? sizes[row]
                    : system.totals().get(row - system.size()).sizeOf(sizes);
        });
        double[] guess = equations.guess(state);
        start = Arrays.copyOf(guess, count);
        anchor = equations.rates.solve(start, guess);
    }

    double[] start() {
        return start;
    }

    List<Side> sides() {
        return equations.smooth.sides;
    }

    /** The steps of work since this was last asked. */
    long takeWork() {
        long work = equations.work[0];
        equations.work[0] = 0;
        return work;
    }

    /** Makes this the state from which the next step is taken. */
    void moveTo(double[] coordinates) {
        anchor = equations.rates.solve(coordinates, anchor);
        for (int k = 0; k < count; k++) {
            peaks[k] = logarithms[k] ? peaks[k] : Math.max(peaks[k], Math.abs(coordinates[k]));
        }
    }

    /** The orbit's state. Where the unknowns cannot be found, they are those of the last step. */
    State state(double[] coordinates) {
        return view.apply(ownState(coordinates));
    }

    /** Whether a guard is the bound on growth. */
    boolean isBound(int guard) {
        return guard == equations.guardCount - 1;
    }

    /** Whether a guard only asks for other coordinates. */
    boolean isChartGuard(int guard) {
        return guard >= equations.sharpCount && guard < equations.guardCount;
    }

    /** A guard without its band, or NaN if it has none. */
    double bare(int guard, double[] coordinates) {
        return guard < equations.sharpCount
                ? equations.bareGuards.evaluate(equations.rates.solve(coordinates, anchor))[guard]
                : Double.NaN;
    }

    /** Whether nothing that matters can have happened between the points at which a step looked. */
    boolean resolves(Step step) {
        double[][] box = EventLocator.hull(step);
        for (int k = 0; k < count; k++) {
            // Below a ceiling the coordinate is a log of odds, and what matters is how near it comes to 0 from either
            // side.
            boolean odds = equations.hasCeiling(k);
            boolean falling = odds && step.from()[k] > 0;
            double nearest = falling ? -box[0][k] : odds ? Math.min(NEGLIGIBLE, box[1][k]) : box[1][k];
            double from = falling ? -step.from()[k] : step.from()[k];
            if (logarithms[k]
                    && nearest > Math.max(from, (odds ? 0 : StrictMath.log(peaks[k])) - NEGLIGIBLE) + MAX_RISE) {
                return false;
            }
        }
        return equations.pulses.isEmpty()
                || !equations.pulses.couldHideIn(
                        withUnknowns(box[0], anchor),
                        withUnknowns(box[1], anchor),
                        anchor,
                        equations.rates.solve(step.to(), anchor));
    }

    @Override
    public double[] rate(double[] coordinates) {
        double[] inputs = equations.rates.solve(coordinates, anchor);
        return hasHopped(inputs) ? Vectors.of(count, k -> Double.NaN) : equations.rates.rates(inputs);
    }

    /** Past a fold, Newton's method may wander to another rest point, or to none. */
    private boolean hasHopped(double[] inputs) {
        for (int i = count; i < count + equations.chart.algebraic().size() && !equations.smooth.tied; i++) {
            if (!(Math.abs(inputs[i] - anchor[i]) < MAX_SHIFT * Math.max(1, Math.abs(anchor[i])))) {
                return true;
            }
        }
        return false;
    }

    @Override
    public double[][] jacobian(double[] coordinates) {
        return equations.rates.jacobian(equations.rates.solve(coordinates, anchor));
    }

    @Override
    public double size(int coordinate, double value) {
        return logarithms[coordinate]
                ? 1 + PER_LOG * value
                : Math.max(value, FLOOR * peaks[coordinate]) + Double.MIN_NORMAL;
    }

    @Override
    public double[] at(double[] coordinates) {
        double[] values = Arrays.copyOf(
                equations.guards.evaluate(equations.rates.solve(coordinates, anchor)), equations.guardCount);
        return margin == null ? values : Vectors.join(values, margin.applyAsDouble(ownState(coordinates)));
    }

    @Override
    public boolean holdOver(double[] low, double[] high, double[] from, double[] to) {
        if (equations.sharpCount == 0) {
            return true;
        }
        double[] first = equations.rates.solve(from, anchor);
        double[] last = equations.rates.solve(to, anchor);
        Intervals bounds = equations.sharpGuards.over(
                withUnknowns(low, Vectors.of(first.length, i -> Math.min(first[i], last[i]))),
                withUnknowns(high, Vectors.of(first.length, i -> Math.max(first[i], last[i]))));
        return IntStream.range(0, equations.sharpCount).noneMatch(g -> bounds.low(g) < 0);
    }

    private State ownState(double[] coordinates) {
        double[] inputs = equations.rates.solve(coordinates, anchor);
        double[] values = equations.variables.evaluate(
                Double.isNaN(Vectors.norm(inputs)) || hasHopped(inputs) ? withUnknowns(coordinates, anchor) : inputs,
                new BitSet());
        return State.of(equations.variables, values, equations.smooth.system.signed()::get);
    }

    private double[] withUnknowns(double[] coordinates, double[] inputs) {
        return Vectors.place(coordinates, Vectors.range(0, count), inputs);
    }
}
