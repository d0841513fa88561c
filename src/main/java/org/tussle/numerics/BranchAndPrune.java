package org.tussle.numerics;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tussle.expression.Intervals;
import org.tussle.expression.Program;
import org.tussle.expression.Term;

/**
 * Encloses every positive root of a system. A box is dropped if interval bounds keep an equation from 0, shrunk by the
 * interval Newton method (Hansen and Sengupta, BIT 21, 1981), and otherwise cut in two.
 */
public final class BranchAndPrune {
    /** The boxes start this many times above each unknown's usual size. */
    private static final double REACH = 1e30;

    /** A box narrower than this fraction of its values is left to Newton's method. */
    private static final double NARROW = 1e-7;

    /** Bounds within this factor of their own rounding error cannot be improved by cutting. */
    private static final double NOISE = 4;

    /** Off the middle, so that a root at a round number does not lie on a cut. */
    private static final double CUT = 0.4871;

    /** A box that shrinks to this fraction of a side is shrunk again before it is cut. */
    private static final double PROGRESS = 0.5;

    /** Covers the rounding of the linear algebra, which is not done in intervals. */
    private static final double SLACK = 1e-14;

    /** An interval step costs about as much as this many plain ones. */
    private static final int COST = 3;

    private record Box(double[] low, double[] high) {}

    private final Newton system;
    private final int n;
    private final double[] sizes;
    private final Intervals residuals;
    private final Intervals conditions;
    private final Program conditionProgram;
    private final Deque<Box> open = new ArrayDeque<>();
    private @Nullable Intervals slopes;

    /**
     * Prepares a search.
     *
     * @param conditions terms that must not be negative at a root
     * @param sizes each unknown's usual size, near which cuts are finest
     * @param ceilings the most that each can be
     */
    public BranchAndPrune(Newton system, List<Term> conditions, double[] sizes, double[] ceilings) {
        this.system = system;
        this.sizes = sizes;
        n = system.unknowns;
        residuals = new Intervals(system.residuals);
        conditionProgram = new Program(conditions);
        this.conditions = new Intervals(conditionProgram);
        open.add(new Box(
                Vectors.of(n, i -> Newton.MIN_VALUE),
                Vectors.of(n, i -> Math.min(ceilings[i] * (1 + NARROW), REACH * sizes[i]))));
    }

    /** Works until the budget is spent, giving a point of each box that may hold a root. Returns whether none is left. */
    public boolean search(Budget budget, Consumer<double[]> candidates) {
        while (!open.isEmpty()) {
            examine(open.remove(), budget, candidates);
            if (budget.isSpent()) {
                break;
            }
        }
        return open.isEmpty();
    }

    /** Points of at most so many of the boxes that are left, spread over them. */
    public List<double[]> leftovers(int most) {
        List<Box> boxes = List.copyOf(open);
        int count = Math.min(most, boxes.size());
        return IntStream.range(0, count)
                .mapToObj(k -> centre(boxes.get((int) ((long) k * boxes.size() / count))))
                .toList();
    }

    /** Whether the equations are linear, so that their roots form one piece. */
    public boolean isLinear() {
        return system.jacobian().isWrittenOut() && system.jacobian().program().isConstant();
    }

    private void examine(Box box, Budget budget, Consumer<double[]> candidates) {
        int rows = system.residuals.width();
        budget.spend(COST * (long) (system.residuals.length() + conditionProgram.length()) + 50);
        residuals.over(box.low(), box.high());
        conditions.over(box.low(), box.high());
        if (IntStream.range(0, rows).anyMatch(r -> !(residuals.low(r) <= 0 && residuals.high(r) >= 0))
                || IntStream.range(0, conditionProgram.width()).anyMatch(r -> conditions.high(r) < 0)) {
            return;
        }
        double[] spread = Vectors.of(rows, r -> residuals.high(r) - residuals.low(r));
        double[] centre = centre(box);
        residuals.over(centre, centre);
        if (Vectors.relativeDistance(box.low(), box.high()) < NARROW
                || (rows > 0
                        && IntStream.range(0, rows)
                                .allMatch(r -> spread[r] <= NOISE * (residuals.high(r) - residuals.low(r))
                                        && Double.isFinite(spread[r])))) {
            candidates.accept(centre);
            return;
        }
        if (!system.jacobian().isWrittenOut()) {
            cut(box, Vectors.of(n, j -> 1));
            return;
        }
        if (slopes == null) {
            budget.spend(Newton.BUILDING * system.jacobian().program().length() / 2);
            slopes = new Intervals(system.jacobian().program());
        }
        budget.spend(COST * (system.residuals.length() + system.jacobian().cost() + (long) n * n * (n + 10)));
        Intervals bounds = slopes.over(box.low(), box.high());
        double[][] middle = Matrices.of(rows, n, (i, j) -> bounds.low(i * n + j) / 2 + bounds.high(i * n + j) / 2);
        double[][] radius = Matrices.of(rows, n, (i, j) -> (bounds.high(i * n + j) - bounds.low(i * n + j)) / 2);
        Box shrunk = rows == n && Double.isFinite(Matrices.norm(radius)) ? shrink(box, centre, middle, radius) : box;
        if (shrunk == null) {
            return;
        }
        if (IntStream.range(0, n)
                .anyMatch(j -> span(shrunk, j) < PROGRESS * span(box, j) && span(box, j) > NARROW / 10)) {
            open.addFirst(shrunk);
        } else {
            cut(shrunk, influence(shrunk, middle, radius));
        }
    }

