package org.tussle.theory.attractors;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.tussle.expression.Forcing;
import org.tussle.numerics.Budget;
import org.tussle.numerics.Vectors;
import org.tussle.support.Numbers;
import org.tussle.theory.equations.State;
import org.tussle.theory.orbit.MapIterator;
import org.tussle.theory.orbit.Orbit;

/**
 * Where a prediction goes under forcing that never ends. With a period, the state is looked at once in each, and the
 * attractor of that stroboscopic map is searched for like any other map's. Without one, an orbit that draws its
 * neighbours in is on a torus.
 */
public final class ForcedSearch {
    /** One step of the map costs a whole period of the flow, so the search is allowed this many times its usual work. */
    private static final long GENEROSITY = 12;

    /** The steps of work for each of the other parts: a few seconds. */
    private static final long EFFORT = 1_500_000_000;

    /** An attractor that never repeats is measured over this many periods. */
    private static final int WANDERING_PERIODS = 300;

    /** A period has at least this many looks, and a companion orbit is put back this often in it. */
    private static final int PARTS = 16;

    private static final int VISITS = 12_000;
    private static final int EXPONENT_PERIODS = 40;

    /** Values within this fraction of their size are the same. */
    private static final double SAME = 1e-7;

    /** Forcing holds runs to one phase if a gap between two shrinks by more than this share in each period. */
    private static final double LEAST_PULL = 1e-7;

    /** On a torus that attracts, a gap shrinks by at least this many e-folds while it is measured. */
    private static final double DRAWN_IN = 6;

    /** Two stretches whose ranges differ by less than this fraction are on one attractor. */
    private static final double STEADY = 0.02;

    /** A wave's square, for one, repeats in a part of its period. Parts down to this one are tried. */
    private static final int MAX_DIVISOR = 12;

    /** Starts an orbit at a time. */
    public interface Starter {
        Orbit from(State state, double time, Budget budget);
    }

    private final Setting setting;
    private final Starter orbits;
    private final double origin;
    private final boolean discrete;

    /** The state at which the last stroboscopic step ended. */
    private State latest;

    private ForcedSearch(Setting setting, Starter orbits, double origin, State start) {
        this.setting = setting;
        this.orbits = orbits;
        this.origin = origin;
        latest = start;
        discrete = setting.isMap();
    }

    /** {@code start} is the state at the time from which the forcing is periodic. */
    public static Attractor from(Setting setting, Starter orbits, Forcing forcing, State start) {
        ForcedSearch search = new ForcedSearch(setting, orbits, forcing.from(), start);
        OptionalDouble period = forcing.commonPeriod(search.discrete);
        return period.isPresent()
                ? search.periodic(period.getAsDouble())
                : search.quasiperiodic(forcing.longestPeriod());
    }

    private Attractor periodic(double period) {
        List<MapIterator.Stage> strobe = List.of((state, budget) -> strobe(state, period, budget));
        Setting map = setting.asMap((state, budget) -> new MapIterator(strobe, state, 0, new Orbit.Effort(0, budget)));
        Attractor strobed = AttractorSearch.from(map, latest);
        return switch (strobed.kind()) {
            case POINT -> cycle(period, period);
            case CYCLE -> cycle(strobed.period() * period, period);
            case TORUS, CHAOS -> {
                Occupancy occupancy = visit(latest, origin, WANDERING_PERIODS * period, period);
                yield new Attractor(strobed.kind(), Double.NaN, period, strobed.lyapunov() / period, occupancy, "");
            }
            case HETEROCLINIC -> setting.unknown("its swings grow ever deeper");
            case UNBOUNDED, UNKNOWN -> strobed;
        };
    }

    private State strobe(State state, double period, Budget budget) {
        Budget own = new Budget(EFFORT);
        latest = orbits.from(state, origin, own).at(origin + period);
        budget.spend((EFFORT - own.left()) / GENEROSITY);
        return latest;
    }

    private Attractor cycle(double repeat, double forcingPeriod) {
        Occupancy occupancy = visit(latest, origin, repeat, forcingPeriod);
        OptionalDouble rate = exponent(
                        repeat, repeat * Math.ceil(EXPONENT_PERIODS * forcingPeriod / repeat), forcingPeriod)
                .ofCycle(intervals(repeat, forcingPeriod));
        if (rate.isEmpty()) {
            return setting.unknown("it repeats itself, but the least disturbance would lead it away");
        }
        double exponent = rate.getAsDouble();
        if (isFlat(occupancy)) {
            return Attractor.point(Numbers.significant(exponent, 3), occupancy.mean());
        }
        double period = repeat
                / IntStream.iterate(MAX_DIVISOR, d -> d - 1)
                        .filter(d -> d == 1 || repeatsAfter(repeat / d, repeat))
                        .findFirst()
                        .orElseThrow();
        boolean entrained = repeat == forcingPeriod && exponent < -LEAST_PULL / period;
        double swing = Math.min(period, forcingPeriod);
        return new Attractor(Attractor.Kind.CYCLE, period, swing, exponent, occupancy, "", entrained);
    }

