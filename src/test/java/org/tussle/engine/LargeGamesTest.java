package org.tussle.engine;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tussle.Fixtures;
import org.tussle.model.Model;
import org.tussle.scenario.EngineKind;

/** Attempts on {@code exact} and {@code agents} against summed switches. The false-alarm rate of the class is 1 in 5,000. */
class LargeGamesTest {
    private static final int RUNS = 1000;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fermi, sharpness: 0.7, exploration: 0.1 | true  | 0.3
            fermi                                   | false | 0.3
            logit, sharpness: -3                    | false | 0.3
            imitative-logit, sharpness: 4           | true  | 0.3
            moran, selection: 0.8                   | false | 0.3
            fermi, sharpness: 0.5                   | false | 0.05
            logit, sharpness: 1                     | true  | 0.05
            bnn                                     | true  | 0.3
            """)
    void theLawIsThatOfTheSummedRates(String rule, boolean selfPlay, double epsilon) {
        String rows = IntStream.range(0, 5)
                .mapToObj(i -> "s" + i + ": "
                        + IntStream.range(0, 5)
                                .mapToObj(j -> (i * 3 + j * j) % 7 / 4.0)
                                .toList())
                .collect(joining(", "));
        String scenario =
                "populations: {p: {strategies: [s0, s1, s2, s3, s4], initial: {s0: 0.5, s1: 0.1, s2: 0.1, s3: 0.1, s4: 0.2}, game: {self_play: "
                        + selfPlay + ", payoff: {" + rows + "}, revision: {rule: " + rule
                        + "}}}}\nevents: {b: {who: p, rate: payoff, then: birth}, d: {who: p, rate: p.s0, then: death}}";
        String settings = "size=300 epsilon=" + epsilon + " until=0.6 every=0.6 replicates=" + RUNS;
        Model model = Fixtures.model(scenario, settings);
        DirectMethod summed = new DirectMethod(
                ReactionTable.EVENTS_AND_SWITCHES.of(model.lastRegime()),
                new RandomStream(2, 0, 0),
                new Recorder(model),
                null);
        double[] reference = DoubleStream.generate(() -> {
                    double[] counts = model.initialCounts();
                    summed.advance(counts, 0.6, 0.6, 1e9);
                    return counts[0];
                })
                .limit(RUNS)
                .toArray();
        double variance = Fixtures.moment(reference, 2);
        for (String engine : List.of("exact", "agents")) {
            Model own = Fixtures.model(scenario, settings + " engine=" + engine);
            double[] found = Fixtures.finals(own, Fixtures.runs(own, 1), "p.s0");
            assertThat(Fixtures.mean(found))
                    .as(engine)
                    .isCloseTo(Fixtures.mean(reference), within(Fixtures.SIGMAS * Math.sqrt(2 * variance / RUNS)));
            assertThat(Fixtures.moment(found, 2))
                    .as(engine)
                    .isCloseTo(variance, within(Fixtures.SIGMAS * variance * Math.sqrt(4.5 / RUNS)));
        }
    }

    /** The payoff's gap is the same in every group, but only on average in separate ones, so the mean follows the replicator. */
    @ParameterizedTest
    @EnumSource
    void imitationInGroupsTooManyToListRunsOnEveryEngine(EngineKind engine) {
        String pot = "(others.a + 2 * others.b + 3 * others.c + 4 * others.d) / 49";
        Model model = Fixtures.model(
                "populations: {p: {strategies: [a, b, c, d, e], initial: {a: 0.2, b: 0.2, c: 0.2, d: 0.2, e: 0.2}, game: {players: 50, payoff: {a: 1 + %1$s, b: %1$s, c: %1$s, d: %1$s, e: %1$s}, revision: {rule: imitation}}}}"
                        .formatted(pot),
                "size=20000 until=1 every=1 replicates=2 engine=" + engine.word());
        assertThat(Fixtures.mean(Fixtures.finals(model, Fixtures.runs(model, 1), "p.a")) / 20_000)
                .isCloseTo(Math.E / (Math.E + 4), within(0.015));
    }
}
