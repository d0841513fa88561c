package org.tussle.engine;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tussle.Fixtures;
import org.tussle.engine.agents.AgentEngine;
import org.tussle.experiment.Plan;
import org.tussle.model.Model;
import org.tussle.scenario.Examples;

/** Each fast path against its plain reference. These comparisons are exact. */
class FastPathsTest {
    @ParameterizedTest
    @CsvSource({"rps,1000", "rps,3", "lotka-volterra,500", "mobility-logit,100", "tanganyika,2000", "prey-switching,50"
    })
    void theFusedLoopIsThePlainLoopBitForBit(String scenario, int size) {
        Model model = Fixtures.model(scenario, "size=" + size);
        ReactionTable table = ReactionTable.EVENTS_AND_SWITCHES.of(model.lastRegime());
        assertThat(table.wholeLoop(true)).isNotInstanceOf(PlainLoop.class);
        List<List<Double>> logs = Stream.of(table.plainLoop(), table.wholeLoop(true))
                .map(loop -> {
                    List<Double> log = new ArrayList<>();
                    double[] counts = model.initialCounts();
                    new DirectMethod(
                                    table,
                                    loop,
                                    new RandomStream(1, 0, 0),
                                    new Recorder(model),
                                    (reaction, time) -> log.addAll(List.of((double) reaction, time)))
                            .advance(counts, 3, 3, 1e9);
                    Arrays.stream(counts).forEach(log::add);
                    return log;
                })
                .toList();
        assertThat(logs.get(1)).hasSizeGreaterThan(100).isEqualTo(logs.get(0));
    }

    /** A watched run takes the plain contest loop, and keeps rosters that an unwatched one does not. */
    @Test
    void watchingChangesNoRun() {
        for (String scenario : Examples.NAMES) {
            Plan plan = new Plan(Fixtures.model(scenario, scenario.equals("refuges") ? "until=2" : "size=200 until=4"));
            AgentEngine engine = new AgentEngine(plan.model(), plan.step());
            assertThat(engine.chronicle(5, 1, life -> {}))
                    .as(scenario)
                    .usingRecursiveComparison()
                    .isEqualTo(engine.run(5, 1));
        }
    }

    @Test
    void aLargeGamesSortedLeadsAreTheDoubleSum() {
        int k = 9;
        RandomStream random = new RandomStream(1, 0, 0);
        double[][] payoff = Stream.generate(() -> DoubleStream.generate(() -> random.below(12) - 4)
                        .limit(k)
                        .toArray())
                .limit(k)
                .toArray(double[][]::new);
        Model model = Fixtures.model(
                "populations: {p: {strategies: "
                        + IntStream.range(0, k).mapToObj(i -> "s" + i).toList()
                        + ", initial: {s0: 1}, game: {revision: {rule: imitation}, payoff: "
                        + IntStream.range(0, k)
                                .mapToObj(i -> "s" + i + ": " + Arrays.toString(payoff[i]))
                                .collect(joining(", ", "{", "}"))
                        + "}}}",
                "");
        ReactionTable table = ReactionTable.EVENTS_AND_SWITCHES.of(model.lastRegime());
        assertThat(table.kinetics.revisions().switchesAreWrittenOut()).isFalse();
        double[] n = DoubleStream.generate(() -> random.below(5)).limit(k).toArray();
        double total = DirectMethod.total(n);
        double[] rates = table.rates().evaluate(n, 0);
        assertThat(table.size()).isEqualTo(k * (k - 1));
        for (int reaction = 0; reaction < table.size(); reaction++) {
            int i = table.reaction(reaction).actor().from();
            int j = table.reaction(reaction).fate();
            double lead = IntStream.range(0, k * k)
                    .mapToDouble(ab -> n[ab / k] * n[ab % k] * Math.max(0, payoff[j][ab % k] - payoff[i][ab / k]))
                    .sum();
            assertThat(rates[reaction]).isCloseTo(n[i] * n[j] * lead / Math.pow(total, 3), within(1e-12));
        }
    }
}
