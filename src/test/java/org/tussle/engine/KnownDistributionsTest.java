package org.tussle.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tussle.Fixtures;
import org.tussle.model.Model;
import org.tussle.model.RunFailure;
import org.tussle.scenario.EngineKind;

/** Each engine against closed forms. The false-alarm rate of the whole class is about 1 in 5,000. */
class KnownDistributionsTest {
    private static double[] finals(EngineKind engine, String scenario, String overrides, String variable) {
        Model model = Fixtures.model(scenario, "size=1 replicates=6000 engine=" + engine.word() + " " + overrides);
        return Fixtures.finals(model, Fixtures.runs(model, 1), variable);
    }

    @ParameterizedTest
    @EnumSource
    void deathThatStartsBetweenSamplesIsBinomial(EngineKind engine) {
        String dying =
                "parameters: {k: 0}\npopulations: {a: {strategies: [x, y], initial: {x: 3000, y: 5}}}\nevents: {d: {who: a, rate: k, then: death}}\nchanges: [{at: 1.5, set: {k: 2}}]";
        Fixtures.assertDistribution(
                finals(engine, dying, "until=2 every=1", "a.x"),
                3000,
                new BinomialDistribution(3000, Math.exp(-1))::probability);
    }

    @ParameterizedTest
    @EnumSource
    void immigrationAndDeathArePoisson(EngineKind engine) {
        String open =
                "populations: {a: {initial: 0}}\nevents: {i: {rate: 2, then: {birth: a}}, d: {who: a, rate: 1, then: death}}";
        Fixtures.assertDistribution(
                finals(engine, open, "size=1000 until=1 every=1", "a"),
                3000,
                new PoissonDistribution(2000 * (1 - Math.exp(-1)))::probability);
    }

    @ParameterizedTest
    @EnumSource
    void aYuleProcessWithFailingBirthsIsGeometric(EngineKind engine) {
        String yule =
                "populations: {a: {initial: 1}}\nevents: {b: {who: a, rate: 4, then: {birth: self, chance: 0.25}}}";
        double p = Math.exp(-2);
        Fixtures.assertDistribution(
                finals(engine, yule, "until=2", "a"), 200, k -> k == 0 ? 0 : p * Math.pow(1 - p, k - 1));
    }

    /** Two of three are x, so x meets x with chance 1/2, not 2/3. The payoff is that of the pair. */
    @ParameterizedTest
    @EnumSource
    void killingAtAFixedRateStopsAtZeroAndTheRunGoesOn(EngineKind engine) {
        String hunt =
                "populations: {a: {initial: 3}, b: {initial: 1}}\nevents: {x: {who: b, meets: a, rate: 5, then: kill}}";
        assertThat(finals(engine, hunt, "until=50 every=25 replicates=100", "a"))
                .containsOnly(0);
        assertThat(finals(engine, hunt, "until=50 every=25 replicates=100", "b"))
                .containsOnly(1);
    }

    @ParameterizedTest
    @EnumSource
    void thoseWhoJoinAClassEscapeItsCertainFateInThatGeneration(EngineKind engine) {
        String relay =
                "time: discrete\npopulations: {a: {initial: 10}, b: {initial: 4}}\nevents: {x: {who: a, chance: 1, then: death}, y: {who: b, chance: 1, then: {become: a}}}";
        assertThat(finals(engine, relay, "until=1 every=1 replicates=20", "a")).containsOnly(4);
    }

    @ParameterizedTest
    @EnumSource
    void nobodyMeetsItself(EngineKind engine) {
        String meeting = """
                populations:
                  a: {strategies: [x, y], initial: {x: 2, y: 1}, game: {payoff: {x: [3, 0], y: [0, 100]}}}
                  marks: {initial: 0}
                events: {m: {who: a, meets: a, rate: payoff, then: {birth: marks}}}
                """;
        Fixtures.assertDistribution(
                finals(engine, meeting, "until=1", "marks"), 40, new PoissonDistribution(3)::probability);
    }

