package org.tussle.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tussle.Fixtures;
import org.tussle.scenario.EngineKind;

class LaddersTest {
    private static Ladders defaults(String scenario, String overrides) {
        return new Ladders(Fixtures.setup(scenario, overrides), List.of(), List.of());
    }

    private static List<Double> sizes(Ladders ladders) {
        return ladders.sizes().stream()
                .map(plan -> plan.model().settings().size())
                .toList();
    }

    @Test
    void noDefaultRungStartsAClassEmptyOrNearTheLimit() {
        assertThat(sizes(defaults("populations: {a: {initial: 1}, b: {initial: 0.01}}", "size=1000 limit=200000")))
                .containsExactly(250.0, 1000.0, 4000.0, 16000.0);
    }

    @Test
    void givenRungsAreSortedAndCountedOnce() {
        Ladders ladders = new Ladders(Fixtures.setup("rps", ""), List.of("400", "100", "4e2"), List.of("0.01", "0.1"));
        assertThat(sizes(ladders)).containsExactly(100.0, 400.0);
        assertThat(ladders.speeds())
                .extracting(model -> model.settings().epsilon())
                .containsExactly(0.1, 0.01);
    }

    @Test
    void costlyRungsLeap() {
        assertThat(defaults("rps", "").sizes())
                .extracting(plan -> plan.model().settings().engine())
                .startsWith(EngineKind.AGENTS)
                .endsWith(EngineKind.LEAP);
    }

    @Test
    void aModelWithNothingFastHasOneSpeed() {
        assertThat(defaults("lotka-volterra", "").speeds()).hasSize(1);
    }

    @Test
    void horizonsHalveWhileThreeSamplesAreLeft() {
        assertThat(Horizon.of(Fixtures.model("rps", "until=10 every=1")))
                .containsExactly(new Horizon(0, 11, 10), new Horizon(1, 6, 5), new Horizon(2, 3, 2));
    }
}
