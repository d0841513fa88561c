package org.tussle.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tussle.Fixtures;
import org.tussle.engine.agents.AgentEngine;
import org.tussle.engine.agents.Life;
import org.tussle.experiment.Plan;
import org.tussle.model.Model;
import org.tussle.scenario.EngineKind;

/** Time, harvests and releases on each engine, against closed forms. The false-alarm rate of the class is 1 in 10,000. */
class SeasonsOnEnginesTest {
    @ParameterizedTest
    @EnumSource
    void theLimitIsHeldAgainstWhatAHarvestAndAReleaseLeave(EngineKind engine) {
        Model model = Fixtures.model(
                "populations: {a: {initial: 9}}\nchanges: [{at: 1, remove: {a: 1}, add: {a: 2}}]",
                "size=100 limit=1000 until=2 replicates=1 engine=" + engine.word());
        assertThat(Fixtures.finals(model, Fixtures.runs(model, 1), "a")).containsExactly(200);
    }

    private static double[] finals(EngineKind engine, String scenario, String overrides, String variable) {
        Model model = Fixtures.model(scenario, "size=1 replicates=3000 engine=" + engine.word() + " " + overrides);
        return Fixtures.finals(model, Fixtures.runs(model, 1), variable);
    }

    @ParameterizedTest
    @EnumSource
    void noPulseIsTooBrief(EngineKind engine) {
        String culled =
                "populations: {x: {initial: 1}}\nevents: {d: {who: x, rate: \"if(mod(t, 40) > 33 and mod(t, 40) < 33 + 1e-7, 5e6, 0)\", then: death}}";
        int count = engine == EngineKind.LEAP ? 100_000 : 60;
        Fixtures.assertDistribution(
                finals(engine, culled, "until=100 every=100 replicates=600 size=" + count, "x"),
                count,
                new BinomialDistribution(count, Math.exp(-1))::probability);
    }

    @ParameterizedTest
    @EnumSource
    void seasonalArrivalsArePoisson(EngineKind engine) {
        String arriving =
                "populations: {x: {initial: 0}}\nevents: {i: {rate: 1 + sin(9 * t) + floor(t), then: {birth: x}}}";
        Fixtures.assertDistribution(
                finals(engine, arriving, "size=300 until=2.5 every=2.5", "x"),
                3000,
                new PoissonDistribution(300 * (4.5 + (1 - Math.cos(22.5)) / 9))::probability);
    }

    /** Under best response each of those who play a switches at rate 1 while b is better, which it is for one unit of time. */
    @ParameterizedTest
    @EnumSource
    void payoffsFollowTheTime(EngineKind engine) {
        String game =
                "populations: {p: {strategies: [a, b], initial: {a: 40}, game: {payoff: {a: [2, 2], b: [t, t]}, revision: {rule: best-response}}}}";
        Fixtures.assertDistribution(
                finals(engine, game, "until=3 every=3", "p.a"),
                40,
                new BinomialDistribution(40, Math.exp(-1))::probability);
    }

    @ParameterizedTest
    @EnumSource
    void aGenerationHasTheTimeOfItsStart(EngineKind engine) {
        String years =
                "time: discrete\npopulations: {x: {initial: 50}}\nevents: {d: {who: x, chance: t / 4, then: death}}";
        Fixtures.assertDistribution(
                finals(engine, years, "until=3", "x"), 50, new BinomialDistribution(50, 0.75 * 0.5)::probability);
    }

    @ParameterizedTest
    @EnumSource
    void harvestsAndReleasesHappenAtTheStartBetweenSamplesAndAtTheEnd(EngineKind engine) {
        String fished = """
                parameters: {h: 0.5}
                populations: {p: {strategies: [a, b], initial: {a: 0, b: 3}}}
                changes: [{at: 0, add: {p.a: 80}}, {at: 0.7, remove: {p: 0.2, p.a: h}}, {at: 2, remove: {p: 0.5}}]
                """;
        Fixtures.assertDistribution(
                finals(engine, fished, "until=2 every=2", "p.a"), 80, new BinomialDistribution(80, 0.2)::probability);
    }

    /** On a ring of two patches, half of all hops change patch. A release shows who has stayed. */
    @Test
    void hopsSeeAPulse() {
        Model model = Fixtures.model(
                "space: {width: 2, height: 1}\npopulations: {x: {initial: 400, movement: \"if(t > 0.31 and t < 0.31001, 1e5, 0)\"}}",
                "size=1 until=1 every=1");
        Engine engine = new Plan(model).engine();
        double[] first = IntStream.range(0, 500)
                .mapToDouble(seed -> engine.run(seed, 0).places()[0])
                .toArray();
        double crossed = (1 - Math.exp(-1)) / 2;
        Fixtures.assertMoments(first, 400, 800 * crossed * (1 - crossed));
    }

    @Test
    void lifeHistoriesRecordThem() {
        Model model = Fixtures.model(
                "populations: {x: {initial: 5}}\nchanges: [{at: 1, remove: {x: 1}, add: {x: 2}}]", "size=1 until=2");
        List<Life.Story> stories = new ArrayList<>();
        new AgentEngine(model, OptionalDouble.empty()).chronicle(1, 0, stories::add);
        assertThat(stories)
                .filteredOn(story -> story.cause().equals("remove") && story.died() == 1)
                .hasSize(5);
        assertThat(stories)
                .filteredOn(story -> story.born() == 1 && story.parent() == Life.NO_PARENT)
                .hasSize(2);
    }

    @ParameterizedTest
    @EnumSource
    void aRateThatTimeMakesNegativeIsNamed(EngineKind engine) {
        assertThatThrownBy(() -> finals(
                        engine,
                        "populations: {x: {initial: 5}}\nevents: {b: {who: x, rate: 0.01 * (2 - t), then: birth}}",
                        "until=3 every=3 replicates=1",
                        "x"))
                .hasMessageContaining("events.b.rate is negative");
    }
}
