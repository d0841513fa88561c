package org.tussle.theory.equilibria;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.tussle.Fixtures;
import org.tussle.model.Model;
import org.tussle.numerics.Vectors;
import org.tussle.theory.equations.MeanField;

class LinearizerTest {
    private static final String FEAR = """
            parameters: {cost: 0.2}
            populations:
              prey:
                strategies: [bold, shy]
                initial: {bold: 1, shy: 1}
                game:
                  against: foxes
                  payoff: {bold: [1 - foxes, 1 - 0.5 * foxes], shy: [1 - cost - 0.1 * foxes, 1 - cost - 0.6 * foxes]}
                  revision: {rule: imitation}
              foxes:
                strategies: [ambush, active]
                initial: {ambush: 1, active: 1}
                game:
                  against: prey
                  payoff: {ambush: [0.5 * prey, 0.05 * prey], active: [0.25 * prey, 0.3 * prey]}
                  revision: {rule: imitation}
            events:
              bold: {who: prey.bold, rate: 1 - prey / 5, then: growth}
              shy: {who: prey.shy, rate: 1 - cost - prey / 5, then: growth}
              feed: {who: foxes, rate: payoff - 0.3, then: growth}
            """;

    /** Shy prey alone stand at 5 (1 - cost). Bold ones gain the cost twice, in births and in the game. */
    @Test
    void eachInvaderHasItsOwnModeWhateverRoundingLeavesBetweenThem() {
        for (int i = 0; i < 20; i++) {
            double cost = 0.1 + 0.0137 * i;
            Model model = Fixtures.model(FEAR, "cost=" + cost);
            BitSet all = Vectors.where(4, c -> true);
            Linearization found = new Linearizer(
                            MeanField.of(model.lastRegime()).system(all).orElseThrow())
                    .at(new double[] {0, 5 * (1 - cost), 0, 0}, 0, all);
            Map<String, Double> growths = found.modes().stream()
                    .collect(Collectors.toMap(mode -> mode.invaders().toString(), Mode::growth));
            assertThat(growths).containsOnlyKeys("{}", "{0}", "{2, 3}");
            assertThat(growths.get("{}")).isCloseTo(cost - 1, within(1e-8));
            assertThat(growths.get("{0}")).isCloseTo(2 * cost, within(1e-8));
            assertThat(growths.get("{2, 3}")).isCloseTo(1.5 * (1 - cost) - 0.3, within(1e-8));
        }
    }
}
