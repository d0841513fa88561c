package org.tussle.numerics;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tussle.numerics.OdeIntegrator.Step;

/** Finds the first moment within a step at which a guard turns negative, even if it recovers before the step ends. */
public record EventLocator(OdeSystem system, OdeIntegrator integrator, Guards guards) {
    /** Functions of the state that must not turn negative. One that is NaN counts as met. */
    public interface Guards {
        double[] at(double[] state);

        /** Whether the guards are sure to hold throughout a box that the orbit crosses between two states. */
        boolean holdOver(double[] low, double[] high, double[] from, double[] to);
    }

    /** The step up to just past the event, and the guard that has turned negative there. */
    public record Event(Step step, int guard) {}

    private record Bracket(Step early, Step late) {}

    /** Bounds can fail to clear a guard that runs close to 0, so the looks inside one step are limited. */
    private static final int MAX_LOOKS = 40;

    private static final int MAX_ITERATIONS = 100;

    /** An event is located until the state is known to this fraction of its size. */
    private static final double RESOLUTION = 1e-13;

    /** The trapezoid rule is off by less than this fraction of a step that resolves the motion. */
    private static final double MISMATCH = 0.02;

    /** The guard that is negative in a state, or -1. */
    public int broken(double[] state) {
        return firstNegative(guards.at(state));
    }

    private static int firstNegative(double[] values) {
        for (int g = 0; g < values.length; g++) {
            if (values[g] < 0) {
                return g;
            }
        }
        return -1;
    }

    /** The guards must hold at the step's start. */
    public @Nullable Event first(Step step) {
        Step start = new Step(0, step.from(), step.fromRate(), step.from(), step.fromRate(), step.stiff());
        Event event = null;
        Step clear = step;
        int broken = broken(step.to());
        if (broken >= 0) {
            Bracket found = narrow(step, new Bracket(start, step), guards::at, broken);
            event = event(found);
            clear = found.early();
        }
        Deque<Bracket> doubtful = new ArrayDeque<>(List.of(new Bracket(start, clear)));
        for (int looks = 0; !doubtful.isEmpty() && looks < MAX_LOOKS; ) {
            Bracket bracket = doubtful.remove();
            double[][] box = hull(bracket.early(), bracket.late());
            if (bracket.late().length() > bracket.early().length()
                    && !guards.holdOver(
                            box[0], box[1], bracket.early().to(), bracket.late().to())) {
                looks++;
                Step middle = integrator.part(
                        step, (bracket.early().length() + bracket.late().length()) / 2);
                broken = broken(middle.to());
                if (broken >= 0) {
                    Bracket found = narrow(step, new Bracket(bracket.early(), middle), guards::at, broken);
                    event = event(found);
                    doubtful.removeIf(later -> later.early().length() >= middle.length());
                    doubtful.add(new Bracket(bracket.early(), found.early()));
                } else {
                    doubtful.add(new Bracket(bracket.early(), middle));
                    doubtful.add(new Bracket(middle, bracket.late()));
                }
            }
        }
        return event;
    }

    /** The step up to where a function, negative at an event, crossed 0. If it was never positive, up to the event. */
    public Step rewound(Step step, Step event, ToDoubleFunction<double[]> function) {
        UnaryOperator<double[]> single = state -> new double[] {function.applyAsDouble(state)};
        for (double part : new double[] {0.5, 0}) {
            Step early = function.applyAsDouble(event.to()) < 0 ? integrator.part(step, part * event.length()) : event;
            if (function.applyAsDouble(early.to()) > 0 && early.length() < event.length()) {
                return narrow(step, new Bracket(early, event), single, 0).late();
            }
        }
        return event;
    }

    /** The lowest and highest corners of a box around a whole step. */
    public static double[][] hull(Step step) {
        return hull(step.from(), step.fromRate(), step.to(), step.toRate(), step.length(), step.stiff());
    }

    private static double[][] hull(Step early, Step late) {
        return hull(early.to(), early.toRate(), late.to(), late.toRate(), late.length() - early.length(), late.stiff());
    }

    /** The cubic between two states lies among its Bézier points.  */
    private static double[][] hull(
            double[] from, double[] fromRate, double[] to, double[] toRate, double length, boolean stiff) {
        double[][] box = new double[2][from.length];
        for (int i = 0; i < from.length; i++) {
            // A stiff coordinate's rate is mostly its error magnified, and then does not add up to its change.
            double mismatch = Math.abs(to[i] - from[i] - length * (fromRate[i] + toRate[i]) / 2);
            double reach = stiff && mismatch > MISMATCH * length * (Math.abs(fromRate[i]) + Math.abs(toRate[i]))
                    ? 0
                    : length / 3;
            double second = from[i] + reach * fromRate[i];
            double third = to[i] - reach * toRate[i];
            box[0][i] = Math.min(Math.min(from[i], to[i]), Math.min(second, third));
            box[1][i] = Math.max(Math.max(from[i], to[i]), Math.max(second, third));
        }
        return box;
    }

    private Event event(Bracket bracket) {
        return new Event(bracket.late(), broken(bracket.late().to()));
    }

    /** The Illinois variant of false position, which falls back on halving. */
    private Bracket narrow(Step step, Bracket bracket, UnaryOperator<double[]> watched, int firstGuard) {
        Step early = bracket.early();
        Step late = bracket.late();
        int guard = firstGuard;
        double above = watched.apply(early.to())[guard];
        double below = watched.apply(late.to())[guard];
        int lastMoved = 0;
        for (int i = 0; i < MAX_ITERATIONS; i++) {
            double width = late.length() - early.length();
            double move = system.norm(Vectors.plus(late.to(), -1, early.to()), early.to(), late.to());
            double speed = system.norm(late.toRate(), late.to(), late.to());
            if (Math.max(move, width * speed) < RESOLUTION || width <= 4 * Math.ulp(late.length())) {
                break;
            }
            double part = above / (above - below);
            // A guess is kept off the ends, so that a hit on the root still closes the bracket.
            double margin = Math.min(0.5, RESOLUTION / 4 / Math.max(move, width * speed));
            part = Double.isNaN(part) || i % 8 == 7 ? 0.5 : Math.max(margin, Math.min(1 - margin, part));
            Step guess = integrator.part(step, early.length() + part * width);
            int broken = firstNegative(watched.apply(guess.to()));
            if (broken >= 0 && !(watched.apply(guess.to())[guard] < 0)) {
                guard = broken;
                above = watched.apply(early.to())[guard];
            }
            double value = watched.apply(guess.to())[guard];
            if (broken >= 0) {
                late = guess;
                below = value;
                above /= lastMoved > 0 ? 2 : 1;
                lastMoved = 1;
            } else {
                early = guess;
                above = value;
                below /= lastMoved < 0 ? 2 : 1;
                lastMoved = -1;
            }
        }
        return new Bracket(early, late);
    }
}
