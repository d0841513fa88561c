package org.tussle.theory.continuation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tussle.numerics.Newton;
import org.tussle.numerics.Vectors;

/**
 * Follows one branch of equilibria one way, by predicting along its tangent and correcting. A step is shortened where
 * the branch bends, and where a mode's growth could have crossed 0 and come back within it.
 */
final class Tracer {
    /** A variable that runs out is followed down to this fraction of what it was, at least. */
    private static final double LEAST_FALL = 2e-3;

    /** The modes at the end of a branch are read this fraction of the last step before it. */
    private static final double OFF_END = 2e-3;

    enum End {
        /** It leaves the range, or grows without bound. */
        OPEN,
        /** It comes round to its start. */
        CLOSED,
        /** Some variables run out. */
        BOUNDARY,
        SWITCH,
        /** It could not be followed further. */
        LOST;

        boolean isEdge() {
            return this == BOUNDARY || this == SWITCH;
        }
    }

    /** The points after the start, and how the branch ends. At a boundary, {@code gone} are the variables that run out. */
    record Trace(List<Point> points, End end, BitSet gone) {}

    /** Steps are in the corrector's scales, in which the longest crosses a sixteenth of the range. */
    private static final double LONGEST = 0.25;

    /** A branch that no step of this length can follow is lost. */
    private static final double SHORTEST = 1e-6;

    /** A tangent is a difference over a step of this length. */
    private static final double TINY = 2e-7;

    /** A correction of more than this fraction of its step may have jumped to another branch. */
    private static final double BENDING = 0.15;

    /** No step is cut below this for the sake of a test function, or to find where the equilibrium stops being valid. */
    private static final double FINE = 2e-3;

    /** A mode's growth is taken to sag between two points by up to this many times its error of prediction. */
    private static final double SAGGING = 3;

    /** A variable that runs out is followed down to this fraction of its scale. */
    private static final double FAINT = 1e-10;

    /** Others run out with it, if they are predicted to fall below this fraction of what they were. */
    private static final double FADING = 0.3;

    /** One that is predicted to fall below 0 by this many times what it was runs out sooner, even if it falls as a cube. */
    private static final double OVERSHOOT = 3;

    /** Held places lie on a grid through this one, which keeps them off the round values at which models are degenerate. */
    private static final double OFF_ROUND = 1.381966011250105;

    private static final int MAX_POINTS = 400;

    /** A place this near an end of the range is that end. */
    private static final double ROUNDING = 1e-12;

    private final Corrector corrector;
    private final double[] ceilings;
    private final Point start;
    private final List<Point> points = new ArrayList<>();
    private Point before;
    private Point at;

    private Tracer(Corrector corrector, double[] ceilings, Point start, Point next) {
        this.corrector = corrector;
        this.ceilings = ceilings;
        this.start = start;
        before = start;
        at = next;
    }

    /** {@code way} is 1 or -1. A branch that passes {@code ceilings} in any variable is on its way to infinity. */
    static Trace from(Corrector corrector, double[] ceilings, Point start, int way) {
        double[] guess = start.coordinates();
        guess[guess.length - 1] += way * TINY / 4;
        if (!Family.holds(guess[guess.length - 1])) {
            return new Trace(List.of(), End.OPEN, new BitSet());
        }
        return corrector
                .correct(start, guess, guess.length - 1)
                .map(next -> new Tracer(corrector, ceilings, start, next).follow())
                .orElse(new Trace(List.of(), End.LOST, new BitSet()));
    }

    private Trace follow() {
        double step = LONGEST / 2;
        while (step > SHORTEST
                && points.size() < MAX_POINTS
                && !corrector.family().budget.isSpent()) {
            double[] heading = Vectors.plus(at.coordinates(), -1, before.coordinates());
            int lead = corrector.lead(at, heading);
            double stretch = stretch(heading, step, lead);
            Optional<Trace> out = atBoundary(heading, stretch);
            if (out.isPresent()) {
                return out.get();
            }
            double[] guess = predicted(heading, stretch);
            boolean last = !Family.holds(guess[guess.length - 1] + Math.copySign(ROUNDING, heading[guess.length - 1]));
            guess[guess.length - 1] = Family.clamped(guess[guess.length - 1]);
            double length = stretch * corrector.length(at, heading);
            Optional<Point> next = corrector
                    .correct(at, guess, last ? guess.length - 1 : lead)
                    .filter(point -> bend(point, guess) <= BENDING * length + TINY);
            Optional<Point> edge = next.flatMap(this::atSwitch);
            if (next.isEmpty() || (edge.isEmpty() && length > FINE && hidesChange(next.get(), stretch))) {
                step = Math.min(step, length) / 2;
                sharpen(heading, lead);
                continue;
            }
            points.add(edge.orElse(next.get()));
            End end = edge.isPresent()
                    ? End.SWITCH
                    : closes(next.get()) ? End.CLOSED : last || hasEscaped(next.get()) ? End.OPEN : null;
            if (end != null) {
                return new Trace(points, end, new BitSet());
            }
            step = Math.min(LONGEST, bend(next.get(), guess) < BENDING / 2 * length ? 2 * step : step);
            before = at;
            at = next.get();
        }
        return new Trace(points, End.LOST, new BitSet());
    }

    /** The multiple of the heading that makes a step of about this length, and stays in the range. */
    private double stretch(double[] heading, double step, int lead) {
        double rate = heading[heading.length - 1];
        double target = at.place + rate * step / corrector.length(at, heading);
        if (lead == heading.length - 1) {
            double unit = Math.scalb(1.0, Math.getExponent((target - at.place) * (1 + TINY)));
            target = OFF_ROUND + unit * Math.rint((at.place + Math.copySign(unit, rate) - OFF_ROUND) / unit);
        } else if (Family.holds(target)) {
            return step / corrector.length(at, heading);
        }
        return (Family.clamped(target) - at.place) / rate;
    }

