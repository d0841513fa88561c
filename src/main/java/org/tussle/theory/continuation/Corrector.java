package org.tussle.theory.continuation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.tussle.numerics.Newton;
import org.tussle.numerics.Unsolvable;
import org.tussle.numerics.Vectors;
import org.tussle.theory.equilibria.Rest;

/**
 * Puts a guess back on its branch by Newton's method, with one coordinate held (Rheinboldt's local parameterization).
 * Holding an unknown in place of the parameter is what carries a branch round a fold.
 *
 * @param usual the size of each of the system's variables
 */
record Corrector(Family family, double[] usual) {
    /** The derivative by the parameter is a difference between two places at least this far apart. */
    private static final double APART = 1e-6;

    /** The place has settled once it moves by less than this. */
    private static final double SETTLED = 2e-13;

    private static final int MAX_PLACES = 8;

    /** The scale of a place, beside which a whole variable has a scale of 1. */
    private static final double PLACE_SCALE = 0.25;

    /** An unknown is held in place of the place once it moves this many times as fast. */
    private static final double PREFERENCE = 16;

    /** A variable is measured against itself, but at least against this fraction of its usual size. */
    private static final double LEAST_SCALE = 0.3;

    /** A zero of a test function is located to this fraction of the step that holds it. */
    private static final double RESOLUTION = 1e-9;

    /** Two solutions at one place that differ by less than this fraction are one. */
    private static final double SAME = 1e-6;

    private static final int MAX_TRIALS = 40;

    /** A point on a branch, and how far it lies on the way from one point to another. */
    record Found(Point point, double part) {}

    /** What counts as a move of 1 in each coordinate. */
    double[] scales(Point at) {
        int[] support = at.rest.support().stream().toArray();
        double[] unknowns = at.rest.unknowns();
        return Vectors.of(
                unknowns.length + 1,
                j -> j == unknowns.length
                        ? PLACE_SCALE
                        : Math.max(unknowns[j], LEAST_SCALE * (j < support.length ? usual[support[j]] : 1)));
    }

    double length(Point at, double[] move) {
        return Vectors.norm(move, scales(at));
    }

    /** Between two states of the system, in the same scales. */
    double distance(double[] one, double[] other) {
        return Vectors.norm(Vectors.of(
                one.length, i -> (one[i] - other[i]) / Math.max(Math.max(one[i], other[i]), LEAST_SCALE * usual[i])));
    }

    /** The coordinate to hold on a move. Branches share the models that they build at held places, so the place is preferred. */
    int lead(Point at, double[] move) {
        double[] scales = scales(at);
        int last = move.length - 1;
        return IntStream.rangeClosed(0, last)
                .boxed()
                .max(Comparator.comparingDouble(j -> Math.abs(move[j]) / scales[j] * (j == last ? PREFERENCE : 1)))
                .orElseThrow();
    }

    /** The solution on the face of {@code near} that has the guess's value in the held coordinate. */
    Optional<Point> correct(Point near, double[] guess, int held) {
        int last = guess.length - 1;
        Rest start = near.rest.at(Arrays.copyOf(guess, last));
        try {
            return held == last ? solve(start, guess[last]) : withUnknown(start, guess[last], near.place, held);
        } catch (Unsolvable none) {
            return Optional.empty();
        }
    }

    /** The point of a branch at a part of the way between two others. */
    Optional<Point> between(Point from, Point to, double part) {
        double[] move = Vectors.plus(to.coordinates(), -1, from.coordinates());
        return correct(from, Vectors.plus(from.coordinates(), part, move), lead(from, move));
    }

    /** The point of a branch at a place between those of two others. */
    Optional<Point> atPlace(Point from, Point to, double place) {
        double part = from.place == to.place ? 0 : (place - from.place) / (to.place - from.place);
        double[] move = Vectors.plus(to.rest.unknowns(), -1, from.rest.unknowns());
        return solve(from.rest.at(Vectors.plus(from.rest.unknowns(), part, move)), place);
    }

    /** Whether the branch between two of its points goes through a third, whose place lies between theirs. */
    boolean passes(Point from, Point to, Point point) {
        return atPlace(from, to, point.place)
                .filter(found -> Vectors.relativeDistance(found.state(), point.state()) < SAME)
                .isPresent();
    }

    /**
     * Where a test function that differs in sign at two points is 0, by false position with the Illinois rule. At a
     * jump, that is where the search closes in. There is nothing if the function has a pole, or no value on the way.
     */
    Optional<Found> zero(Point from, Point to, ToDoubleFunction<Point> test, Predicate<Point> isZero) {
        double[] parts = {0, 1};
        double[] values = {test.applyAsDouble(from), test.applyAsDouble(to)};
        double largest = Vectors.norm(values);
        Found found = null;
        for (int trial = 0, moved = -1; trial < MAX_TRIALS && parts[1] - parts[0] > RESOLUTION; trial++) {
            double part = parts[0] + (parts[1] - parts[0]) * values[0] / (values[0] - values[1]);
            Optional<Point> point = between(from, to, part);
            double value = point.map(test::applyAsDouble).orElse(Double.NaN);
            if (!(Math.abs(value) < 4 * largest)) {
                // At the very zero the equations are singular, and may give nothing.
                return Optional.ofNullable(found).filter(last -> Math.abs(last.part() - part) < Math.sqrt(RESOLUTION));
            }
            found = new Found(point.orElseThrow(), part);
            if (isZero.test(found.point()) || Math.abs(value) < RESOLUTION * largest) {
                break;
            }
            int side = value > 0 == values[0] > 0 ? 0 : 1;
            values[1 - side] /= side == moved ? 2 : 1;
            values[side] = value;
            parts[side] = part;
            moved = side;
        }
        return Optional.ofNullable(found);
    }

    /** The solution at a place that Newton's method reaches from a start. */
    Optional<Point> solve(Rest start, double place) {
        try {
            return Optional.ofNullable(
                            family.at(place).problem().equations(start).solve(start.unknowns(), family.budget))
                    .map(root -> new Point(family, place, start.at(root.point()), root.error()));
        } catch (Unsolvable none) {
            return Optional.empty();
        }
    }

    /** A model is built for one value of the parameter. So this solves on a line between two models, and repeats from there. */
    private Optional<Point> withUnknown(Rest start, double guessed, double known, int held) {
        double[] unknowns = start.unknowns();
        double place = Family.clamped(guessed);
        double other = Math.abs(place - known) >= APART ? known : place + Math.copySign(APART, 1.5 - place);
        for (int round = 0; round < MAX_PLACES; round++) {
            Newton line = Newton.between(
                    family.at(place).problem().equations(start),
                    place,
                    family.at(other).problem().equations(start),
                    other,
                    held,
                    start.unknowns()[held]);
            double[] root = line.iterate(Vectors.join(unknowns, place), family.budget);
            if (root == null || !Family.holds(root[unknowns.length])) {
                return Optional.empty();
            }
            double next = root[unknowns.length];
            unknowns = Arrays.copyOf(root, unknowns.length);
            if (Math.abs(next - place) < SETTLED) {
                Newton.Root checked = line.check(root, family.budget);
                return checked == null
                        ? Optional.empty()
                        : Optional.of(new Point(family, place, start.at(unknowns), checked.error()));
            }
            other = Math.abs(next - place) >= APART ? place : other;
            place = next;
        }
        return Optional.empty();
    }
}
