package org.tussle.theory.continuation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.tussle.expression.Program;
import org.tussle.numerics.Budget;
import org.tussle.numerics.Jitter;
import org.tussle.numerics.Newton;
import org.tussle.numerics.Unsolvable;
import org.tussle.theory.equilibria.Survey;

/**
 * A prediction along a range of a parameter. A place in the range runs from {@link #FIRST} to {@link #LAST}, in
 * proportion to the parameter or, over a wide range, to its logarithm. It is for one thread.
 */
final class Family {
    /** Models are often degenerate at the very ends, where a rate or a capacity is 0. */
    private static final double INSET = 1e-8;

    static final double FIRST = 1 + INSET;
    static final double LAST = 2 - INSET;

    /** A range whose ends are this many times apart is crossed in logarithms. */
    private static final double WIDE = 20;

    private static final int REMEMBERED = 600;

    /** The steps of work in reading a scenario again, and for each step of its equations. */
    private static final long READING = 150_000;

    private static final long BUILDING = 10 * Newton.BUILDING;

    final Budget budget;
    private final DoubleFunction<Optional<Slice>> slices;
    private final double least;
    private final double most;
    private final Map<Double, Optional<Slice>> built = new LinkedHashMap<>(REMEMBERED, 0.75f, true);

    /** The steps in the equations, which are much the same at every place. */
    private int length;

    /** The variables of the first model. At a special value the fast process can have fewer, and then no branch goes on there. */
    private int variables;

    /** {@code slices} gives nothing for a value at which the model has no meaning. */
    Family(DoubleFunction<Optional<Slice>> slices, double least, double most, Budget budget) {
        this.slices = slices;
        this.least = least;
        this.most = most;
        this.budget = budget;
    }

    double value(double place) {
        return isWide() ? least * StrictMath.pow(most / least, place - 1) : least + (place - 1) * (most - least);
    }

    double place(double value) {
        return 1
                + (isWide()
                        ? StrictMath.log(value / least) / StrictMath.log(most / least)
                        : (value - least) / (most - least));
    }

    static boolean holds(double place) {
        return place >= FIRST && place <= LAST;
    }

    static double clamped(double place) {
        return Math.max(FIRST, Math.min(LAST, place));
    }

    /** Throws {@link Unsolvable} where the model has no meaning, or another form. */
    Slice at(double place) {
        return slice(place).filter(this::hasUsualForm).orElseThrow(() -> new Unsolvable("no branch goes on there"));
    }

    private Optional<Slice> slice(double place) {
        Optional<Slice> slice = built.computeIfAbsent(place, key -> {
            Optional<Slice> made = slices.apply(value(place));
            if (length == 0) {
                variables = made.map(each -> each.problem().system().size()).orElse(0);
                length = made.map(each -> new Program(each.problem().system().terms()).length())
                        .orElse(0);
            }
            budget.spend(READING + BUILDING * length);
            return made;
        });
        if (built.size() > REMEMBERED) {
            built.remove(built.keySet().iterator().next());
        }
        return slice;
    }

    /** The isolated solutions at a place, from hints in the system's variables. There are none where the model has no meaning. */
    List<Point> solutions(double place, List<double[]> hints, Survey.Depth depth) {
        try {
            return at(place).problem().solutions(hints, depth, budget.part(depth.steps())).stream()
                    .map(rest -> new Point(this, place, rest, Jitter.SIZE))
                    .toList();
        } catch (Unsolvable none) {
            return List.of();
        }
    }

    boolean hasMeaning(double place) {
        return slice(place).isPresent();
    }

    /** Whether the model has a meaning there, and the same variables as at first. */
    boolean keepsForm(double place) {
        return slice(place).filter(this::hasUsualForm).isPresent();
    }

    private boolean hasUsualForm(Slice slice) {
        return slice.problem().system().size() == variables;
    }

    private boolean isWide() {
        return least > 0 && most > WIDE * least;
    }
}
