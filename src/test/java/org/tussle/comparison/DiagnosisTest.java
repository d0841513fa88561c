package org.tussle.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tussle.Fixtures;
import org.tussle.experiment.Findings;
import org.tussle.numerics.Vectors;

/** Each case is far from its thresholds, so that another seed would give the same reason. */
class DiagnosisTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lotka-volterra | size=10 until=40 replicates=200 | complete | EXTINCTION | Chance wipes out
            pack-hunting | engine=exact | complete | SPLIT | Chance sends
            mobility | h=0.4 size=200 replicates=200 engine=exact | complete | EXTINCTION | Chance wipes out
            hawk-dove | epsilon=2 size=1e6 engine=leap | aggregated | EPSILON | The game is too slow for it: epsilon
            hawk-dove-ages | rounds=1 q=0 size=1e6 engine=leap | aggregated | EPSILON | The game is too slow for it, with too few rounds
            rps | size=1e6 engine=leap replicates=5 | published | OTHER_MODEL | The equations themselves differ
            tanganyika | k=0.05 beta=0.3 alpha=3 d=2 replicates=4 engine=leap | complete | EXTINCTION | Chance wipes out
            enrichment | until=300 replicates=30 size=1500 | complete | DEPHASING | Each run goes on swinging
            food-chain | replicates=8 | complete | CHAOS | Under chaos
            """)
    void theLikeliestReasonIsGiven(String scenario, String overrides, String prediction, Cause cause, String reason) {
        assertThat(Fixtures.compare(scenario, overrides).judgements())
                .filteredOn(each -> each.prediction().equals(prediction))
                .singleElement()
                .satisfies(each -> {
                    assertThat(each.verdict()).isEqualTo(Judgement.Kind.DISAGREES);
                    assertThat(each.cause()).isEqualTo(cause);
                    assertThat(each.reason()).startsWith(reason);
                });
    }

    @Test
    void aSmallPopulationThatNeverDiesOutIsJustTooSmall() {
        String crowded =
                "populations: {a: {initial: 1}}\nevents: {i: {rate: 1, then: {birth: a}}, d: {who: a, meets: a, rate: a, then: kill}}";
        assertThat(Fixtures.compare(crowded, "size=1 replicates=2000")
                        .judgements()
                        .get(0)
                        .reason())
                .startsWith("The population is too small");
    }

    /** Most runs lose the rare b, which does nothing to a. The gap in a is from crowding among very few. */
    @Test
    void aLossThatHasNothingToDoWithTheGapIsNotItsCause() {
        String scenario = """
                populations: {a: {initial: 1}, b: {initial: 1}}
                events:
                  i: {rate: 1, then: {birth: a}}
                  d: {who: a, meets: a, rate: a, then: kill}
                  e: {who: b, rate: 1, then: death}
                """;
        Judgement judgement = Fixtures.compare(scenario, "size=1 until=30 replicates=1000 engine=exact")
                .judgements()
                .get(0);
        assertThat(judgement.cause()).isEqualTo(Cause.SMALL_POPULATION);
    }

    /** Alone, each patch of five soon dies out. The same 500 individuals together do not. */
    @Test
    void patchesAreTheCauseOnlyIfTheSameIndividualsDoBetterMixed() {
        String scenario = """
                space: {width: 10, height: 10}
                populations: {a: {initial: 1}}
                events: {b: {who: a, rate: 2, then: birth}, d: {who: a, rate: 1 + a, then: death}}
                """;
        assertThat(Fixtures.compare(scenario, "size=5 until=20 engine=exact")
                        .judgements()
                        .get(0)
                        .cause())
                .isEqualTo(Cause.SPACE);
        String two = Fixtures.edited(
                scenario, "width: 10, height: 10", "width: 2, height: 1", "initial: 1", "initial: 1, movement: 50");
        assertThat(Fixtures.compare(two, "size=2 until=20 replicates=200 engine=exact")
                        .judgements()
                        .get(0)
                        .cause())
                .isEqualTo(Cause.EXTINCTION);
    }

    /** A single founder dies at once half the time, at any size, and a later release hides that from every test of a cause. */
    @Test
    void whatNoTestShowsIsUnknown() {
        String scenario = """
                populations: {a: {initial: 1 / size}}
                events: {b: {who: a, rate: 2, then: birth}, d: {who: a, rate: 1 + a, then: death}}
                changes: [{at: 60, add: {a: 1}}]
                """;
        Judgement judgement = Fixtures.compare(scenario, "size=50 until=60 replicates=100 engine=exact")
                .judgements()
                .get(0);
        assertThat(judgement.verdict()).isEqualTo(Judgement.Kind.DISAGREES);
        assertThat(judgement.cause()).isEqualTo(Cause.UNKNOWN);
    }

    /** Two neutral strategies drift along one line of equilibria. A run that has lost one is at an end, and not in the middle. */
    @Test
    void theEndsOfALineOfEquilibriaAreOutcomesOfTheirOwn() {
        String neutral =
                "populations: {a: {strategies: [x, y], initial: {x: 0.5, y: 0.5}}}\nevents: {b: {who: a, rate: 1, then: birth}, d: {who: a, rate: a, then: death}}";
        List<Outcomes.Share> shares = Fixtures.compare(neutral, "size=40 until=20 replicates=100")
                .comparison()
                .attractors()
                .shares();
        assertThat(shares).allMatch(share -> share.equilibrium().dimension() == 1);
        assertThat(shares.stream().map(share -> Vectors.positive(share.state()).toString()))
                .containsExactlyInAnyOrder("{0, 1}", "{0, 2}", "{0, 1, 2}");
        assertThat(shares.stream()
                        .mapToDouble(share -> share.probability().value())
                        .sum())
                .isCloseTo(1, within(1e-12));
    }

    /** The weaker rival is still there at the end, but on its way out. */
    @Test
    void theEquationsKeepOnlyWhatStaysOnTheirAttractor() {
        String rivals = """
                populations: {x: {initial: 0.5}, y: {initial: 0.5}}
                events:
                  a: {who: x, rate: 1, then: birth}
                  b: {who: y, rate: 1, then: birth}
                  c: {who: x, rate: x + 1.1 * y, then: death}
                  d: {who: y, rate: y + 0.9 * x, then: death}
                """;
        Findings findings = Fixtures.compare(rivals, "size=200 until=30 replicates=50 engine=exact");
        assertThat(findings.ensemble().extinctions().get(0).probability().value())
                .isPositive();
        assertThat(findings.predictions().keeps(findings.model().observables().get(0)))
                .contains(false);
        assertThat(findings.predictions().keeps(findings.model().observables().get(1)))
                .contains(true);
        assertThat(findings.comparison().losses())
                .noneMatch(loss -> loss.variable().index() == 0);
    }

    /** From a hundredth of its capacity, the population is still climbing at time 4. */
    @Test
    void fluctuationsArePredictedOnlyForRunsAtTheEquilibrium() {
        String logistic =
                "populations: {n: {initial: 0.01}}\nevents: {b: {who: n, rate: 2, then: birth}, d: {who: n, rate: 1 + n, then: death}}";
        assertThat(Fixtures.compare(logistic, "size=5000 until=4 engine=exact")
                        .comparison()
                        .noise())
                .isNull();
        assertThat(Fixtures.compare(logistic, "size=5000 until=24 engine=exact")
                        .comparison()
                        .noise())
                .isNotNull();
    }
}
