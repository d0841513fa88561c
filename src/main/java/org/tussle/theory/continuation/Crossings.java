package org.tussle.theory.continuation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tussle.numerics.Vectors;
import org.tussle.theory.continuation.Bifurcation.Kind;
import org.tussle.theory.equations.Dynamics;
import org.tussle.theory.equilibria.Mode;
import org.tussle.theory.equilibria.Survey;

/**
 * Finds the bifurcations on one branch. A mode's growth must be beyond its error on both sides, and pass through 0
 * between them; the kind then comes from the eigenvalue there, and from the branches that meet.
 */
final class Crossings {
    /** An invader is looked for from this fraction of its usual size. */
    private static final double NEWCOMER = 1e-5;

    /**
     * A bifurcation, and the solutions just beside it from which other branches may lead.
     *
     * @param bifurcation null if it concerns no equilibrium of the prediction, or could not be named
     */
    record Event(Point at, @Nullable Bifurcation bifurcation, List<Point> offshoots) {}

    /** The sides of a crossing are looked at this fraction of its step away. */
    private static final double SIDE = 2e-3;

    /** At a crossing the growth is below this fraction of that on its sides, which at a jump it is not. */
    private static final double CONTINUOUS = 0.1;

    /** Other branches are looked for this far along the range. */
    private static final double BESIDE = 1e-5;

    /** They are looked for from this fraction of a variable away, and count as meeting within twice that. */
    private static final double REACH = 0.05;

    /** A line of equilibria keeps its place to within this. */
    private static final double UPRIGHT = 1e-9;

    /** At a known place, a growth below this fraction of that at the ends of its step is 0. */
    private static final double KNOWN = 1e-7;

    /** The most invaders that are also tried one by one. */
    private static final int MAX_SINGLES = 6;

    final List<Event> events = new ArrayList<>();

    /** The valid points at which stability changes in a way that could not be named. */
    final List<Point> unexplained = new ArrayList<>();

    private final Corrector corrector;
    private final Family family;

    Crossings(Corrector corrector) {
        this.corrector = corrector;
        family = corrector.family();
    }

    /** The branch with the points of its crossings, and their sides, put in. */
    List<Point> scan(List<Point> branch) {
        List<Point> all = new ArrayList<>(branch.subList(0, 1));
        for (int i = 1; i < branch.size(); i++) {
            // A point that falls on a crossing has no sign there, so the step goes on to the next.
            Point from = all.get(all.size() - 1);
            boolean onCrossing =
                    i + 1 < branch.size() && hasNoSignOf(branch.get(i), from.crossingsTo(branch.get(i + 1)));
            if (!onCrossing) {
                split(from, branch.get(i), all);
            }
        }
        return all;
    }

    /** At the end of a branch whose variables run out, if an equilibrium without them goes on from there. */
    void atBoundary(Point near, Point end, BitSet gone) {
        double[] state = end.state();
        gone.stream().forEach(i -> state[i] = 0);
        double[] shown = end.slice.shown().apply(state);
        // It is solved for directly, since it may be one of a line of equilibria, which a search leaves out.

        boolean crosses = DoubleStream.of(end.place - BESIDE, end.place + BESIDE)
                .filter(Family::holds)
                .allMatch(place -> corrector
                        .solve(end.rest.without(gone), place)
                        .filter(each -> meets(each, end))
                        .isPresent());
        // In an aggregated model, only the mix of an absent population may have changed.
        boolean shows = !Vectors.positive(shown).equals(Vectors.positive(end.shown()));
        events.add(new Event(
                end,
                crosses && shows && near.isValid()
                        ? named(Kind.TRANSCRITICAL, end, shown, false, near, near, new BitSet())
                        : null,
                beside(end, List.of(state))));
    }

    /** At the end of a branch on a switch, if the equations or their derivatives jump there. */
    void atSwitch(Point near, Point end) {
        boolean jumps = near.isValid()
                && (end.linearization().isOnSwitch() || near.linearization().isOnSwitch());
        events.add(new Event(
                end,
                jumps ? named(Kind.BORDER, end, end.shown(), false, near, near, new BitSet()) : null,
                beside(end, List.of(end.state()))));
    }

    private static boolean hasNoSignOf(Point point, List<Point.Key> keys) {
        return keys.stream().anyMatch(key -> point.sign(key) == 0);
    }

