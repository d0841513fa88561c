package org.tussle.theory.attractors;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tussle.numerics.Budget;
import org.tussle.numerics.Vectors;
import org.tussle.theory.attractors.Attractor.Kind;
import org.tussle.theory.equations.State;
import org.tussle.theory.equilibria.Equilibrium;
import org.tussle.theory.equilibria.Stability;
import org.tussle.theory.orbit.Orbit;

/** Recognises an attractor from one lap: a point or a cycle by its repeating, and a heteroclinic cycle by its troughs. */
final class Repetition {
    /** A neutral point this near is reached, if the swings have shrunk to {@link #SHRUNK} of what they were. */
    private static final double SLOW_CAPTURE = 0.01;

    private static final double SHRUNK = 0.2;

    /** A heteroclinic cycle has so many troughs in a row that deepen ever faster, the last by this many e-folds. */
    private static final int TROUGHS = 5;

    private static final double DEEP = 100;

    /** The solver's error can make a fall shorter than the one before it by this share. */
    private static final double FALL_ERROR = 2e-4;

    /** A state at rest this near a listed point is that point. */
    private static final double AT_POINT = 1e-5;

    /** Narrower swings are a spiral that has all but come to rest, and repeat to within the solver's error. */
    private static final double LEAST_SWING = 1e-5;

    /** How far a test orbit is moved toward its start, as a share of that distance. */
    private static final double PUSH = 1e-9;

    /** A cycle of a flow is looked at about this often, and one of a map is followed for about this many steps. */
    private static final int CYCLE_VISITS = 8000;

    private static final int CYCLE_STEPS = 400;

    private final Setting setting;
    private final Neighbourhoods neighbourhoods;
    private double widest;

    Repetition(Setting setting, Neighbourhoods neighbourhoods) {
        this.setting = setting;
        this.neighbourhoods = neighbourhoods;
    }

    /** The listed point of this stability that a state is within reach of, if any. */
    @Nullable
    Attractor beside(State state, double reach, Stability stability) {
        int listed = neighbourhoods.beside(state.values(), reach, stability);
        return listed == Basins.NONE ? null : point(listed);
    }

    /** For a lap in which nothing moves. */
    Attractor atRest(Lap lap) {
        int listed = neighbourhoods.beside(lap.last().values(), AT_POINT, i -> true);
        if (listed == Basins.NONE) {
            return lap.isBounded()
                    ? Attractor.point(Double.NaN, setting.seen(lap.last().values()))
                    : setting.unknown("it grows until rounding hides its rates");
        }
        return setting.isMap() && hasLanded(lap.last().values())
                ? setting.unknown("it ends exactly on an unstable equilibrium, which rounding can cause")
                : point(listed);
    }

    /** What a lap that still moves shows, if anything. */
    @Nullable
    Attractor in(Lap lap) {
        widest = Math.max(widest, lap.amplitude());
        Attractor neutral = beside(lap.last(), SLOW_CAPTURE, Stability.NEUTRAL);
        if (neutral != null && lap.amplitude() < Math.min(2 * SLOW_CAPTURE, SHRUNK * widest)) {
            return neutral;
        }
        int closure = lap.amplitude() < LEAST_SWING ? 0 : lap.closure();
        Attractor cycle = closure > (setting.isMap() ? 1 : 0) ? cycle(lap, closure) : null;
        // A loop may cross the section more than once.
        return cycle == null && IntStream.of(1, 2, 3).anyMatch(stride -> deepens(lap, stride))
                ? Attractor.heteroclinic(lap.shownLow, lap.shownHigh)
                : cycle;
    }

    /** Whether a map has come from elsewhere to a point that the least push, in what it started with, would leave. */
    private boolean hasLanded(double[] rest) {
        double[] pushed = setting.level()
                .apply(Vectors.plus(rest, PUSH, Vectors.plus(setting.origin().values(), -1, rest)));
        Orbit orbit = setting.orbit(State.of(pushed), new Budget(AttractorSearch.EFFORT));
        return IntStream.of(32, 64)
                .mapToObj(time -> Vectors.plus(orbit.at(time).values(), -1, rest))
                .anyMatch(gap -> Vectors.norm(gap, setting.sizes()) > Math.sqrt(PUSH));
    }

    private static boolean deepens(Lap lap, int stride) {
        int last = lap.crossings.size() - 1;
        if (last < TROUGHS * stride) {
            return false;
        }
        // The latest comes first.
        double[] troughs = Vectors.of(
                TROUGHS,
                k -> lap.crossings.subList(last + 1 - (k + 1) * stride, last + 1 - k * stride).stream()
                        .mapToDouble(Lap.Return::trough)
                        .min()
                        .orElseThrow());
        double[] falls = Vectors.of(TROUGHS - 1, k -> troughs[k + 1] - troughs[k]);
        double height = Vectors.norm(lap.high);
        return troughs[0] < StrictMath.log(height) - DEEP
                && IntStream.range(1, falls.length)
                        .allMatch(k -> falls[k] > 0 && falls[k - 1] > (1 - FALL_ERROR) * falls[k])
                && height
                        < 2 * Vectors.norm(lap.crossings.get(0).state().values())
                                + 2 * Vectors.norm(lap.first.values());
    }

    private Attractor point(int listed) {
        Equilibrium at = setting.equilibria().get(listed);
        double leading = at.linearization().eigenvalues().stream()
                .mapToDouble(value -> 0 - setting.dynamics().decayRate(value))
                .max()
                .orElse(Double.NaN);
        // The eigenvalues of an unstable point include those of absent classes, which say nothing of this orbit.
        return Attractor.point(
                at.stability() == Stability.UNSTABLE ? Double.NaN : leading,
                setting.shown().apply(at.state()));
    }

    /** Null if neighbouring orbits leave it. */
    private @Nullable Attractor cycle(Lap lap, int closure) {
        Lap.Return end = lap.returns.get(lap.returns.size() - 1);
        double period =
                end.time() - lap.returns.get(lap.returns.size() - 1 - closure).time();
        Budget own = new Budget(AttractorSearch.EFFORT);
        Orbit round = setting.orbit(end.state(), own);
        if (!setting.isMap()) {
            int steps = 0;
            for (; round.time() < period; steps++) {
                round.step();
            }
            Occupancy occupancy = lap.visit(end.state(), period, steps, Math.max(2, CYCLE_VISITS / steps));
            return new Attractor(Kind.CYCLE, period, period / closure, 0, occupancy, "");
        }
        LyapunovExponent contraction = new LyapunovExponent(setting);
        for (int i = 0; i < closure * Math.max(1, CYCLE_STEPS / closure); i++) {
            State from = round.state();
            round.step();
            contraction.follow(
                    from,
                    round.state(),
                    1,
                    lap,
                    start -> setting.orbit(start, own).at(1));
        }
        OptionalDouble rate = contraction.ofCycle(closure);
        if (rate.isEmpty()) {
            return null;
        }
        Occupancy occupancy = lap.visit(end.state(), period, closure, 1);
        return new Attractor(Kind.CYCLE, period, lap.swing(), rate.getAsDouble(), occupancy, "");
    }
}