    @ParameterizedTest
    @EnumSource
    void aGenerationsFatesExcludeEachOtherAndTheDeadStillBreed(EngineKind engine) {
        String season = """
                time: discrete
                populations: {a: {strategies: [x, y], initial: {x: 40}}, young: {initial: 0}}
                events:
                  breed: {who: a, rate: 0.5, then: {birth: young}}
                  die: {who: a.x, chance: 0.5, then: death}
                  move: {who: a.x, chance: 0.3, then: {become: a.y}}
                  starve: {who: young, chance: 1, then: death}
                """;
        Fixtures.assertDistribution(
                finals(engine, season, "until=1", "a.x"), 40, new BinomialDistribution(40, 0.2)::probability);
        Fixtures.assertDistribution(
                finals(engine, season, "until=1", "a.y"), 40, new BinomialDistribution(40, 0.3)::probability);
        Fixtures.assertDistribution(
                finals(engine, season, "until=1", "young"), 80, new PoissonDistribution(20)::probability);
    }

    @ParameterizedTest
    @EnumSource
    void aRoundIsMultinomial(EngineKind engine) {
        String round = """
                time: discrete
                populations:
                  a: {strategies: [x, y, z], initial: {x: 10, y: 10, z: 20}, game: {payoff: {x: [0, 0, 0], y: [4, 0, 2], z: [0, 4, 0]}, revision: {rule: discrete-replicator, background: 1}}}
                """;
        Fixtures.assertDistribution(
                finals(engine, round, "until=1", "a.y"), 40, new BinomialDistribution(40, 0.75 / 2)::probability);
    }

    @ParameterizedTest
    @EnumSource
    void runawayGrowthEndsAtTheLimitWithNothingMadeUp(EngineKind engine) {
        Model model = Fixtures.model(
                "populations: {a: {initial: 1}}\nevents: {b: {who: a, rate: 1, then: birth}}",
                "size=1000 until=20 every=1 limit=100000 replicates=3 engine=" + engine.word());
        assertThat(Fixtures.runs(model, 1)).allSatisfy(run -> {
            assertThat(run.overLimit()).isTrue();
            assertThat(run.samples()).isEqualTo(5);
        });
    }

    @ParameterizedTest
    @EnumSource
    void aBadRateNamesTheEventTheTimeAndTheState(EngineKind engine) {
        String crowded =
                "populations: {a: {initial: 1}}\nevents: {i: {rate: 5, then: {birth: a}}, cull: {who: a, rate: 0.1 * (2 - a), then: death}}";
        assertThatThrownBy(() -> finals(engine, crowded, "size=100000 replicates=1", "a"))
                .isInstanceOf(RunFailure.class)
                .hasMessageMatching(
                        "test.yaml:3:\\d+: events.cull.rate is negative \\(.*\\) at time 0\\.2\\d*, with a = 2.00001");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            continuous | {e: {who: a, rate: 1, then: {birth: self, chance: 1.5}}} | outside [0, 1]
            continuous | {e: {who: a, rate: sqrt(-a), then: growth}} | not a number
            continuous | {e: {who: a, rate: 1 / (a - 1), then: death}} | infinite
            discrete | {e: {who: a, chance: 0.6, then: death}, f: {who: a, chance: 0.6, then: death}} | the sum of the chances of e and f is 1.2
            """)
    void otherBadValuesStopEveryEngine(String time, String events, String words) {
        for (EngineKind engine : EngineKind.values()) {
            assertThatThrownBy(() -> finals(
                            engine,
                            "time: " + time + "\npopulations: {a: {initial: 1}}\nevents: " + events,
                            "replicates=1",
                            "a"))
                    .isInstanceOf(RunFailure.class)
                    .hasMessageContaining(words);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aRateIsNotEvaluatedForNobodyAndMayStopAtACap(EngineKind engine) {
        String capped = """
                populations: {a: {initial: 0.1}, b: {initial: 0.2}, none: {initial: 0}}
                events:
                  fill: {who: a, rate: 1 - (a + b) / 0.3, then: birth}
                  idle: {who: none, rate: -1 / none, then: death}
                  alone: {who: a, meets: none, rate: -1, then: kill}
                """;
        assertThat(finals(engine, capped, "size=10 replicates=2", "a")).containsOnly(1);
    }
}
