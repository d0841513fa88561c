package org.tussle.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tussle.Fixtures;
import org.tussle.experiment.Comparison;
import org.tussle.experiment.Execution;
import org.tussle.experiment.Findings;
import org.tussle.experiment.Plan;
import org.tussle.experiment.Setup;
import org.tussle.scenario.Examples;
import org.tussle.storage.Journal;
import org.tussle.theory.Prediction;

/** What the verdict must see, on models whose truth is known apart from the engines. */
class VerdictsTest {
    private static final int SIZE = 300;
    private static final int UNTIL = 16;
    private static final String LOGISTIC = """
            parameters: {start: 1}
            populations: {n: {initial: start}}
            events: {b: {who: n, rate: 2, then: birth}, d: {who: n, rate: 1 + n, then: death}}
            """;

    private static final String GAME =
            "populations: {p: {strategies: [r, p, s], initial: {r: 0.5, p: 0.3, s: 0.2}, game: {payoff: {r: [0, -1, 1], p: [1, 0, -1], s: [-1, 1, 0]}, revision: {rule: imitation, exploration: SLIPS}}}}";

    private static Judgement complete(String scenario, String overrides) {
        return Fixtures.compare(scenario, overrides).comparison().judgement(Prediction.COMPLETE);
    }

    @Test
    void aMutantThatDriftMostlyLosesDisagreesInItsStrategiesAlone() {
        Judgement judgement = complete("""
                populations:
                  p:
                    strategies: [mutant, resident]
                    initial: {mutant: 0.01, resident: 0.99}
                    game: {payoff: {mutant: [0.2, 0.2], resident: [0, 0]}, revision: {rule: fermi, sharpness: 1}}
                """, "size=100 until=200 engine=exact");
        assertThat(judgement.verdict()).isEqualTo(Judgement.Kind.DISAGREES);
        assertThat(judgement.deciding()).contains(Aspect.STRATEGIES);
        assertThat(judgement.aspects().get(Aspect.TOTALS).value()).isLessThan(1e-9);
    }

    @Test
    void aDeclineToNothingThatTheEquationsShareAgrees() {
        String decline =
                "populations: {a: {initial: 2}, b: {initial: 1}}\nevents: {d: {who: a, rate: 1, then: death}, g: {who: b, rate: 1, then: birth}, c: {who: b, rate: b, then: death}}";
        assertThat(complete(decline, "until=30 replicates=60 engine=exact").verdict())
                .isEqualTo(Judgement.Kind.AGREES);
    }

    @Test
    void aHighStartHidesNoWrongEnding() {
        Judgement judgement = Fixtures.compare(
                        LOGISTIC + "predictions: {wrong: {n: n * (0.05 - n)}}",
                        "start=100 size=1000 engine=leap until=60")
                .comparison()
                .judgement("wrong");
        assertThat(judgement.aspects().get(Aspect.TOTALS).high()).isLessThan(0.05);
        assertThat(judgement.deciding()).contains(Aspect.LATE);
        assertThat(judgement.cause()).isEqualTo(Cause.OTHER_MODEL);
    }

    /**
     * Four founders die out one time in sixteen, which twenty runs miss one time in four. At the promised rate of 5%,
     * more than 8 of 60 seeds would agree about 3 times in 1,000.
     */
    @Test
    void anOutcomeThatTheRunsMissSeldomGivesAgreement() {
        assertThat(trueDistance(4)).isGreaterThan(0.05);
        assertThat(agreements("start=4/" + SIZE + " size=" + SIZE, 60)).isLessThanOrEqualTo(8);
    }

    /** Each interval ends near 0.02, so no seed is likely to fail. */
    @Test
    void theAllowanceCostsASafePopulationNothing() {
        assertThat(agreements("start=0.5 size=1500", 10)).isEqualTo(10);
    }

