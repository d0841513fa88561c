package org.tussle.theory.odds;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.ToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tussle.expression.Evaluator;
import org.tussle.expression.Program;
import org.tussle.model.Ending;
import org.tussle.model.Kinetics;
import org.tussle.model.Model;
import org.tussle.numerics.Budget;
import org.tussle.numerics.GthElimination;
import org.tussle.numerics.Unsolvable;
import org.tussle.numerics.Vectors;
import org.tussle.reaction.Group;
import org.tussle.support.Numbers;
import org.tussle.theory.equations.Dynamics;

/**
 * The states that a run can reach under one regime before it ends, and the transitions among them. The ways out are
 * numbered: first each ending, then each population's cut-off, and last a bad rate.
 */
final class Chain {
    final StateSet states;
    final GthElimination.Graph graph;
    final boolean discrete;
    final int endings;

    /** The chance of starting in each state, and of starting past each way out. */
    final double[] start;

    final double[] goneAtStart;

    /** Each state's rate of leaving the chain, and in discrete time its chance of staying as it is. */
    final double[] exits;

    final double[] stays;

    /** A state in which a rate is bad, if there is one. */
    double @Nullable [] bad;

    /** One element for each way out of each state. A transition that meets two endings is listed under both. */
    private final int[] exitStates;

    private final int[] exitWays;
    private final double[] exitRates;

    Chain(
            Model model,
            double time,
            List<Ending> ends,
            StateSet seeds,
            CutOff cutOff,
            Allowance allowance,
            Budget budget) {
        discrete = Dynamics.of(model) == Dynamics.MAP;
        endings = ends.size();
        states = new StateSet(seeds.classes);
        Kinetics kinetics = model.regimeAt(time).counts();
        Transitions transitions = discrete
                ? new GenerationLaw(model, kinetics, cutOff, allowance, budget)
                : new JumpRates(kinetics, budget);
        Evaluator conditions = new Program(Ending.tests(ends, kinetics)).tiered();
        Explorer explorer = new Explorer(counts -> Ending.met(ends, conditions.evaluate(counts), time), cutOff);
        goneAtStart = new double[endings + cutOff.most().length + 1];
        int[] state = new int[seeds.classes];
        for (int i = 0; i < seeds.size(); i++) {
            double weight = seeds.weight(i);
            if (!explorer.isOut(seeds.read(i, state), way -> goneAtStart[way] += weight)) {
                states.add(state, weight);
            }
        }
        int most = Math.min(allowance.states(), allowance.entries() / states.classes);
        IntStream.Builder starts = IntStream.builder().add(0);
        DoubleStream.Builder leaving = DoubleStream.builder();
        DoubleStream.Builder staying = DoubleStream.builder();
        for (; explorer.source < states.size(); explorer.source++) {
            explorer.exit = 0;
            explorer.stay = 0;
            if (!transitions.from(states.read(explorer.source, state), explorer)) {
                bad = bad != null ? bad : Vectors.of(state.length, c -> state[c]);
                explorer.cut(cutOff.most().length, 1);
            }
            starts.add(explorer.edges);
            leaving.add(explorer.exit);
            staying.add(explorer.stay);
            Allowance.checkListing(states.size(), states.classes, explorer.edges);
            if (states.size() > most || explorer.edges > allowance.entries() || budget.isSpent()) {
                throw new Unsolvable(
                        states.size() > most
                                ? "it has more than " + Numbers.grouped(most) + " states"
                                : "there are too many ways to go from one state to another");
            }
        }
        graph = new GthElimination.Graph(
                starts.build().toArray(),
                explorer.targets.build().toArray(),
                explorer.rates.build().toArray());
        exits = leaving.build().toArray();
        stays = staying.build().toArray();
        exitStates = explorer.outOf.build().toArray();
        exitWays = explorer.ways.build().toArray();
        exitRates = explorer.outRates.build().toArray();
        start = Vectors.of(states.size(), states::weight);
    }

    int size() {
        return states.size();
    }

