package org.tussle.theory.odds;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.tussle.numerics.Budget;
import org.tussle.numerics.GthElimination;
import org.tussle.numerics.Lu;
import org.tussle.numerics.Matrices;
import org.tussle.numerics.Vectors;

/**
 * The chance of having gone by each way at a time, for a chain too large or too stiff for {@link Uniformization}. After k
 * backward Euler steps, which need one factorisation and no subtraction, it is the chance by a time with a gamma
 * distribution. A combination of several k then cancels that distribution's moments.
 *
 * @param errors what the highest moments changed, which is an estimate and not a bound
 * @param ceilings true upper bounds
 * @param course the chances after each step, up to the time
 */
record ImplicitSteps(double[] chances, double[] errors, double[] ceilings, List<double[]> course) {
    private static final List<Integer> STEPS = List.of(64, 256, 1024, 4096);

    /** So many values of k on each side are combined, about a standard deviation apart. */
    private static final int SIDE = 6;

    private static final double SPACING = 0.75;

    /** More steps are tried until each chance is known to this fraction of itself. */
    private static final double ENOUGH = 1e-6;

    /** The random time is past its mean with a chance of at least this. */
    private static final double LATE = 0.48;

    static ImplicitSteps of(Chain chain, GthElimination plan, double time, Budget budget) {
        ImplicitSteps found = with(STEPS.get(0), chain, plan, time, budget);
        for (int steps : STEPS.subList(1, STEPS.size())) {
            if (found.isPrecise(chain.endings)
                    || (double) budget.left() < plan.operations() + steps * perStep(chain, plan)) {
                break;
            }
            found = with(steps, chain, plan, time, budget);
        }
        return found;
    }

    private boolean isPrecise(int endings) {
        return IntStream.range(0, endings).allMatch(way -> errors[way] <= ENOUGH * chances[way]);
    }

    private static ImplicitSteps with(int steps, Chain chain, GthElimination plan, double time, Budget budget) {
        double rate = steps / time;
        int apart = (int) (SPACING * Math.sqrt(steps));
        GthElimination.Factors factors = plan.factor(Vectors.of(chain.size(), i -> chain.exits[i] + rate), budget);
        List<double[]> course = new ArrayList<>(List.of(chain.goneAtStart));
        double[] state = chain.start;
        for (int step = 0; step < steps + SIDE * apart; step++) {
            state = factors.occupation(state);
            course.add(Vectors.plus(course.get(step), 1, chain.outflow(state)));
            for (int i = 0; i < state.length; i++) {
                state[i] *= rate;
            }
            budget.spend((long) perStep(chain, plan));
        }
        double[] best = combined(course, steps, apart, SIDE);
        double[] rougher = combined(course, steps, apart, SIDE - 1);
        // Two orders in a row can agree by accident.
        double[] roughest = combined(course, steps, apart, SIDE - 2);
        return new ImplicitSteps(
                best,
                Vectors.of(
                        best.length,
                        way -> 2
                                * Math.max(Math.abs(best[way] - rougher[way]), Math.abs(rougher[way] - roughest[way]))),
                Vectors.of(best.length, way -> Math.min(1, course.get(steps)[way] / LATE)),
                course.subList(0, steps + 1));
    }

    private static double[] combined(List<double[]> course, int steps, int apart, int side) {
        int count = 2 * side + 1;
        double[][] moments = IntStream.rangeClosed(-side, side)
                .mapToObj(j -> moments(steps + j * apart, steps, count))
                .toArray(double[][]::new);
        double[] weights =
                Lu.of(Matrices.of(count, count, (m, j) -> moments[j][m])).solve(Vectors.of(count, m -> m == 0 ? 1 : 0));
        double[] middle = course.get(steps);
        double[] sum = middle;
        for (int j = 0; j < count; j++) {
            sum = Vectors.plus(sum, weights[j], Vectors.plus(course.get(steps + (j - side) * apart), -1, middle));
        }
        return sum;
    }

    /** Of the time after k steps, measured from the wanted time in standard deviations, each over its order's factorial. */
    private static double[] moments(int k, int steps, int count) {
        double[] moments = new double[count];
        moments[0] = 1;
        for (int m = 1; m < count; m++) {
            for (int r = 1; r <= m; r++) {
                moments[m] += (r == 1 ? k - steps : k) * StrictMath.pow(steps, -r / 2.0) * moments[m - r] / m;
            }
        }
        return moments;
    }

    private static double perStep(Chain chain, GthElimination plan) {
        return 3.0 * plan.entries() + 20.0 * chain.size();
    }
}