    /** Adds the points after {@code from}, up to {@code to}. */
    private void split(Point from, Point to, List<Point> all) {
        for (Point.Key key : from.crossingsTo(to)) {
            Optional<Corrector.Found> zero = known(from, to, key).or(() -> zero(from, to, key));
            if (zero.isEmpty() || family.budget.isSpent()) {
                continue;
            }
            Point at = zero.get().point();
            Point early = side(from, to, zero.get(), -1, key);
            Point late = side(from, to, zero.get(), 1, key);
            for (Point.Key each : early.crossingsTo(late)) {
                boolean twin = at.modes().containsKey(each)
                        && requireNonNull(at.modes().get(each)).eigenvalue().getImaginary() < 0;
                if (!twin) {
                    (each.equals(key)
                                    ? Optional.of(at)
                                    : zero(early, late, each).map(Corrector.Found::point))
                            .ifPresent(point -> crossing(early, point, late, each));
                }
            }
            if (!early.equals(from)) {
                split(from, early, all);
            }
            all.addAll(List.of(at, late));
            if (!late.equals(to)) {
                split(late, to, all);
            }
            return;
        }
        if (from.isValid()
                && to.isValid()
                && from.crossingsTo(to).stream().anyMatch(key -> !key.fast())
                && from.isStable() != to.isStable()) {
            unexplained.add(from);
        }
        all.add(to);
    }

    private Optional<Corrector.Found> zero(Point from, Point to, Point.Key key) {
        return corrector.zero(from, to, point -> point.growth(key), point -> point.sign(key) == 0);
    }

    /** The crossing, if it is at the place of one that was found on another branch. */
    private Optional<Corrector.Found> known(Point from, Point to, Point.Key key) {
        double least = KNOWN * Math.min(Math.abs(from.growth(key)), Math.abs(to.growth(key)));
        return events.stream()
                .map(Event::at)
                .filter(at -> (from.place - at.place) * (to.place - at.place) < 0
                        && at.rest.support().intersects(key.invaders()))
                .flatMap(at -> corrector.atPlace(from, to, at.place).stream())
                .filter(point -> Math.abs(point.growth(key)) < least)
                .map(point -> new Corrector.Found(point, (point.place - from.place) / (to.place - from.place)))
                .findFirst();
    }

    /** A point just before a crossing or just after it, or else that end of the step. Its sign is as clear as the end's. */
    private Point side(Point from, Point to, Corrector.Found zero, int way, Point.Key key) {
        Point end = way < 0 ? from : to;
        Predicate<Point> clear = point -> point.sign(key) == end.sign(key);
        double place = zero.point().place + Math.copySign(BESIDE, end.place - zero.point().place);
        double part = zero.part() + way * SIDE;
        // The models at those places are needed anyway, but near a fold a place does not fix a point.
        boolean byPlace = !key.invaders().isEmpty() && (from.place - place) * (to.place - place) < 0;
        return (byPlace ? corrector.atPlace(from, to, place).filter(clear) : Optional.<Point>empty())
                .or(() ->
                        part > 0 && part < 1 ? corrector.between(from, to, part).filter(clear) : Optional.empty())
                .orElse(end);
    }

    private void crossing(Point early, Point at, Point late, Point.Key key) {
        Mode mode = requireNonNull(at.modes().get(key));
        boolean smooth = mode.sign() == 0
                || Math.abs(mode.growth())
                        < CONTINUOUS * Math.min(Math.abs(early.growth(key)), Math.abs(late.growth(key)));
        List<Point> others = List.of();
        Kind kind = null;
        if (!smooth) {
            kind = at.linearization().isOnSwitch() ? Kind.BORDER : null;
        } else if (Math.abs(mode.eigenvalue().getImaginary()) > mode.error()) {
            kind = at.slice.problem().system().dynamics() == Dynamics.MAP ? Kind.NEIMARK_SACKER : Kind.HOPF;
        } else if (mode.eigenvalue().getReal() < -0.5) {
            kind = at.slice.problem().system().dynamics() == Dynamics.MAP ? Kind.FLIP : null;
        }
        if (smooth && kind == null) {
            if (!key.invaders().isEmpty()) {
                kind = Kind.TRANSCRITICAL;
                others = beside(at, invasions(at, key.invaders()));
            } else if ((at.place - early.place) * (late.place - at.place) < 0) {
                kind = Kind.FOLD;
            } else {
                List<double[]> pushes = pushes(at, early.crossingsTo(late).size());
                others = beside(at, pushes);
                kind = branching(at, others, pushes, key.fast());
            }
        }
        boolean valid = early.isValid() || late.isValid();
        if (valid && kind == null) {
            unexplained.add(at);
        }
        events.add(new Event(
                at,
                valid && kind != null
                        ? named(kind, at, at.shown(), key.fast(), early, late, arrivals(at, key.invaders()))
                        : null,
                others));
    }