    private Attractor quasiperiodic(double longest) {
        double span = Math.ceil(WANDERING_PERIODS * longest);
        State settled = orbits.from(latest, origin, new Budget(EFFORT)).at(origin + span);
        Occupancy first = visit(settled, origin + span, span, longest);
        Occupancy second = visit(
                orbits.from(settled, origin + span, new Budget(EFFORT)).at(origin + 2 * span),
                origin + 2 * span,
                span,
                longest);
        double exponent = exponent(Double.POSITIVE_INFINITY, span, longest).settled(1);
        boolean steady = IntStream.range(0, second.max().length)
                .noneMatch(v -> Math.abs(first.min()[v] - second.min()[v]) + Math.abs(first.max()[v] - second.max()[v])
                        > STEADY * (second.max()[v] - second.min()[v]) + SAME * Math.abs(second.max()[v]));
        if (!steady || !(exponent * span < -DRAWN_IN)) {
            return setting.unknown(
                    "its forcing has no common period, and it had not settled when the work allowed ran out");
        }
        return isFlat(second)
                ? Attractor.point(Numbers.significant(exponent, 3), second.mean())
                : new Attractor(Attractor.Kind.TORUS, Double.NaN, longest, exponent, second, "", true);
    }

    private static boolean isFlat(Occupancy occupancy) {
        return IntStream.range(0, occupancy.max().length)
                .noneMatch(v -> occupancy.max()[v] - occupancy.min()[v]
                        > SAME * Math.abs(occupancy.max()[v]));
    }

    private boolean repeatsAfter(double shift, double repeat) {
        if (discrete && shift != Math.rint(shift)) {
            return false;
        }
        Orbit early = orbits.from(latest, origin, new Budget(EFFORT));
        Orbit late = orbits.from(latest, origin, new Budget(EFFORT));
        // A prime number of looks cannot all fall on one phase of a shorter period.
        int looks = discrete ? (int) repeat : 37;
        return IntStream.range(0, looks).allMatch(look -> {
            double time = origin + (discrete ? look : (look + 0.5) * repeat / looks);
            double[] first = setting.cleaned(early.at(time).values());
            return Vectors.relativeDistance(
                            first, setting.cleaned(late.at(time + shift).values()))
                    < SAME;
        });
    }

    /** The intervals after which a companion orbit is put back, in a time. */
    private int intervals(double time, double period) {
        return (int) Math.round(discrete ? time : time / period * PARTS);
    }

    /** Follows a companion orbit over a span. The time goes round after {@code repeat}. */
    private LyapunovExponent exponent(double repeat, double span, double period) {
        Budget budget = new Budget(EFFORT);
        LyapunovExponent exponent = new LyapunovExponent(setting);
        double part = discrete ? 1 : period / PARTS;
        long round = Math.round(repeat / part);
        State state = latest;
        for (long i = 0; i < Math.round(span / part); i++) {
            double now = origin + (double) (i % round) * part;
            UnaryOperator<State> across =
                    start -> orbits.from(start, now, budget).at(now + part);
            State next = across.apply(state);
            exponent.follow(state, next, part, new Lap(setting, next, null), across);
            state = next;
        }
        return exponent;
    }

    private Occupancy visit(State start, double from, double span, double period) {
        Orbit orbit = orbits.from(start, from, new Budget(EFFORT));
        List<Occupancy.Visit> visits = new ArrayList<>();
        double longest = discrete ? 1 : Math.min(period / PARTS, span / VISITS);
        for (double time = from; time < from + span; ) {
            orbit.step();
            double end = Math.min(from + span, orbit.time());
            int parts = (int) Math.ceil((end - time) / longest);
            for (int part = 0; part < parts; part++) {
                visits.add(look(orbit, time + (part + 0.5) * (end - time) / parts, (end - time) / parts));
            }
            // A switch makes a corner at the end of a step, which may be an extreme.
            visits.add(look(orbit, end, 0));
            time = end;
        }
        return Occupancy.of(visits);
    }

    private Occupancy.Visit look(Orbit orbit, double time, double weight) {
        return new Occupancy.Visit(setting.seen(orbit.at(time).values()), weight);
    }
}