    int ways() {
        return goneAtStart.length;
    }

    /** How much goes by each way out, from so much time or weight in each state. */
    double[] outflow(double[] occupation) {
        double[] flows = new double[ways()];
        for (int e = 0; e < exitRates.length; e++) {
            flows[exitWays[e]] += occupation[exitStates[e]] * exitRates[e];
        }
        return flows;
    }

    /** Each state's rate of leaving by some ways. */
    double[] ratesOut(IntPredicate ways) {
        double[] rates = new double[size()];
        for (int e = 0; e < exitRates.length; e++) {
            rates[exitStates[e]] += ways.test(exitWays[e]) ? exitRates[e] : 0;
        }
        return rates;
    }

    /** The chance that a group has no members, from the chance of each state. */
    double chanceOfNone(Group group, double[] chances) {
        return IntStream.range(0, size())
                .filter(i -> group.classes().allMatch(c -> states.count(i, c) == 0))
                .mapToDouble(i -> chances[i])
                .sum();
    }

    /** The ways out that some state has. */
    BitSet waysInUse() {
        BitSet used = Vectors.positive(goneAtStart);
        Arrays.stream(exitWays).forEach(used::set);
        return used;
    }

    /** The states from which there is no way out. */
    BitSet trapped() {
        int[] starts = new int[size() + 2];
        Arrays.stream(graph.targets()).forEach(target -> starts[target + 2]++);
        Arrays.parallelPrefix(starts, Integer::sum);
        int[] sources = new int[graph.targets().length];
        for (int i = 0; i < size(); i++) {
            for (int e = graph.starts()[i]; e < graph.starts()[i + 1]; e++) {
                sources[starts[graph.targets()[e] + 1]++] = i;
            }
        }
        BitSet free = Vectors.positive(exits);
        int[] waiting = Arrays.copyOf(free.stream().toArray(), size());
        for (int next = 0, end = free.cardinality(); next < end; next++) {
            for (int e = starts[waiting[next]]; e < starts[waiting[next] + 1]; e++) {
                if (!free.get(sources[e])) {
                    free.set(sources[e]);
                    waiting[end++] = sources[e];
                }
            }
        }
        free.flip(0, size());
        return free;
    }

    private final class Explorer implements Transitions.Sink {
        final IntStream.Builder targets = IntStream.builder();
        final DoubleStream.Builder rates = DoubleStream.builder();
        final IntStream.Builder outOf = IntStream.builder();
        final IntStream.Builder ways = IntStream.builder();
        final DoubleStream.Builder outRates = DoubleStream.builder();
        int source;
        int edges;
        double exit;
        double stay;
        private final ToLongFunction<double[]> tests;
        private final CutOff cutOff;
        private final double[] counts = new double[states.classes];

        Explorer(ToLongFunction<double[]> tests, CutOff cutOff) {
            this.tests = tests;
            this.cutOff = cutOff;
        }

        @Override
        public void to(int[] target, double weight) {
            int known = states.find(target);
            if (known == source) {
                stay += weight;
            } else if (known < 0 && isOut(target, way -> note(way, weight))) {
                exit += weight;
            } else {
                targets.add(known < 0 ? states.add(target, 0) : known);
                rates.add(weight);
                edges++;
            }
        }

        @Override
        public void cut(int population, double weight) {
            note(endings + population, weight);
            exit += weight;
        }

        /** Tells each way out that a state is past, and returns whether there is any. */
        boolean isOut(int[] state, IntConsumer way) {
            Arrays.setAll(counts, c -> state[c]);
            long met = tests.applyAsLong(counts);
            for (long left = met; left != 0; left &= left - 1) {
                way.accept(Long.numberOfTrailingZeros(left));
            }
            int passed = met == 0 ? cutOff.passedBy(state) : -1;
            if (passed >= 0) {
                way.accept(endings + passed);
            }
            return met != 0 || passed >= 0;
        }

        private void note(int way, double weight) {
            outOf.add(source);
            ways.add(way);
            outRates.add(weight);
        }
    }
}
