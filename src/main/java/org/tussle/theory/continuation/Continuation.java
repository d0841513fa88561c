package org.tussle.theory.continuation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tussle.numerics.Budget;
import org.tussle.numerics.Unsolvable;
import org.tussle.numerics.Vectors;
import org.tussle.support.Numbers;
import org.tussle.support.Progress;
import org.tussle.theory.equilibria.Survey;

/**
 * Follows every branch of equilibria across a range. Branches start from a search at a few values, from the equilibria
 * that the caller knows, and from each bifurcation that is found on the way.
 */
public final class Continuation {
    /** The outermost searches are this far inside the range, since models are often degenerate at its ends. */
    private static final double NEAR_END = 1e-4;

    /** The places that are searched. The middle comes first, since models are at their least usual at the ends. */
    private static final double[] SEARCHED = {
        1.506966011250105, 1.256966011250105, 1.756966011250105, Family.FIRST + NEAR_END, Family.LAST - NEAR_END
    };

    /** A value that the caller gives is often a round one at which the model is degenerate, so its place is moved by this. */
    private static final double ASIDE = 3.819660112501051e-5;

    private static final int MAX_KNOWN = 16;
    private static final int MAX_SOLUTIONS = 100;

    /** The steps of work for one diagram: about half a minute, and several times what six classes need. */
    private static final long EFFORT = 1_500_000_000;

    /** Two bifurcations within this fraction of the range are one, if their states are within the next of their scales. */
    private static final double SAME_PLACE = 1e-7;

    private static final double SAME_STATE = 5e-3;

    /** A branch that passes this many times every size that was seen is on its way to infinity. */
    private static final double ESCAPING = 1e3;

    private final Family family;
    private final Corrector corrector;
    private final Crossings crossings;
    private final double[] ceilings;
    private final Progress progress;
    private final List<List<Point>> branches = new ArrayList<>();
    private final List<Point> lost = new ArrayList<>();

    private Continuation(Family family, List<Point> starts, Progress progress) {
        this.family = family;
        this.progress = progress;
        double[] sizes = starts.get(0).slice.problem().survey().sizes();
        double[] largest = Vectors.of(
                sizes.length,
                i -> starts.stream()
                        .mapToDouble(start -> start.state()[i])
                        .max()
                        .orElseThrow());
        corrector = new Corrector(
                family, Vectors.of(sizes.length, i -> largest[i] > 0 ? Math.min(sizes[i], largest[i]) : sizes[i]));
        ceilings = Vectors.of(sizes.length, i -> ESCAPING * Math.max(sizes[i], largest[i]));
        crossings = new Crossings(corrector);
    }

    /**
     * Draws up the diagram.
     *
     * @param slices gives the prediction at a value, or nothing where the model has no meaning
     * @param known for two or more values, equilibria with every variable of the model. The first and last bound the range.
     */
    public static Diagram of(
            DoubleFunction<Optional<Slice>> slices, NavigableMap<Double, List<double[]>> known, Progress progress) {
        Family family = new Family(slices, known.firstKey(), known.lastKey(), new Budget(EFFORT));
        long meaningful = Arrays.stream(SEARCHED).filter(family::hasMeaning).count();
        if (meaningful == 0) {
            return Diagram.none("the model has no meaning between the values given");
        }
        List<Point> starts = new ArrayList<>();
        for (double place : SEARCHED) {
            List<Point> found = family.solutions(place, List.of(), Survey.Depth.QUICK);
            if (found.size() > MAX_SOLUTIONS) {
                return Diagram.none("it has more than " + MAX_SOLUTIONS + " equilibria");
            }
            starts.addAll(found);
        }
        List<Double> values = List.copyOf(known.keySet());
        int count = Math.min(MAX_KNOWN, values.size());
        for (int k = 0; k < count; k++) {
            double value = values.get(k * (values.size() - 1) / (count - 1));
            double place = family.place(value) + (k == count - 1 ? -ASIDE : ASIDE);
            if (Family.holds(place) && family.keepsForm(place)) {
                starts.addAll(family.solutions(
                        place,
                        requireNonNull(known.get(value)).stream()
                                .limit(MAX_SOLUTIONS)
                                .map(family.at(place).own())
                                .toList(),
                        Survey.Depth.LOCAL));
            }
        }
        boolean changesForm = !Arrays.stream(SEARCHED).allMatch(family::keepsForm);
        String limit = meaningful < SEARCHED.length
                ? "the model has no meaning at some values in the range"
                : changesForm ? "its fast process changes its form within the range" : "";
        return starts.isEmpty()
                ? Diagram.none(limit)
                : new Continuation(family, starts, progress).follow(starts, limit);
    }

