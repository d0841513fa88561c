package org.tussle.engine;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tussle.Fixtures;
import org.tussle.expression.LiveBounds;
import org.tussle.expression.Program;
import org.tussle.expression.Term;
import org.tussle.model.Model;

/** The quick loops against the plain one and closed forms. The false-alarm rate of the class is about 1 in 10,000. */
class QuickLoopsTest {
    /** A ring in which each species has saturating predation, a threshold, and crowding by a total of all. */
    private static Model ring(int species, int size) {
        StringBuilder text = new StringBuilder("let: {all: "
                + IntStream.range(0, species).mapToObj(i -> "s" + i).collect(joining(" + ")) + "}\npopulations:\n");
        IntStream.range(0, species).forEach(i -> text.append("  s%d: {initial: %s}\n".formatted(i, 0.5 + i % 3)));
        text.append("events:\n");
        IntStream.range(0, species).forEach(i -> text.append("""
                  g%1$d: {who: s%1$d, rate: 2 - all / %3$d, then: growth}
                  d%1$d: {who: s%1$d, rate: "if(s%1$d > 1, 1.5, 0.2)", then: death}
                  e%1$d: {who: s%1$d, meets: s%2$d, rate: s%2$d / (1 + s%2$d), then: [kill, {birth: self, chance: 0.5}]}
                """.formatted(i, (i + 1) % species, species)));
        return Fixtures.model(text.toString(), "size=" + size);
    }

    private static double[] finals(Model model, Supplier<EventLoop> loops, int runs, int stream) {
        ReactionTable table = ReactionTable.EVENTS.of(model.lastRegime());
        DirectMethod direct =
                new DirectMethod(table, loops.get(), new RandomStream(1, 0, stream), new Recorder(model), null);
        return DoubleStream.generate(() -> {
                    double[] counts = model.initialCounts();
                    direct.advance(counts, 0.5, 0.5, 1e9);
                    return counts[0] + 2 * counts[2];
                })
                .limit(runs)
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({"4, 6000", "150, 1200"})
    void theRejectionLoopHasThePlainLoopsLaw(int size, int runs) {
        Model model = ring(8, size);
        ReactionTable table = ReactionTable.EVENTS.of(model.lastRegime());
        double[] plain = finals(model, table::plainLoop, runs, 0);
        double[] quick = finals(
                model,
                () -> new RejectionLoop(table, table.graph(), () -> (counts, random, batch) -> {
                    throw new AssertionError("the bounds should serve");
                }),
                runs,
                1);
        double variance = Fixtures.moment(plain, 2);
        assertThat(Fixtures.mean(quick))
                .isCloseTo(Fixtures.mean(plain), within(Fixtures.SIGMAS * Math.sqrt(2 * variance / runs)));
        assertThat(Fixtures.moment(quick, 2))
                .isCloseTo(variance, within(Fixtures.SIGMAS * variance * Math.sqrt(5.0 / runs)));
    }

    @Test
    void liveBoundsHoldEveryRateAndForgetTheirPast() {
        Model model = ring(8, 100);
        ReactionTable table = ReactionTable.EVENTS.of(model.lastRegime());
        LiveBounds live = new LiveBounds(table.graph());
        RandomStream random = new RandomStream(1, 0, 0);
        double[] counts = new double[8];
        for (int change = 0; change < 2000; change++) {
            int klass = random.below(8);
            counts[klass] = random.below(300);
            live.set(klass, counts[klass], counts[klass] + 3, result -> {});
        }
        LiveBounds fresh = new LiveBounds(table.graph());
        IntStream.range(0, 8).forEach(c -> fresh.set(c, counts[c], counts[c] + 3, result -> {}));
        double[] rates = table.rates().evaluate(counts, 0);
        for (int j = 0; j < table.size(); j++) {
            assertThat(live.value(j, counts)).isEqualTo(rates[j]).isBetween(live.low(j), live.high(j));
            assertThat(live.high(j)).isEqualTo(fresh.high(j));
        }
    }

    /** The total rate falls out of its band again and again. */
    @Test
    void candidatesWithoutTimesStillEndOnTime() {
        Model model = Fixtures.model(
                "populations: {x: {initial: 1}}\nevents: {d: {who: x, rate: 1, then: death}}",
                "size=20000 until=1 every=1 engine=exact replicates=3000");
        Fixtures.assertDistribution(
                Fixtures.finals(model, Fixtures.runs(model, 1), "x"),
                20_000,
                new BinomialDistribution(20_000, Math.exp(-1))::probability);
    }

    @Test
    void thousandsOfOutcomesWithOneRateStillCompile() {
        Term rate = new Term.Input(0).times(Term.of(2));
        assertThat(Arrays.copyOf(
                        new Program(Collections.nCopies(20_000, rate))
                                .evaluator()
                                .evaluate(new double[] {3}),
                        20_000))
                .containsOnly(6);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "events: {b: {who: a, rate: 1, then: birth}, k: {who: b, meets: a, rate: a, then: [kill, birth]}, d: {who: b, rate: 1 + sin(5 * t), then: death}}",
                "events: {b: {who: a, rate: payoff, then: birth}, k: {who: b, meets: a.x, rate: a.x, then: [kill, birth]}, d: {who: b, rate: 1, then: death}}",
                "time: discrete\nevents: {b: {who: a, rate: 1 / (1 + a + b), then: birth}, d: {who: b, chance: 1 / (1 + a), then: death}}"
            })
    void exactAndAgentsAgreeInSpace(String events) {
        String scenario = events
                + "\nspace: {width: 3, height: 2}\npopulations: {b: {initial: 0.5, movement: 1 + b}, a: {strategies: [x, y], initial: {x: 0.5, y: 0.5}, movement: 0.5,"
                + " game: {payoff: {x: [0, 1], y: [0.5, 0]}"
                + (events.contains("payoff") ? ", revision: {rule: fermi}" : "") + "}}}";
        List<double[]> finals = Stream.of("engine=exact", "step=0.02")
                .map(engine -> Fixtures.model(scenario, "size=2 until=2 every=2 replicates=2500 " + engine))
                .map(model -> Fixtures.finals(model, Fixtures.runs(model, 1), "b"))
                .toList();
        assertThat(Fixtures.mean(finals.get(0)))
                .isCloseTo(
                        Fixtures.mean(finals.get(1)),
                        within(Fixtures.SIGMAS * Math.sqrt(2 * Fixtures.moment(finals.get(0), 2) / 2500)));
    }
}
