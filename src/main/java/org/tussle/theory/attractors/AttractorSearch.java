package org.tussle.theory.attractors;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tussle.numerics.Budget;
import org.tussle.numerics.Unbounded;
import org.tussle.numerics.Unsolvable;
import org.tussle.numerics.Vectors;
import org.tussle.theory.attractors.Attractor.Kind;
import org.tussle.theory.equations.Dynamics;
import org.tussle.theory.equations.State;
import org.tussle.theory.equilibria.Equilibrium;
import org.tussle.theory.equilibria.Stability;
import org.tussle.theory.orbit.Orbit;

/**
 * Follows an orbit in ever longer laps until it shows what it is on. Points and cycles show themselves by repeating, and
 * a heteroclinic cycle by ever deeper troughs. What does none of that is judged by its Lyapunov exponent.
 */
public final class AttractorSearch {
    /** The steps of work: about a second. */
    private static final long EFFORT = 200_000_000;

    private static final int FIRST_STEPS = 64;
    private static final int FIRST_RETURNS = 5;
    private static final double LENGTHENING = 1.6;

    /** The exponent is measured once laps have this many swings. */
    private static final int RESTLESS_SWINGS = 40;

    /** The companion is put back after this many steps of a flow, and after each of a map. */
    private static final int FLOW_INTERVAL = 25;

    /** Chaos needs an exponent this many standard errors above 0, and is measured until it is {@link #PRECISE} of them. */
    private static final double CLEAR = 4;

    private static final double PRECISE = 60;

    /** On a torus neighbours part at most in proportion to time, which is fewer e-folds than this; in chaos, far more. */
    private static final double SHEAR = 12;

    /** Two laps whose ranges differ by less than this part are on one attractor. */
    private static final double STEADY = 0.01;

    /** Returns that come this near within {@link #SHORT_PERIOD} may be closing in on a cycle, and show no torus. */
    private static final double ALMOST_CLOSED = 2e-4;

    private static final int SHORT_PERIOD = 16;

    /** A neutral point this near is reached, if the swings have shrunk to {@link #SHRUNK} of what they were. */
    private static final double SLOW_CAPTURE = 0.01;

    private static final double SHRUNK = 0.2;

    /** A heteroclinic cycle has so many troughs in a row that deepen ever faster, the last by this many e-folds. */
    private static final int TROUGHS = 5;

    private static final double DEEP = 100;

    /** A slow spiral is moved ahead by at most this part of its swing at a time. */
    private static final double MAX_LEAP = 0.15;

    /** A state at rest this near a listed point is that point. */
    private static final double AT_POINT = 1e-5;

    /** How far a test orbit is moved toward its start, as a share of that distance. */
    private static final double PUSH = 1e-9;

    private static final int CYCLE_VISITS = 8000;
    private static final int MAX_VISITS = 20_000;
    private static final int WANDERING_STEPS = 4000;

    private final Setting setting;
    private final Budget budget = new Budget(EFFORT);
    private final Neighbourhoods neighbourhoods;
    private final LyapunovExponent exponent;
    private final Itinerary itinerary;
    private final List<Lap> laps = new ArrayList<>();
    private final int variables;
    private Orbit orbit;
    private double widest;
    private boolean restless;

    private AttractorSearch(Setting setting, State start) {
        this.setting = setting;
        neighbourhoods = new Neighbourhoods(setting.equilibria(), setting.sizes());
        exponent = new LyapunovExponent(setting, budget);
        itinerary = new Itinerary(setting, neighbourhoods);
        variables = setting.shown().apply(start.values()).length;
        orbit = setting.orbits().apply(start, budget);
    }

    public static Attractor from(Setting setting, State start) {
        int variables = setting.shown().apply(start.values()).length;
        try {
            return new AttractorSearch(setting, start).search();
        } catch (Unbounded runaway) {
            return unbounded(variables);
        } catch (Unsolvable stuck) {
            return Attractor.unknown(variables, "after the end " + stuck.reason());
        }
    }

    public static Attractor unbounded(int variables) {
        return Attractor.of(Kind.UNBOUNDED, Double.NaN, Occupancy.none(variables));
    }