    private Diagram follow(List<Point> starts, String limit) {
        // The end of a branch is located more cheaply than the same crossing on the branch that it meets.
        Deque<Point> waiting = new ArrayDeque<>(starts.stream()
                .sorted(Comparator.comparingInt(start -> -start.rest.support().cardinality()))
                .toList());
        progress.extend(starts.size());
        while (!waiting.isEmpty() && !family.budget.isSpent()) {
            Point start = waiting.remove();
            int known = crossings.events.size();
            try {
                if (!isFollowed(start)) {
                    trace(start);
                }
            } catch (Unsolvable stuck) {
                lost.add(start);
            }
            crossings.events.subList(known, crossings.events.size()).forEach(event -> {
                waiting.addAll(event.offshoots());
                progress.extend(event.offshoots().size());
            });
            progress.advance(1);
        }
        Set<Point> joints = crossings.events.stream().map(Crossings.Event::at).collect(Collectors.toSet());
        return new Diagram(
                branches.stream()
                        .flatMap(branch -> Stretches.of(family, branch, joints).stream())
                        .toList(),
                bifurcations(),
                limit.isEmpty() ? limit() : limit);
    }

    private boolean isFollowed(Point start) {
        return branches.stream()
                .filter(branch -> branch.get(0).rest.support().equals(start.rest.support()))
                .anyMatch(branch -> IntStream.range(1, branch.size())
                        .anyMatch(i ->
                                (branch.get(i - 1).place - start.place) * (branch.get(i).place - start.place) <= 0
                                        && corrector.passes(branch.get(i - 1), branch.get(i), start)));
    }

    private void trace(Point start) {
        Tracer.Trace up = Tracer.from(corrector, ceilings, start, 1);
        Tracer.Trace down = up.end() == Tracer.End.CLOSED
                ? new Tracer.Trace(List.of(), Tracer.End.CLOSED, new BitSet())
                : Tracer.from(corrector, ceilings, start, -1);
        List<Point> branch = new ArrayList<>(down.points());
        Collections.reverse(branch);
        branch.add(start);
        branch.addAll(up.points());
        // At a boundary or a switch the modes mean nothing, so such an end is left out of the scan.
        int from = down.end().isEdge() ? 1 : 0;
        int to = branch.size() - (up.end().isEdge() ? 1 : 0);
        List<Point> scanned = new ArrayList<>(branch.subList(0, from));
        scanned.addAll(crossings.scan(branch.subList(from, to)));
        scanned.addAll(branch.subList(to, branch.size()));
        branches.add(scanned);
        end(down, branch.get(from), branch.get(0));
        end(up, branch.get(to - 1), branch.get(branch.size() - 1));
    }

    private void end(Tracer.Trace trace, Point near, Point last) {
        switch (trace.end()) {
            case BOUNDARY -> crossings.atBoundary(near, last, trace.gone());
            case SWITCH -> crossings.atSwitch(near, last);
            case LOST -> lost.add(last);
            case OPEN, CLOSED -> {}
        }
    }

    /** Each branch that meets at a bifurcation tells of it. */
    private List<Bifurcation> bifurcations() {
        List<Point> places = new ArrayList<>();
        List<Bifurcation> all = new ArrayList<>();
        for (Crossings.Event event : crossings.events) {
            Bifurcation found = event.bifurcation();
            if (found != null) {
                int twin = IntStream.range(0, all.size())
                        .filter(i -> isSame(places.get(i), event.at()))
                        .findFirst()
                        .orElse(-1);
                if (twin < 0) {
                    places.add(event.at());
                    all.add(found);
                } else {
                    all.set(twin, all.get(twin).and(found));
                }
            }
        }
        all.sort(Comparator.comparingDouble(Bifurcation::at));
        return all;
    }

    private boolean isSame(Point one, Point other) {
        // The mix of an absent population is no part of the state.
        UnaryOperator<double[]> seen = one.slice.problem().frame().outward();
        double[] sizes = seen.apply(corrector.usual());
        double[] first = seen.apply(one.state());
        double[] second = seen.apply(other.state());
        return Math.abs(one.place - other.place) < SAME_PLACE
                && IntStream.range(0, sizes.length)
                        .allMatch(i -> Math.abs(first[i] - second[i]) <= SAME_STATE * Math.max(first[i], sizes[i]));
    }

    private String limit() {
        if (family.budget.isSpent()) {
            return "there are too many branches to follow them all";
        }
        Predicate<Point> unnamed = point -> crossings.events.stream()
                .noneMatch(event -> event.bifurcation() != null && Math.abs(event.at().place - point.place) < ASIDE);
        Function<Point, String> value = point -> Numbers.rounded(family.value(point.place), 4);
        return crossings.unexplained.stream()
                .filter(unnamed)
                .map(point -> "an equilibrium changes its stability near " + value.apply(point)
                        + " in a way that could not be named")
                .findFirst()
                .or(() -> lost.stream()
                        .filter(point -> point.place > Family.FIRST + ASIDE && point.place < Family.LAST - ASIDE)
                        .filter(unnamed.and(Point::isValid))
                        .map(point -> "a branch of equilibria could not be followed past " + value.apply(point))
                        .findFirst())
                .orElse("");
    }
}
