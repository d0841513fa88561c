package org.tussle.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tussle.Fixtures;
import org.tussle.expression.Program;
import org.tussle.support.Numbers;

class EndingTest {
    private static final String GAME =
            "populations: {p: {strategies: [a, b], initial: {a: 0.5, b: 0.5}, game: {payoff: {a: [1, 1], b: [1, 1]}, revision: {rule: moran%s}}}}\n";

    private static List<String> endings(String scenario) {
        return Ending.of(Fixtures.model(scenario, "size=10")).stream()
                .map(ending -> ending.kind() + " " + ending.label() + " from " + Numbers.exact(ending.from()))
                .toList();
    }

    @Test
    void anInfectionCannotTakeOverForGood() {
        assertThat(endings("""
                populations: {h: {strategies: [S, I], initial: {S: 0.9, I: 0.1}}}
                events: {i: {who: h.S, rate: 3 * h.I, then: {become: h.I}}, r: {who: h.I, rate: 1, then: {become: h.S}}}
                """)).containsExactly("TAKEOVER h.S from 0");
    }

    @Test
    void aTakeoverWaitsForTheLastReleaseOfItsRivals() {
        assertThat(endings(GAME.formatted("") + "changes: [{at: 2, add: {p.a: 0.5}}]"))
                .containsExactly("TAKEOVER p.a from 0", "TAKEOVER p.b from 2");
    }

    @Test
    void underExplorationNothingIsForGood() {
        assertThat(endings(GAME.formatted(", exploration: 0.1")))
                .containsExactly("FIRST_REACH p.a from 0", "FIRST_REACH p.b from 0");
    }

    @Test
    void aLossLastsOnceImmigrationHasEnded() {
        String scenario = """
                parameters: {k: %d}
                populations: {x: {initial: 0}}
                events: {i: {rate: k, then: {birth: x}}, d: {who: x, rate: 1, then: death}}
                changes: [{at: 3, set: {k: %d}}]
                """;
        assertThat(endings(scenario.formatted(1, 0))).containsExactly("LOSS x from 3");
        assertThat(endings(scenario.formatted(0, 1))).isEmpty();
    }

    @Test
    void aShareOfNobodyMeetsOnlyAnInequality() {
        Model model = Fixtures.model(
                GAME.formatted("") + "endings: {a: p.a / p == 1, b: p.a / p >= 0.9, c: p.a / p < 2, d: p.a / p != 1}",
                "");
        List<Ending> endings = Ending.of(model);
        double[] holds = new Program(Ending.tests(endings, model.lastRegime().counts()))
                .interpreter()
                .evaluate(new double[2]);
        assertThat(Ending.met(endings, holds, 0)).isEqualTo(0b1000);
    }
}
