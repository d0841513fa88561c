package org.tussle.theory.attractors;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tussle.numerics.Budget;
import org.tussle.numerics.Unsolvable;
import org.tussle.numerics.Vectors;
import org.tussle.theory.equations.State;
import org.tussle.theory.equilibria.Stability;
import org.tussle.theory.orbit.Orbit;

/**
 * Follows an orbit in ever longer laps until it shows what it is on. {@link Repetition} recognises what repeats itself,
 * and {@link Wandering} judges an orbit that never does.
 */
public final class AttractorSearch {
    /** The steps of work: about a second. */
    static final long EFFORT = 200_000_000;

    private static final int FIRST_STEPS = 64;
    private static final int FIRST_SWINGS = 5;
    private static final double LENGTHENING = 1.6;

    /** The Lyapunov exponent is measured once laps have this many swings. */
    private static final int RESTLESS_SWINGS = 40;

    /** The companion orbit is put back after this many steps of a flow, and after each of a map. */
    private static final int FLOW_INTERVAL = 25;

    /** An exponent of this many standard errors is known well enough to stop. */
    private static final double PRECISE = 60;

    /** Returns lie on one line if each change is a multiple of the one before, to within this share of it. */
    private static final double LINED_UP = 0.01;

    /** A slow spiral is moved ahead by at most this share of its swing at a time. */
    private static final double MAX_LEAP = 0.15;

    /** Moving it ahead by fewer swings than this saves too little. */
    private static final double LEAST_SKIPPED = 5;

    private final Setting setting;
    private final Budget budget = new Budget(EFFORT);
    private final Repetition repetition;
    private final LyapunovExponent exponent;
    private final Itinerary itinerary;
    private final List<Lap> laps = new ArrayList<>();
    private Orbit orbit;
    private boolean restless;

    private AttractorSearch(Setting setting, State start) {
        this.setting = setting;
        Neighbourhoods neighbourhoods = new Neighbourhoods(setting.equilibria(), setting.sizes());
        repetition = new Repetition(setting, neighbourhoods);
        exponent = new LyapunovExponent(setting);
        itinerary = new Itinerary(setting, neighbourhoods);
        orbit = setting.orbit(start, budget);
    }

    /** Throws {@link Unsolvable} if the orbit cannot be followed. */
    public static Attractor from(Setting setting, State start) {
        return new AttractorSearch(setting, start).search();
    }

    private Attractor search() {
        double steps = FIRST_STEPS;
        double swings = FIRST_SWINGS;
        while (true) {
            Lap before = laps.isEmpty() ? null : laps.get(laps.size() - 1);
            Lap lap = new Lap(setting, orbit.state(), before);
            Attractor captured = run(lap, (int) steps, (int) swings);
            // The last sliver of the budget makes a lap too short to show that nothing moves.
            boolean rests = (lap.isStill() && !isOver()) || (orbit.time() > Orbit.FOREVER && lap.hasRunDown(before));
            Attractor found = captured != null ? captured : rests ? repetition.atRest(lap) : repetition.in(lap);
            laps.add(lap);
            if (found != null) {
                return found;
            }
            if (isOver()
                    || (restless && exponent.value() > PRECISE * exponent.error() && !Wandering.isClimbing(laps))) {
                List<Lap> whole = laps.subList(0, laps.size() - (isOver() ? 1 : 0));
                return new Wandering(setting, whole, orbit.state()).judge(restless ? exponent : null);
            }
            // A lap that ran out of steps first needs more of them, and one that showed nothing needs more swings.
            steps *= lap.crossings.size() < (int) swings ? 2 : 1;
            swings *= lap.crossings.size() < (int) swings || leapAhead(lap) ? 1 : LENGTHENING;
            restless |= swings > RESTLESS_SWINGS;
        }
    }

    /** A part of the budget is kept for the step that is under way. */
    private boolean isOver() {
        return budget.left() < EFFORT / 10 || orbit.time() > Orbit.FOREVER;
    }

    private @Nullable Attractor run(Lap lap, int steps, int swings) {
        int interval = setting.isMap() ? 1 : FLOW_INTERVAL;
        State mark = orbit.state();
        double marked = orbit.time();
        for (int step = 1; step <= steps && lap.crossings.size() < swings && !isOver(); step++) {
            Attractor point = repetition.beside(orbit.state(), Neighbourhoods.CAPTURE, Stability.STABLE);
            Attractor found = point != null ? point : itinerary.see(orbit.state());
            if (found != null) {
                return found;
            }
            lap.extend(orbit, budget);
            if (restless && step % interval == 0 && orbit.time() > marked) {
                double duration = orbit.time() - marked;
                UnaryOperator<State> across =
                        start -> setting.orbit(start, budget).at(duration);
                exponent.follow(mark, orbit.state(), duration, laps.get(laps.size() - 1), across);
                mark = orbit.state();
                marked = orbit.time();
            }
        }
        return null;
    }

    /** Where the last returns of a flow line up, Aitken's extrapolation skips most of a slow spiral. */
    private boolean leapAhead(Lap lap) {
        int end = lap.returns.size() - 1;
        if (setting.isMap() || end < 3) {
            return false;
        }
        double[] latest = lap.change(end, 1);
        double[] before = lap.change(end - 1, 1);
        double ratio = Vectors.dot(latest, before) / Vectors.dot(before, before);
        double astray = Math.max(
                Vectors.norm(Vectors.plus(latest, -ratio, before)),
                Vectors.norm(Vectors.plus(before, -ratio, lap.change(end - 2, 1))));
        double left = ratio < 1 ? ratio / (1 - ratio) : Double.POSITIVE_INFINITY;
        double skipped = Math.min(left, MAX_LEAP * lap.amplitude() / Vectors.norm(latest));
        if (!(astray < LINED_UP * Vectors.norm(latest) && skipped > LEAST_SKIPPED) || Double.isInfinite(skipped)) {
            return false;
        }
        orbit = setting.orbit(setting.moved(lap.returns.get(end).state(), skipped, latest), budget);
        return true;
    }
}