    /** One sweep of Gauss and Seidel on the preconditioned mean-value form. Returns null if no root is left. */
    private @Nullable Box shrink(Box box, double[] centre, double[][] middle, double[][] radius) {
        double[][] inverse = Lu.of(middle).inverse();
        if (!Double.isFinite(Matrices.norm(inverse))) {
            return box;
        }
        double[] low = box.low().clone();
        double[] high = box.high().clone();
        for (int i = 0; i < n; i++) {
            double value = 0;
            double doubt = 0;
            double[] slope = new double[n];
            double[] slopeDoubt = new double[n];
            for (int k = 0; k < n; k++) {
                double weight = inverse[i][k];
                value += weight * (residuals.low(k) + residuals.high(k)) / 2;
                doubt += Math.abs(weight)
                        * ((residuals.high(k) - residuals.low(k)) / 2 + SLACK * Math.abs(residuals.high(k)));
                for (int j = 0; j < n; j++) {
                    slope[j] += weight * middle[k][j];
                    slopeDoubt[j] += Math.abs(weight) * (radius[k][j] + SLACK * Math.abs(middle[k][j]));
                }
            }
            for (int j = 0; j < n; j++) {
                doubt += j == i
                        ? 0
                        : (Math.abs(slope[j]) + slopeDoubt[j])
                                * Math.max(Math.abs(high[j] - centre[j]), Math.abs(centre[j] - low[j]));
            }
            double least = slope[i] - slopeDoubt[i];
            double most = slope[i] + slopeDoubt[i];
            if (least > 0 && Double.isFinite(value + doubt)) {
                double margin = SLACK * centre[i];
                low[i] = Math.max(
                        low[i], centre[i] - Math.max((value + doubt) / least, (value + doubt) / most) - margin);
                high[i] = Math.min(
                        high[i], centre[i] - Math.min((value - doubt) / least, (value - doubt) / most) + margin);
                if (low[i] > high[i]) {
                    return null;
                }
            }
        }
        return new Box(low, high);
    }

    /** For each unknown, its share of the spread of the equation that it sways most. */
    private double[] influence(Box box, double[][] middle, double[][] radius) {
        double[] influence = new double[n];
        for (int row = 0; row < middle.length; row++) {
            int r = row;
            double[] sway =
                    Vectors.of(n, j -> (Math.abs(middle[r][j]) + radius[r][j]) * (box.high()[j] - box.low()[j]));
            double largest = Vectors.norm(sway);
            Arrays.setAll(
                    influence,
                    j -> Math.max(influence[j], !Double.isFinite(largest) ? 1 : largest > 0 ? sway[j] / largest : 0));
        }
        return influence;
    }

    private void cut(Box box, double[] influence) {
        int side = 0;
        double best = -1;
        for (int j = 0; j < n; j++) {
            double worth = (influence[j] + SLACK) * (warped(box.high()[j], j) - warped(box.low()[j], j));
            if (worth > best) {
                best = worth;
                side = j;
            }
        }
        double[] middle = {centre(box)[side]};
        open.add(new Box(box.low(), Vectors.place(middle, new int[] {side}, box.high())));
        open.add(new Box(Vectors.place(middle, new int[] {side}, box.low()), box.high()));
    }

    private static double span(Box box, int side) {
        return StrictMath.log(box.high()[side] / box.low()[side]);
    }

    private double[] centre(Box box) {
        return Vectors.of(n, j -> {
            double place = (1 - CUT) * warped(box.low()[j], j) + CUT * warped(box.high()[j], j);
            double value = sizes[j] * StrictMath.exp(Math.copySign(StrictMath.expm1(Math.abs(place)), place));
            return Math.max(box.low()[j], Math.min(box.high()[j], value));
        });
    }

    /** A logarithm of the logarithm, so that few cuts lead from the ends of the range to the usual sizes. */
    private double warped(double value, int side) {
        double log = StrictMath.log(value / sizes[side]);
        return Math.copySign(StrictMath.log1p(Math.abs(log)), log);
    }
}
