package org.tussle.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tussle.Fixtures;
import org.tussle.theory.attractors.Attractor;
import org.tussle.theory.equilibria.Equilibria;
import org.tussle.theory.equilibria.Stability;

/** The rules that rest at Nash equilibria, whose answers are those of the game alone. */
class NashRulesTest {
    private static String cyclic(String rule, double win) {
        return "populations: {p: {strategies: [r, p, s], initial: {r: 0.6, p: 0.3, s: 0.1}, game: {payoff: {r: [0, -1, %2$s], p: [%2$s, 0, -1], s: [-1, %2$s, 0]}, revision: {rule: %1$s}}}}"
                .formatted(rule, win);
    }

    /** Hawks are G / C, up to 1, as the prize rises. They start absent. */
    @ParameterizedTest
    @ValueSource(strings = {"smith", "bnn", "best-response"})
    void aggregatedFollowsTheEquilibriumThroughTheEdge(String rule) {
        Curve curve = Models.curve(
                Prediction.AGGREGATED,
                Models.of("", Models.game(0, 1, "(t + 1 - 4) / 2, t + 1", "0, (t + 1) / 2", rule)),
                "until=5 every=1");
        assertThat(curve.series(1)).containsExactly(new double[] {0.25, 0.5, 0.75, 1, 1, 1}, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"smith", "bnn", "best-response"})
    void aZeroSumGameComesToRestAndABadOneDoesNot(String rule) {
        assertThat(Models.curve(Prediction.AGGREGATED, cyclic(rule, 1), "until=1")
                        .last()[1])
                .isCloseTo(1.0 / 3, within(1e-9));
        assertThat(Models.curve(Prediction.AGGREGATED, cyclic(rule, 0.2), "until=1")
                        .failure())
                .contains("no rest point");
    }

    @ParameterizedTest
    @ValueSource(strings = {"smith", "bnn", "best-response"})
    void theCentreOfAGoodCyclicGameIsStable(String rule) {
        assertThat(Models.at(Models.equilibria(Prediction.COMPLETE, cyclic(rule, 2), ""), 1, 1.0 / 3)
                        .stability())
                .isEqualTo(Stability.STABLE);
    }

    /** Shapley's triangle. */
    @Test
    void bestResponseCyclesInABadOne() {
        Attractor cycle = Fixtures.solved(Fixtures.model(cyclic("best-response", 0.5), ""))
                .reference()
                .attractor();
        assertThat(cycle.period()).isCloseTo(3 * Math.log(2), within(1e-5));
        assertThat(cycle.occupancy().max()[1]).isCloseTo(4.0 / 7, within(1e-5));
    }

    @Test
    void bestResponseKeepsAnExactTie() {
        assertThat(Models.curve(
                                Prediction.COMPLETE,
                                Models.of("", Models.game(0.5, 0.5, "1, 0", "0, 1", "best-response")),
                                "")
                        .last()[1])
                .isCloseTo(0.5, within(1e-9));
    }

    @Test
    void oneOfFiftyVolunteers() {
        String dilemma =
                "populations: {p: {strategies: [V, N], initial: {V: 0.5, N: 0.5}, game: {players: 50, payoff: {V: 0.8, N: others.V > 0}, revision: {rule: smith}}}}";
        assertThat(Models.curve(Prediction.AGGREGATED, dilemma, "").last()[1])
                .isCloseTo(1 - Math.pow(0.2, 1.0 / 49), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"smith", "bnn", "best-response"})
    void coordinationHasTwoStableEndsAndAnUnstableMix(String rule) {
        Equilibria found =
                Models.equilibria(Prediction.COMPLETE, Models.of("", Models.game(0.5, 0.5, "3, 0", "0, 1", rule)), "");
        assertThat(found.all()).hasSize(3);
        assertThat(Models.at(found, 1, 1).stability()).isEqualTo(Stability.STABLE);
        assertThat(Models.at(found, 1, 0).stability()).isEqualTo(Stability.STABLE);
        assertThat(Models.at(found, 1, 0.25).stability()).isEqualTo(Stability.UNSTABLE);
    }
}