    /** A variable that a straight line would take below 0 is taken to fall in proportion. */
    private double[] predicted(double[] heading, double stretch) {
        double[] now = at.coordinates();
        double[] guess = Vectors.of(
                now.length,
                j -> now[j] + stretch * heading[j] > 0
                        ? now[j] + stretch * heading[j]
                        : Math.max(2 * Newton.MIN_VALUE, now[j] * StrictMath.exp(stretch * heading[j] / now[j])));
        int last = now.length - 1;
        // Rounding must not move a place off the grid on which branches share their models.
        guess[last] = OFF_ROUND + Math.scalb(Math.rint(Math.scalb(guess[last] - OFF_ROUND, 44)), -44);
        return guess;
    }

    private double bend(Point corrected, double[] guess) {
        return corrector.length(at, Vectors.plus(corrected.coordinates(), -1, guess));
    }

    /** Replaces the last step by the tangent, which alone predicts a much shorter one. */
    private void sharpen(double[] heading, int lead) {
        double length = corrector.length(at, heading);
        if (length > 2 * TINY) {
            before = corrector
                    .correct(at, predicted(heading, -TINY / length), lead)
                    .orElse(before);
        }
    }

    private boolean hidesChange(Point next, double stretch) {
        if (at.isValid() != next.isValid()) {
            return at.crossingsTo(next).stream().noneMatch(Point.Key::fast);
        }
        return at.modes().keySet().stream()
                .filter(key -> at.sign(key) * next.sign(key) > 0)
                .anyMatch(key -> {
                    double now = at.growth(key);
                    double rise = next.growth(key) - now;
                    double sag = SAGGING * (rise - stretch * (now - before.growth(key)));
                    return DoubleStream.of(0.1, 0.3, 0.5, 0.7, 0.9)
                            .anyMatch(part -> now * (now + part * rise - sag * part * (1 - part)) < 0);
                });
    }

    /** The end of the branch, if a variable that nothing brings back runs out within the step. */
    private Optional<Trace> atBoundary(double[] heading, double stretch) {
        double[] now = at.coordinates();
        // Pairs vanish as the square of their kind, and so seem to run out before it.
        return IntStream.range(0, at.rest.support().cardinality())
                .filter(j -> now[j] + stretch * heading[j] <= 0)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> now[j] / -heading[j]))
                .map(first -> runningOut(heading, first))
                .filter(Optional::isPresent)
                .findFirst()
                .flatMap(trace -> trace);
    }

    private Optional<Trace> runningOut(double[] heading, int first) {
        double[] now = at.coordinates();
        int[] support = at.rest.support().stream().toArray();
        double[] line = Vectors.plus(now, now[first] / -heading[first], heading);
        IntPredicate fades = j -> j < support.length && line[j] < FADING * now[j];
        BitSet left = new BitSet();
        IntStream.range(0, support.length).filter(fades.negate()).forEach(j -> left.set(support[j]));
        boolean overshoots = IntStream.range(0, support.length).anyMatch(j -> line[j] < -OVERSHOOT * now[j]);
        if (overshoots || at.slice.problem().closure(at.rest, left).get(support[first])) {
            return Optional.empty();
        }
        double fall = Math.min(LEAST_FALL, FAINT * corrector.scales(at)[first] / now[first]);
        double[] guess = Vectors.of(now.length, j -> fades.test(j) ? fall * now[j] : Math.abs(line[j]));
        double length = corrector.length(at, Vectors.plus(line, -1, now));
        return corrector
                .correct(at, guess, first)
                .filter(end -> bend(end, guess) <= BENDING * length + TINY && !isPastSwitch(end))
                .map(end -> {
                    // The modes are read a little way off, since at the end itself one of them is 0.
                    corrector.between(at, end, 1 - OFF_END).ifPresent(points::add);
                    points.add(end);
                    BitSet gone = new BitSet();
                    IntStream.range(0, support.length)
                            .filter(j -> end.rest.unknowns()[j] <= Math.sqrt(fall) * now[j])
                            .forEach(j -> gone.set(support[j]));
                    return new Trace(points, End.BOUNDARY, gone);
                });
    }

    /** Where the step to a point leaves its side of a switch, if it does. */
    private Optional<Point> atSwitch(Point next) {
        if (!isPastSwitch(next)) {
            return Optional.empty();
        }
        double[] past = next.margins();
        Corrector.Found edge = IntStream.range(0, past.length)
                .filter(k -> past[k] < 0 && at.margins()[k] > 0)
                .mapToObj(k -> corrector.zero(at, next, point -> point.margins()[k], point -> false))
                .flatMap(Optional::stream)
                .min(Comparator.comparingDouble(Corrector.Found::part))
                .orElse(new Corrector.Found(at, 0));
        corrector
                .between(at, edge.point(), 1 - OFF_END)
                .filter(point -> edge.part() > 0)
                .ifPresent(points::add);
        return Optional.of(edge.point());
    }

    private static boolean isPastSwitch(Point point) {
        return Arrays.stream(point.margins()).anyMatch(margin -> margin < 0);
    }

    private boolean hasEscaped(Point point) {
        double[] state = point.state();
        return IntStream.range(0, state.length).anyMatch(i -> state[i] > ceilings[i]);
    }

    /** Whether the step to a point passes the start again, as round a closed loop. */
    private boolean closes(Point next) {
        if (points.size() < 4 || (at.place - start.place) * (next.place - start.place) > 0) {
            return false;
        }
        return corrector.passes(at, next, start);
    }
}