    private Attractor search() {
        double steps = FIRST_STEPS;
        double swings = FIRST_RETURNS;
        while (true) {
            Lap before = laps.isEmpty() ? null : laps.get(laps.size() - 1);
            Lap lap = new Lap(setting, orbit.state(), before);
            Attractor captured = run(lap, (int) steps, (int) swings);
            Attractor found = captured != null ? captured : recognise(lap);
            laps.add(lap);
            if (found != null) {
                return found;
            }
            if (isOver() || (restless && exponent.value() > PRECISE * exponent.error() && !isClimbing(laps.size()))) {
                return judge();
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
        int interval = setting.dynamics() == Dynamics.MAP ? 1 : FLOW_INTERVAL;
        State mark = orbit.state();
        double marked = orbit.time();
        for (int step = 1; step <= steps && lap.crossings.size() < swings && !isOver(); step++) {
            int captor = neighbourhoods.beside(
                    orbit.state().values(),
                    Neighbourhoods.CAPTURE,
                    i -> setting.equilibria().get(i).stability() == Stability.STABLE);
            if (captor != Basins.NONE) {
                return point(captor);
            }
            Attractor ring = itinerary.see(orbit.state());
            if (ring != null) {
                return ring;
            }
            lap.extend(orbit, budget);
            if (restless && step % interval == 0 && orbit.time() > marked) {
                exponent.follow(mark, orbit.state(), orbit.time() - marked, laps.get(laps.size() - 1));
                mark = orbit.state();
                marked = orbit.time();
            }
        }
        return null;
    }

    private @Nullable Attractor recognise(Lap lap) {
        double[] state = lap.last().values();
        // The last sliver of the budget makes a lap too short to show anything.
        if ((lap.isStill() && !isOver())
                || (orbit.time() > Orbit.FOREVER && isBounded(lap) && lap.crossings.isEmpty() && !hasSwung())) {
            int listed = neighbourhoods.beside(state, AT_POINT, i -> true);
            if (listed == Basins.NONE && !isBounded(lap)) {
                return Attractor.unknown(variables, "it grows until rounding hides its rates");
            }
            if (listed != Basins.NONE && setting.dynamics() == Dynamics.MAP && hasLanded(lap.last())) {
                return Attractor.unknown(
                        variables, "it ends exactly on an unstable equilibrium, which rounding can cause");
            }
            return listed != Basins.NONE
                    ? point(listed)
                    : Attractor.of(
                            Kind.POINT,
                            Double.NaN,
                            Occupancy.at(setting.shown()
                                    .apply(Vectors.of(
                                            state.length, i -> setting.isNegligible(i, state[i]) ? 0 : state[i]))));
        }
        widest = Math.max(widest, lap.amplitude());
        int neutral = neighbourhoods.beside(
                state, SLOW_CAPTURE, i -> setting.equilibria().get(i).stability() == Stability.NEUTRAL);
        if (neutral != Basins.NONE && lap.amplitude() < Math.min(2 * SLOW_CAPTURE, SHRUNK * widest)) {
            return point(neutral);
        }
        // A spiral that has all but come to rest repeats itself to within the solver's error.
        int closure = lap.amplitude() < AT_POINT ? 0 : lap.closure();
        Attractor cycle = closure > (setting.dynamics() == Dynamics.MAP ? 1 : 0) ? cycle(lap, closure) : null;
        if (cycle != null) {
            return cycle;
        }
        return isHeteroclinic(lap)
                ? Attractor.of(
                        Kind.HETEROCLINIC,
                        Double.NaN,
                        new Occupancy(
                                lap.shownLow,
                                lap.shownHigh,
                                Occupancy.none(variables).mean(),
                                new double[0][]))
                : null;
    }

    /** Whether a map has come from elsewhere to a point that the least push, in what it started with, would leave. */
    private boolean hasLanded(State rest) {
        double[] origin = setting.origin().values();
        double[] pushed = setting.level()
                .apply(Vectors.of(origin.length, i -> rest.values()[i] + PUSH * (origin[i] - rest.values()[i])));
        DoubleUnaryOperator away = time -> {
            double[] values = setting.orbits()
                    .apply(State.of(pushed), new Budget(EFFORT))
                    .at(time)
                    .values();
            return Vectors.norm(Vectors.of(values.length, i -> (values[i] - rest.values()[i]) / setting.sizes()[i]));
        };
        return IntStream.of(FIRST_STEPS / 2, FIRST_STEPS).anyMatch(time -> away.applyAsDouble(time) > Math.sqrt(PUSH));
    }

    private boolean hasSwung() {
        return !laps.isEmpty() && laps.get(laps.size() - 1).crossings.size() > 1;
    }

    private boolean isBounded(Lap lap) {
        return IntStream.range(0, lap.high.length)
                .allMatch(i -> Math.abs(lap.last().values()[i]) < setting.sizes()[i] / Setting.NEGLIGIBLE);
    }

    private static boolean isHeteroclinic(Lap lap) {
        List<Lap.Return> crossings = lap.crossings;
        int last = crossings.size() - 1;
        // A loop may cross the section more than once.
        return IntStream.rangeClosed(1, 3).anyMatch(stride -> {
            IntToDoubleFunction trough = k -> IntStream.range(0, stride)
                    .mapToDouble(j -> crossings.get(last - k * stride - j).trough())
                    .min()
                    .orElseThrow();
            IntToDoubleFunction fall = k -> trough.applyAsDouble(k + 1) - trough.applyAsDouble(k);
            return last >= TROUGHS * stride
                    && trough.applyAsDouble(0) < StrictMath.log(Vectors.norm(lap.high)) - DEEP
                    && IntStream.range(0, TROUGHS - 2)
                            .allMatch(k -> fall.applyAsDouble(k + 1) > 0
                                    && fall.applyAsDouble(k) > (1 - ALMOST_CLOSED) * fall.applyAsDouble(k + 1))
                    && Vectors.norm(lap.high)
                            < 2 * Vectors.norm(crossings.get(0).state().values())
                                    + 2 * Vectors.norm(lap.first.values());
        });
    }

    /** Where the last returns of a flow line up, Aitken's extrapolation skips most of a slow spiral. */
    private boolean leapAhead(Lap lap) {
        int end = lap.returns.size() - 1;
        if (setting.dynamics() == Dynamics.MAP || end < 3) {
            return false;
        }
        IntFunction<double[]> change = back -> lap.telling(setting.change(
                lap.returns.get(end - back - 1).state(),
                lap.returns.get(end - back).state()));
        double[] latest = change.apply(0);
        double ratio = Vectors.dot(latest, change.apply(1)) / Vectors.dot(change.apply(1), change.apply(1));
        boolean linedUp = IntStream.range(0, 2)
                .allMatch(k -> Vectors.norm(Vectors.plus(change.apply(k), -ratio, change.apply(k + 1)))
                        < STEADY * Vectors.norm(latest));
        double laps = Math.min(
                ratio < 1 ? ratio / (1 - ratio) : Double.POSITIVE_INFINITY,
                MAX_LEAP * lap.amplitude() / Vectors.norm(latest));
        if (!linedUp || !(laps > FIRST_RETURNS) || Double.isInfinite(laps)) {
            return false;
        }
        orbit = setting.orbits().apply(setting.moved(lap.returns.get(end).state(), laps, latest), budget);
        return true;
    }

    /** When the work is spent, or the exponent is known well enough. */
    private Attractor judge() {
        // The last lap may have been cut short.
        int count = laps.size() - (isOver() ? 1 : 0);
        if (count >= 3
                && IntStream.range(0, setting.sizes().length)
                        .anyMatch(i -> keepsGrowing(laps.subList(count - 3, count), i))) {
            return unbounded(variables);
        }
        if (!restless || count < 2 || isClimbing(count)) {
            return Attractor.unknown(
                    variables, "it had neither settled nor repeated itself when the work allowed ran out");
        }
        Lap lap = laps.get(count - 1);
        Lap before = laps.get(count - 2);
        if (exponent.value() > CLEAR * exponent.error() && exponent.growth() > 2 * SHEAR) {
            return wandering(Kind.CHAOS, exponent.value(), lap);
        }
        boolean steady = IntStream.range(0, lap.low.length)
                .allMatch(i -> lap.isNegligible(i)
                        || Math.abs(lap.high[i] - lap.low[i] - before.high[i] + before.low[i])
                                <= STEADY * (lap.high[i] - lap.low[i]) + Setting.NEGLIGIBLE * lap.high[i]);
        long moving = IntStream.range(0, lap.low.length)
                .filter(i -> !lap.isNegligible(i)
                        && lap.high[i] - lap.low[i] > ALMOST_CLOSED * lap.amplitude() * lap.high[i])
                .count();
        return steady
                        && Math.abs(exponent.growth()) < SHEAR
                        && lap.nearestReturn(SHORT_PERIOD) > ALMOST_CLOSED
                        && moving > (setting.dynamics() == Dynamics.MAP ? 1 : 2)
                ? wandering(Kind.TORUS, 0, lap)
                : Attractor.unknown(
                        variables,
                        "it had not repeated itself when the work allowed ran out, and was not clearly chaotic");
    }

    /** Whether some variable is above all that it was in the lap before last, as a rare invader is. */
    private boolean isClimbing(int count) {
        return count >= 3
                && IntStream.range(0, setting.sizes().length)
                        .anyMatch(i -> laps.get(count - 1).low[i] > laps.get(count - 3).high[i]);
    }

    /** Whether a variable rises in each lap by more than in the one before, far past its usual size. */
    private boolean keepsGrowing(List<Lap> last, int variable) {
        double[] highs = last.stream()
                .mapToDouble(lap -> Math.max(lap.high[variable], -lap.low[variable]))
                .toArray();
        return highs[2] - highs[1] > highs[1] - highs[0]
                && highs[1] > highs[0]
                && highs[2] > DEEP * setting.sizes()[variable]
                && setting.equilibria().stream().noneMatch(each -> each.state()[variable] > highs[2]);
    }

    private Attractor point(int listed) {
        Equilibrium at = setting.equilibria().get(listed);
        // An equilibrium that only absent classes could leave has their eigenvalues too, which say nothing of this
        // orbit.
        double lyapunov = at.stability() == Stability.UNSTABLE
                ? Double.NaN
                : at.linearization().eigenvalues().stream()
                        .mapToDouble(value -> 0 - setting.dynamics().decayRate(value))
                        .max()
                        .orElse(Double.NaN);
        return Attractor.of(Kind.POINT, lyapunov, Occupancy.at(setting.shown().apply(at.state())));
    }

    /** Null if neighbouring orbits leave it. */
    private @Nullable Attractor cycle(Lap lap, int closure) {
        int end = lap.returns.size() - 1;
        State start = lap.returns.get(end).state();
        double period =
                lap.returns.get(end).time() - lap.returns.get(end - closure).time();
        Budget own = new Budget(EFFORT);
        if (setting.dynamics() == Dynamics.FLOW) {
            Orbit counted = setting.orbits().apply(start, own);
            int steps = 0;
            for (; counted.time() < period; steps++) {
                counted.step();
            }
            return new Attractor(
                    Kind.CYCLE,
                    period,
                    period / closure,
                    0,
                    visit(start, lap, period, steps, Math.max(2, CYCLE_VISITS / steps)),
                    "");
        }
        LyapunovExponent contraction = new LyapunovExponent(setting, own);
        Orbit round = setting.orbits().apply(start, own);
        for (int i = 0; i < closure * Math.max(1, CYCLE_VISITS / 20 / closure); i++) {
            State from = round.state();
            round.step();
            contraction.follow(from, round.state(), 1, lap);
        }
        OptionalDouble rate = contraction.ofCycle(closure);
        return rate.isEmpty()
                ? null
                : new Attractor(
                        Kind.CYCLE, period, lap.swing(), rate.getAsDouble(), visit(start, lap, period, closure, 1), "");
    }

    private Attractor wandering(Kind kind, double lyapunov, Lap lap) {
        boolean isMap = setting.dynamics() == Dynamics.MAP;
        return new Attractor(
                kind,
                Double.NaN,
                lap.swing(),
                lyapunov,
                visit(
                        orbit.state(),
                        lap,
                        Double.POSITIVE_INFINITY,
                        isMap ? MAX_VISITS : WANDERING_STEPS,
                        isMap ? 1 : 3),
                "");
    }

    /** Looks at each of so many steps in so many parts, up to a time. */
    private Occupancy visit(State start, Lap lap, double until, int steps, int parts) {
        Budget own = new Budget(EFFORT / 2);
        Orbit visiting = setting.orbits().apply(start, own);
        List<Occupancy.Visit> visits = new ArrayList<>();
        for (int step = 0; step < steps && (Double.isFinite(until) || own.left() > EFFORT / 3); step++) {
            double from = visiting.time();
            visiting.step();
            double length = (Math.min(until, visiting.time()) - from) / parts;
            for (int part = 0; part < parts; part++) {
                double[] values = visiting.at(from + (part + 0.5) * length).values();
                visits.add(new Occupancy.Visit(setting.shown().apply(lap.telling(values)), length));
            }
            // A switch makes a corner at the end of a step, which may be an extreme.
            visits.add(new Occupancy.Visit(
                    setting.shown()
                            .apply(lap.telling(visiting.at(Math.min(until, visiting.time()))
                                    .values())),
                    0));
        }
        return Occupancy.of(visits);
    }
}
