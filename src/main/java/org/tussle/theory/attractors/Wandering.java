package org.tussle.theory.attractors;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tussle.numerics.Vectors;
import org.tussle.theory.equations.State;

/** Judges an orbit that has not repeated itself, from its whole laps and its Lyapunov exponent. */
record Wandering(Setting setting, List<Lap> laps, State latest) {
    /** Chaos needs an exponent this many standard errors above 0. */
    private static final double CLEAR = 4;

    /** On a torus neighbours part at most in proportion to time, which is fewer e-folds than this; in chaos, far more. */
    private static final double SHEAR = 12;

    /** Two laps whose ranges differ by less than this share are on one attractor. */
    private static final double STEADY = 0.01;

    /** Returns that come this near within {@link #SHORT_PERIOD} may be closing in on a cycle, and show no torus. */
    private static final double ALMOST_CLOSED = 2e-4;

    private static final int SHORT_PERIOD = 16;

    /** Over fewer swings than this, weak chaos has had no time to part two orbits, and would pass for a torus. */
    private static final int TORUS_SWINGS = 100;

    /** A variable takes part in the motion if it swings by this share of the widest swing. */
    private static final double TAKES_PART = 2e-4;

    /** Growth is taken to be endless only past this many times a variable's usual size. */
    private static final double FAR = 100;

    /** The steps over which the values of a map, and of a flow, are gathered. */
    private static final int MAP_STEPS = 20_000;

    private static final int FLOW_STEPS = 4000;

    /** Whether some variable is above all that it was in the lap before last, as a rare invader is. */
    static boolean isClimbing(List<Lap> laps) {
        int count = laps.size();
        return count >= 3
                && IntStream.range(0, laps.get(0).low.length)
                        .anyMatch(i -> laps.get(count - 1).low[i] > laps.get(count - 3).high[i]);
    }

    /** {@code exponent} is null if the orbit swung too little for it to be measured. */
    Attractor judge(@Nullable LyapunovExponent exponent) {
        int count = laps.size();
        if (count >= 3 && IntStream.range(0, latest.size()).anyMatch(this::keepsGrowing)) {
            return Attractor.unbounded(setting.seen(latest.values()).length);
        }
        if (exponent == null || count < 2 || isClimbing(laps)) {
            return setting.unknown("it had neither settled nor repeated itself when the work allowed ran out");
        }
        Lap lap = laps.get(count - 1);
        boolean chaos = exponent.value() > CLEAR * exponent.error() && exponent.growth() > 2 * SHEAR;
        if (!chaos && !(Math.abs(exponent.growth()) < SHEAR && fillsTorus(lap, laps.get(count - 2)))) {
            return setting.unknown(
                    "it had not repeated itself when the work allowed ran out, and was not clearly chaotic");
        }
        Occupancy occupancy = lap.visit(
                latest, Double.POSITIVE_INFINITY, setting.isMap() ? MAP_STEPS : FLOW_STEPS, setting.isMap() ? 1 : 3);
        Attractor.Kind kind = chaos ? Attractor.Kind.CHAOS : Attractor.Kind.TORUS;
        return new Attractor(kind, Double.NaN, lap.swing(), chaos ? exponent.value() : 0, occupancy, "");
    }

    /** A torus keeps its range, never comes round to a point, and needs two variables of a map or three of a flow. */
    private boolean fillsTorus(Lap lap, Lap before) {
        int moving = 0;
        boolean steady = true;
        for (int i = 0; i < lap.low.length; i++) {
            if (!lap.isNegligible(i)) {
                double range = lap.high[i] - lap.low[i];
                steady &= Math.abs(range - before.high[i] + before.low[i])
                        <= STEADY * range + Setting.NEGLIGIBLE * lap.high[i];
                moving += range > TAKES_PART * lap.amplitude() * lap.high[i] ? 1 : 0;
            }
        }
        return steady
                && lap.crossings.size() >= TORUS_SWINGS
                && lap.nearestReturn(SHORT_PERIOD) > ALMOST_CLOSED
                && moving > (setting.isMap() ? 1 : 2);
    }

    /** Whether a variable rises in each lap by more than in the one before, far past its usual size. */
    private boolean keepsGrowing(int variable) {
        List<Lap> last = laps.subList(laps.size() - 3, laps.size());
        double[] highs = Vectors.of(last, lap -> Math.max(lap.high[variable], -lap.low[variable]));
        return highs[2] - highs[1] > highs[1] - highs[0]
                && highs[1] > highs[0]
                && highs[2] > FAR * setting.sizes()[variable]
                && setting.equilibria().stream().noneMatch(each -> each.state()[variable] > highs[2]);
    }
}
