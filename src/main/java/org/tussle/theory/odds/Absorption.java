package org.tussle.theory.odds;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.tussle.numerics.Budget;
import org.tussle.numerics.GthElimination;
import org.tussle.numerics.Unsolvable;
import org.tussle.numerics.Vectors;
import org.tussle.support.Numbers;

/** Where and when a chain is left in the end, under one cut-off. */
final class Absorption {
    /** A chance that underflow could have changed by more than rounding is not known: one below this times the mean time. */
    static final double UNDERFLOW = 1e-280;

    /** Where a rate of leaving underflows, the time that is found is too short, but is known to be past this if it comes out so. */
    private static final double BEYOND = 1e250;

    final Stages stages;
    final Chain chain;
    final GthElimination plan;
    final GthElimination.Factors factors;
    final BitSet trapped;

    /** For each way out, the chance of ever going by it, and the mean time to it among runs that do. */
    final double[] chances;

    final double[] times;

    /** The expected time in each state. */
    final double[] occupation;

    Absorption(Stages stages, Allowance allowance, Budget budget) {
        this.stages = stages;
        chain = stages.last;
        plan = GthElimination.plan(chain.graph, NestedDissection.order(chain), allowance.entries())
                .filter(each -> each.operations() < (double) budget.left())
                .orElseThrow(() -> new Unsolvable("it has " + Numbers.grouped(chain.size())
                        + " states, which is too many to solve with this number of classes"));
        Allowance.checkSolving(chain.size(), plan.entries());
        trapped = chain.trapped();
        // What can never leave is let out by a way of its own, so that the equations have a solution.
        factors = plan.factor(Vectors.of(chain.size(), i -> trapped.get(i) ? 1 : chain.exits[i]), budget);
        occupation = factors.occupation(chain.start);
        double total = Arrays.stream(occupation).sum();
        double[] later = chain.outflow(occupation);
        double[] waits = chain.outflow(factors.occupation(Vectors.of(occupation.length, i -> occupation[i] / total)));
        boolean inRange = factors.isInRange() && Double.isFinite(total);
        BitSet used = chain.waysInUse();
        boolean certain = trapped.isEmpty()
                && used.get(0, chain.endings).cardinality() == 1
                && IntStream.range(0, chain.endings).allMatch(way -> used.get(way) || stages.gone[way] == 0);
        chances = Vectors.of(later.length, way -> {
            double early = stages.gone[way] + chain.goneAtStart[way];
            if (!used.get(way)) {
                return early;
            }
            if (!inRange) {
                return way >= chain.endings ? 0 : certain ? 1 : Double.NaN;
            }
            return way < chain.endings && early + later[way] < UNDERFLOW * Math.max(1, total)
                    ? Double.NaN
                    : Math.min(1, early + later[way]);
        });
        times = Vectors.of(
                later.length,
                way -> !inRange && used.get(way)
                        ? (total < BEYOND ? Double.NaN : Double.POSITIVE_INFINITY)
                        : (stages.timesGone[way] + stages.lastStart() * (chain.goneAtStart[way] + later[way]))
                                        / chances[way]
                                + (total > 0 ? total * (waits[way] / chances[way]) : 0));
    }

    /** The highest chance of passing a cut-off, from the states nearest to these counts. */
    double lostFrom(List<double[]> places) {
        double[] lost = factors.gains(chain.ratesOut(way -> way >= chain.endings && way < chain.ways() - 1));
        return places.stream()
                .filter(place -> chain.size() > 0)
                .mapToDouble(place -> {
                    double[] gaps = Vectors.of(
                            chain.size(),
                            i -> Vectors.distance(place, Vectors.of(place.length, c -> chain.states.count(i, c))));
                    return lost[IntStream.range(0, gaps.length).reduce(0, (a, b) -> gaps[b] < gaps[a] ? b : a)];
                })
                .max()
                .orElse(0);
    }

    /** The chance of passing a cut-off, or of meeting a bad rate, before any ending. */
    double lost() {
        return Arrays.stream(chances).skip(chain.endings).sum();
    }
}
