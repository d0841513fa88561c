package org.tussle.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.tussle.Fixtures;
import org.tussle.reaction.Reaction;

/** What one individual does, and the reactions that it adds up to, against rates worked out by hand. */
class EventsTest {
    private static final String CLASSES =
            "populations: {a: {strategies: [x, y], initial: {x: 1, y: 1}}, b: {initial: 1}}\n";

    /** The counts of a.x, a.y and b, and the time. */
    private static final double[] STATE = {3, 7, 20, 0};

    private static Regime regime(String event) {
        return Fixtures.model(CLASSES + "events: {e: " + event + "}", "size=10").firstRegime();
    }

    /** The summed rate of each change in the counts. */
    private static Map<Map<Integer, Integer>, Double> rates(Events events, double... state) {
        return events.reactions().stream()
                .collect(Collectors.toMap(
                        Reaction::stoichiometry, each -> each.propensity().at(state), Double::sum));
    }

    @Test
    void aBehaviourHasTheRateOfOneIndividualAndItsReactionThatOfAll() {
        Events events = regime("{who: b, rate: 3 * a, then: death}").counts().slow();
        Behaviour dying = events.behaviours().get(0);
        assertThat(events.behaviours()).hasSize(1);
        assertThat(dying.actor().name()).isEqualTo("b");
        assertThat(dying.meets()).isNull();
        assertThat(dying.ratePerHead().at(STATE)).isCloseTo(3, within(1e-12));
        assertThat(rates(events, STATE).get(Map.of(2, -1))).isCloseTo(60, within(1e-12));
    }

    @Test
    void immigrationHappensToNobodyAndGrowsWithTheSize() {
        Regime regime = regime("{rate: 2, then: {birth: b}}");
        assertThat(regime.counts().slow().behaviours().get(0).actor()).isNull();
        assertThat(rates(regime.counts().slow(), STATE)).isEqualTo(Map.of(Map.of(2, 1), 20.0));
        assertThat(rates(regime.densities().slow(), STATE)).isEqualTo(Map.of(Map.of(2, 1), 2.0));
    }

    @Test
    void victimsAreSharedAmongTheClassesThatAreMet() {
        Events events =
                regime("{who: b, meets: a, rate: 1, then: kill}").counts().slow();
        assertThat(rates(events, STATE).get(Map.of(0, -1))).isCloseTo(20 * 0.3, within(1e-12));
        assertThat(rates(events, STATE).get(Map.of(1, -1))).isCloseTo(20 * 0.7, within(1e-12));
        assertThat(rates(events, 0, 0, 20, 0).values()).containsOnly(0.0);
    }

    @Test
    void theActorIsNotAmongThoseItMayMeet() {
        Events events =
                regime("{who: a.x, meets: a, rate: 1, then: kill}").counts().slow();
        assertThat(rates(events, STATE).get(Map.of(0, -1))).isCloseTo(3 * 2 / 9.0, within(1e-12));
        assertThat(rates(events, STATE).get(Map.of(1, -1))).isCloseTo(3 * 7 / 9.0, within(1e-12));
    }

    @Test
    void aBroodThatMayNotComeSplitsTheReactionAndKeepsItsMean() {
        Events events = regime("{who: b, meets: a.y, rate: 1, then: [kill, {birth: self, chance: 0.25}]}")
                .counts()
                .slow();
        assertThat(events.behaviours().get(0).broods()).hasSize(1);
        assertThat(rates(events, STATE)).isEqualTo(Map.of(Map.of(1, -1, 2, 1), 5.0, Map.of(1, -1), 15.0));
        assertThat(events.drift().stream().map(term -> term.at(STATE))).containsExactly(0.0, -20.0, 5.0);
    }

    @Test
    void negativeGrowthIsDeathOnCountsAndNegativeBirthOnDensities() {
        Regime regime = regime("{who: b, rate: 1 - b, then: growth}");
        assertThat(rates(regime.counts().slow(), STATE)).isEqualTo(Map.of(Map.of(2, 1), 0.0, Map.of(2, -1), 20.0));
        assertThat(rates(regime.densities().slow(), 0, 0, 2, 0)).isEqualTo(Map.of(Map.of(2, 1), -2.0));
    }
}
