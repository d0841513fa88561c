package org.tussle.theory.odds;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tussle.model.Model;
import org.tussle.numerics.Vectors;
import org.tussle.reaction.Group;

/**
 * Values over the states of a chain that lies on a line or in a plane.
 *
 * @param axes the one or two classes that tell the states apart
 * @param positions for each axis, each state's density
 * @param chances for each ending, its chance from each state; NaN where the cut-off matters
 * @param meanTimes from each state to any ending, or NaN where a run may never end
 * @param quasiStationary the distribution of runs that have gone on for long, or nothing if it was not found
 */
public record StateMap(
        List<Group> axes,
        List<double[]> positions,
        List<double[]> chances,
        double[] meanTimes,
        double[] quasiStationary) {
    private static final int MAX_VARYING = 6;

    /** A state from which this share of runs pass the cut-off is too near it to be shown. */
    private static final double NEAR_CUT = 0.002;

    /** The entries that the inverse iteration may go through: a few seconds. */
    private static final double EFFORT = 1e9;

    private static final int MAX_ITERATIONS = 2000;

    /** It has converged once the distribution moves by less than this. */
    private static final double CONVERGED = 1e-7;

    static Optional<StateMap> of(Model model, Absorption solved, boolean escapes) {
        Chain chain = solved.chain;
        int[] varying = IntStream.range(0, chain.states.classes)
                .filter(c -> IntStream.range(0, chain.size())
                        .anyMatch(i -> chain.states.count(i, c) != chain.states.count(0, c)))
                .toArray();
        if (varying.length > MAX_VARYING || !solved.factors.isInRange()) {
            return Optional.empty();
        }
        Stream<int[]> pairs = Arrays.stream(varying)
                .boxed()
                .flatMap(a -> Arrays.stream(varying).filter(b -> b > a).mapToObj(b -> new int[] {a, b}));
        return Stream.concat(Arrays.stream(varying).mapToObj(c -> new int[] {c}), pairs)
                .filter(axes -> tellsApart(chain, axes))
                .findFirst()
                .map(axes -> on(axes, model, solved, escapes));
    }

    private static StateMap on(int[] axes, Model model, Absorption solved, boolean escapes) {
        Chain chain = solved.chain;
        int size = chain.size();
        double[] cut = solved.factors.gains(chain.ratesOut(way -> way >= chain.endings));
        double[] stuck = solved.factors.gains(Vectors.of(size, i -> solved.trapped.get(i) ? 1 : 0));
        double[] times = solved.factors.gains(Vectors.of(size, i -> 1));
        IntFunction<double[]> positions = c -> Vectors.of(size, i -> chain.states.count(i, c) / model.wholeSize());
        IntFunction<double[]> chances = e -> {
            double[] own = solved.factors.gains(chain.ratesOut(way -> way == e));
            return Vectors.of(size, i -> cut[i] > NEAR_CUT && !escapes ? Double.NaN : own[i]);
        };
        return new StateMap(
                Arrays.stream(axes).mapToObj(model.layout().classes()::get).toList(),
                Arrays.stream(axes).mapToObj(positions).toList(),
                IntStream.range(0, chain.endings).mapToObj(chances).toList(),
                Vectors.of(size, i -> cut[i] + stuck[i] > NEAR_CUT ? Double.NaN : times[i]),
                solved.trapped.isEmpty() && solved.lost() < NEAR_CUT ? quasiStationary(solved) : new double[0]);
    }

    private static boolean tellsApart(Chain chain, int[] axes) {
        StateSet seen = new StateSet(axes.length);
        return IntStream.range(0, chain.size())
                .allMatch(i -> seen.add(
                                Arrays.stream(axes)
                                        .map(c -> chain.states.count(i, c))
                                        .toArray(),
                                0)
                        == i);
    }

    /** Finds the distribution of long-lasting runs by inverse iteration. */
    private static double[] quasiStationary(Absorption solved) {
        double[] now = solved.chain.start;
        for (int i = 0; i < Math.min(MAX_ITERATIONS, EFFORT / (2.0 * solved.plan.entries() + 10.0 * now.length)); i++) {
            double[] times = solved.factors.occupation(now);
            double total = Arrays.stream(times).sum();
            double[] next = Vectors.of(times.length, k -> times[k] / total);
            if (Arrays.stream(Vectors.plus(next, -1, now)).map(Math::abs).sum() < CONVERGED) {
                return next;
            }
            now = next;
        }
        return new double[0];
    }
}