    /** The distances are about 0.01 and 0.15, each many standard errors from the tolerance. */
    @Test
    void theLongRunAcceptsACycleOutOfPhaseAndRefusesAnotherCycle() {
        String scenario = Fixtures.edited(Examples.text("enrichment"), "format: 1\n", "")
                + "predictions: {richer: {prey: prey * (1 - prey / 8) - prey * predators / (1 + prey), predators: predators * (0.5 * prey / (1 + prey) - 0.25)}}\n";
        Comparison comparison = Fixtures.compare(scenario, "size=4000 every=1").comparison();
        assertThat(comparison.isOutOfPhase(Prediction.COMPLETE)).isTrue();
        assertThat(comparison.longRun("richer").orElseThrow().verdict()).isEqualTo(Judgement.Kind.DISAGREES);
    }

    /** Thirty players fix on one strategy long before time 150, while the equations keep cycling. */
    @Test
    void theLongRunSeesStrategiesWhereTotalsStandStill() {
        assertThat(Fixtures.compare(
                                Fixtures.edited(GAME, "SLIPS", "0"), "size=30 until=300 replicates=100 engine=exact")
                        .comparison()
                        .longRun(Prediction.COMPLETE)
                        .orElseThrow()
                        .verdict())
                .isEqualTo(Judgement.Kind.DISAGREES);
    }

    @Test
    void aStrategyThatExplorationBringsBackIsNotLost() {
        assertThat(Fixtures.compare(
                                Fixtures.edited(GAME, "SLIPS", "0.15"), "size=10 until=300 replicates=100 engine=exact")
                        .comparison()
                        .losses())
                .isEmpty();
    }

    /** With one index case and R0 = 3, a third of runs have no outbreak. */
    @Test
    void anEpidemicThatFailsToStartIsAnExtinction() {
        Judgement judgement = complete(
                "populations: {S: {initial: 0.99}, I: {initial: 0.01}, R: {initial: 0}}\nevents: {a: {who: S, rate: 3 * I, then: {become: I}}, b: {who: I, rate: 1, then: {become: R}}}",
                "size=100 until=20 replicates=400 engine=exact");
        assertThat(judgement.cause()).isEqualTo(Cause.EXTINCTION);
    }

    private static long agreements(String overrides, int seeds) {
        Setup setup = Fixtures.setup(LOGISTIC, overrides + " every=1 replicates=20 engine=exact until=" + UNTIL);
        Plan plan = new Plan(setup.model());
        return IntStream.rangeClosed(1, seeds)
                .filter(seed -> {
                    try (Journal journal = Journal.temporary()) {
                        return Findings.compare(setup, plan, journal, Execution.silent(seed, 2))
                                        .comparison()
                                        .judgement(Prediction.COMPLETE)
                                        .verdict()
                                == Judgement.Kind.AGREES;
                    }
                })
                .count();
    }

    /** The late gap between the master equation's mean and the logistic curve, by Euler steps. */
    private static double trueDistance(int founders) {
        int steps = 10_000;
        double[] chances = new double[2 * SIZE];
        chances[founders] = 1;
        double square = 0;
        for (int time = 1; time <= UNTIL; time++) {
            for (int step = 0; step < steps; step++) {
                double[] before = chances.clone();
                for (int n = 1; n < chances.length - 1; n++) {
                    double up = before[n] * 2 * n / steps;
                    double down = before[n] * n * (1 + (double) n / SIZE) / steps;
                    chances[n] -= up + down;
                    chances[n + 1] += up;
                    chances[n - 1] += down;
                }
            }
            double mean = IntStream.range(0, chances.length)
                    .mapToDouble(n -> n * chances[n] / SIZE)
                    .sum();
            double curve = 1 / (1 + ((double) SIZE / founders - 1) * Math.exp(-time));
            square += 2 * time >= UNTIL ? Math.pow(mean - curve, 2) : 0;
        }
        return Math.sqrt(square / (UNTIL / 2.0 + 1));
    }
}