    /** Where a real mode crosses and the branch goes on, the other branches tell the kind. */
    private @Nullable Kind branching(Point at, List<Point> others, List<double[]> pushes, boolean fast) {
        long[] counts = IntStream.of(-1, 1)
                .mapToLong(side -> others.stream()
                        .filter(other -> side * (other.place - at.place) > 0
                                && other.rest.support().equals(at.rest.support())
                                && meets(other, at))
                        .count())
                .sorted()
                .toArray();
        if (counts[0] <= 1 && counts[1] >= 3) {
            return Kind.PITCHFORK;
        }
        if (counts[0] >= 2 || pushes.stream().skip(1).limit(2).anyMatch(push -> isOnLine(at, push))) {
            return Kind.TRANSCRITICAL;
        }
        // The equilibrium goes on, but the fast process's rest points turn back there.
        return fast && counts[1] == 1 ? Kind.FOLD : null;
    }

    /** Whether a whole line of equilibria crosses the branch at this one value of the parameter. */
    private boolean isOnLine(Point at, double[] push) {
        double[] guess = at.coordinates();
        int[] support = at.rest.support().stream().toArray();
        IntStream.range(0, support.length).forEach(j -> guess[j] = push[support[j]]);
        return corrector
                .correct(at, guess, corrector.lead(at, Vectors.plus(guess, -1, at.coordinates())))
                .filter(other -> Math.abs(other.place - at.place) < UPRIGHT)
                .isPresent();
    }

    /** The state, and the same moved each way along the directions in which the equations hardly change. */
    private List<double[]> pushes(Point at, int directions) {
        double[] unknowns = at.rest.unknowns();
        List<double[]> soft = new ArrayList<>(
                at.slice.problem().equations(at.rest).softest(unknowns, Math.min(2, directions), family.budget));
        if (soft.size() == 2) {
            soft.addAll(List.of(Vectors.plus(soft.get(0), 1, soft.get(1)), Vectors.plus(soft.get(0), -1, soft.get(1))));
        }
        return Stream.concat(
                        Stream.of(at.state()),
                        soft.stream()
                                .flatMap(way -> DoubleStream.of(REACH, -REACH)
                                        .mapToObj(part -> at.rest
                                                .at(Vectors.of(unknowns.length, j -> unknowns[j] * (1 + part * way[j])))
                                                .state(at.state().length))))
                .toList();
    }

    /** The state with a few of all the invaders, and of each alone. */
    private static List<double[]> invasions(Point at, BitSet invaders) {
        double[] state = at.state();
        double[] sizes = at.slice.problem().survey().sizes();
        return Stream.concat(
                        Stream.of(invaders),
                        invaders.stream()
                                .limit(MAX_SINGLES)
                                .mapToObj(one -> Vectors.where(state.length, i -> i == one)))
                .distinct()
                .map(some -> Vectors.of(state.length, i -> some.get(i) ? NEWCOMER * sizes[i] : state[i]))
                .toList();
    }

    /** The model's variables that some of the system's invaders bring. */
    private static BitSet arrivals(Point at, BitSet invaders) {
        BitSet arriving =
                Vectors.positive(at.slice.shown().apply(invasions(at, invaders).get(0)));
        arriving.andNot(Vectors.positive(at.shown()));
        return arriving;
    }

    /** The solutions near some states, a little way to each side of a point. */
    private List<Point> beside(Point at, List<double[]> hints) {
        return DoubleStream.of(at.place - BESIDE, at.place + BESIDE)
                .filter(Family::holds)
                .boxed()
                .flatMap(place -> family.solutions(place, hints, Survey.Depth.LOCAL).stream())
                .toList();
    }

    private boolean meets(Point one, Point other) {
        return corrector.distance(one.state(), other.state()) < 2 * REACH;
    }

    private Bifurcation named(
            Kind kind, Point at, double[] shown, boolean fast, Point early, Point late, BitSet invaders) {
        IntPredicate stable = side ->
                Stream.of(early, late).anyMatch(point -> side * (point.place - at.place) > 0 && point.isStable());
        return new Bifurcation(
                kind,
                family.value(at.place),
                shown,
                fast,
                stable.test(-1),
                stable.test(1),
                early.isStable() || late.isStable(),
                invaders);
    }
}
