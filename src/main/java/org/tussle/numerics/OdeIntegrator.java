package org.tussle.numerics;

import java.util.function.Predicate;

/**
 * Steps along a differential equation with error control, changing between an explicit and a stiff method as the
 * steps come to be bound by stability. The steps depend on the start alone, and not on where anyone stops or samples.
 */
public final class OdeIntegrator {
    /** One accepted step, from its state and rate at the start to those at the end. */
    public record Step(double length, double[] from, double[] fromRate, double[] to, double[] toRate, boolean stiff) {}

    /** No step can be taken, however short: the rate has no value just ahead. */
    public static final class Stalled extends RuntimeException {
        private final double[] ahead;

        Stalled(double[] ahead) {
            super(null, null, false, false);
            this.ahead = ahead;
        }

        /** A state a little way on. */
        public double[] ahead() {
            return ahead.clone();
        }
    }

    /** The first step moves the state by this fraction of its size. */
    private static final double FIRST_MOVE = 0.01;

    private static final double SAFETY = 0.8;
    private static final double MIN_FACTOR = 0.1;
    private static final double MAX_FACTOR = 5;
    private static final double MAX_LENGTH = 1e290;

    /** A step that moves the state by less than this gets nowhere. */
    private static final double NO_MOVE = 1e-12;

    private static final int MAX_FUTILE = 30;

    /** The move that gives a difference quotient, and that steps past a stall. */
    private static final double SMALL_MOVE = 1e-7;

    /** Length times spectral radius, above which explicit steps near their stability, and below which they are safe. */
    private static final double STIFF_FROM = 2.5;

    private static final double STIFF_UNTIL = 1;
    private static final int STEPS_BETWEEN_LOOKS = 8;
    private static final int POWER_ITERATIONS = 6;
    private static final int MAX_HALVINGS = 12;

    private final OdeSystem system;
    private final StepMethod explicit;
    private final StepMethod implicit;
    private double[] state;
    private double[] rate;
    private double length;
    private boolean stiff;
    private int untilLook = STEPS_BETWEEN_LOOKS;
    private int futile;

    public OdeIntegrator(OdeSystem system, double[] start, double tolerance) {
        this.system = system;
        explicit = new GraggBulirschStoer(system, tolerance);
        implicit = new RadauIia(system, tolerance);
        state = start;
        rate = system.rate(start);
        length = Math.min(MAX_LENGTH, FIRST_MOVE / Math.max(speed(), spectralRadius()));
    }

    /** Takes the next step that is accurate and that passes the test. */
    public Step advance(Predicate<Step> acceptable) {
        if (!Double.isFinite(Vectors.norm(rate))) {
            throw new Stalled(state);
        }
        if (untilLook-- == 0) {
            untilLook = STEPS_BETWEEN_LOOKS;
            stiff = length * spectralRadius() > (stiff ? STIFF_UNTIL : STIFF_FROM);
        }
        StepMethod method = stiff ? implicit : explicit;
        for (double most = MAX_FACTOR; ; most = 1) {
            StepMethod.Trial trial =
                    Vectors.norm(rate) == 0 ? new StepMethod.Trial(state, 0) : method.step(state, rate, length);
            double factor = SAFETY * StrictMath.pow(trial.error(), -1.0 / method.errorOrder());
            if (trial.error() <= 1) {
                Step step = new Step(length, state, rate, trial.state(), system.rate(trial.state()), stiff);
                if (Double.isFinite(Vectors.norm(step.toRate()))
                        && (length * speed() < NO_MOVE || acceptable.test(step))) {
                    futile = length * speed() > NO_MOVE ? 0 : futile;
                    state = step.to();
                    rate = step.toRate();
                    length = Math.min(MAX_LENGTH, length * Math.min(most, factor));
                    return step;
                }
                factor = Double.NaN;
            }
            if ((Double.isNaN(factor) && length * speed() < NO_MOVE && ++futile > MAX_FUTILE) || !(length > 0)) {
                throw new Stalled(Vectors.plus(state, SMALL_MOVE / speed(), rate));
            }
            length *= Double.isNaN(factor) ? 3 * MIN_FACTOR : Math.max(MIN_FACTOR, factor);
        }
    }

    /** The first part of a step, taken again by the same method, and so about as accurate as the whole. */
    public Step part(Step step, double part) {
        if (part >= step.length()) {
            return step;
        }
        double[] end = part <= 0 || Vectors.norm(step.fromRate()) == 0
                ? step.from()
                : retake(step.stiff() ? implicit : explicit, step.from(), step.fromRate(), part, 0);
        return new Step(part, step.from(), step.fromRate(), end, system.rate(end), step.stiff());
    }

    private double[] retake(StepMethod method, double[] from, double[] fromRate, double part, int halvings) {
        StepMethod.Trial trial = method.step(from, fromRate, part);
        if (trial.error() <= MAX_FACTOR || (halvings == MAX_HALVINGS && Double.isFinite(trial.error()))) {
            return trial.state();
        }
        if (halvings == MAX_HALVINGS) {
            throw new Stalled(from);
        }
        double[] middle = retake(method, from, fromRate, part / 2, halvings + 1);
        return retake(method, middle, system.rate(middle), part / 2, halvings + 1);
    }

    private double speed() {
        return system.norm(rate, state, state);
    }

    /** By the power method on differences, which costs less than the Jacobian and is good enough to pick a method. */
    private double spectralRadius() {
        double[] direction =
                Vectors.of(state.length, i -> system.size(i, Math.abs(state[i])) * StrictMath.sin(1 + 2.3 * i));
        double radius = 0;
        double before = 0;
        for (int i = 0; i < POWER_ITERATIONS; i++) {
            double size = system.norm(direction, state, state);
            if (!(size > 0 && Double.isFinite(size))) {
                return 0;
            }
            direction = Vectors.plus(system.rate(Vectors.plus(state, SMALL_MOVE / size, direction)), -1, rate);
            double growth = system.norm(direction, state, state) / SMALL_MOVE;
            // A pair of complex eigenvalues shows only over two iterations.
            radius = Math.sqrt(before) * Math.sqrt(growth);
            before = growth;
        }
        return Double.isFinite(radius) ? radius : 0;
    }
}
