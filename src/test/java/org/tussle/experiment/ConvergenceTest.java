package org.tussle.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tussle.Fixtures;
import org.tussle.comparison.ConvergenceVerdict;
import org.tussle.storage.Journal;
import org.tussle.theory.Prediction;

/** Slopes are asked to be within 0.2 of -1/2, which is more than five of their standard errors. */
class ConvergenceTest {
    private static final String RICKER = """
            time: discrete
            parameters: {r: 3}
            populations: {n: {initial: 0.5}}
            events: {b: {who: n, rate: exp(r * (1 - n)), then: birth}, d: {who: n, chance: 1, then: death}}
            """;

    private static Convergence converge(String scenario, String overrides, String... sizes) {
        return Convergence.of(
                new Ladders(Fixtures.setup(scenario, overrides), List.of(sizes), List.of()),
                rung -> Journal.temporary(),
                Execution.silent(1, 2));
    }

    @Test
    void chaosIsNoFailureToConverge() {
        Convergence found = converge(RICKER, "until=200 replicates=100 engine=exact", "1e4", "1e5", "1e6", "1e7");
        assertThat(found.limit(Prediction.COMPLETE).verdict()).isEqualTo(ConvergenceVerdict.CONVERGES);
        assertThat(found.limit(Prediction.COMPLETE).reason()).contains("chaos");
        assertThat(found.fit().horizon().time()).isLessThan(50);
        assertThat(found.fit().exponent().value()).isCloseTo(-0.5, within(0.2));
    }

    @Test
    void dephasingIsNoFailureToConverge() {
        Convergence found = converge("enrichment", "until=600 every=2 replicates=30", "1000", "4000", "16000");
        assertThat(found.limit(Prediction.COMPLETE).verdict()).isEqualTo(ConvergenceVerdict.CONVERGES);
        assertThat(found.limit(Prediction.COMPLETE).reason()).contains("out of step");
    }

    /** After the first generation the equations have a density of 50 e^-49, and bring it back. */
    @Test
    void aClassThatFallsBelowOneIndividualIsNamed() {
        Convergence found =
                converge(Fixtures.edited(RICKER, "0.5", "50"), "r=1 until=100 engine=exact", "1e3", "1e4", "1e5");
        assertThat(found.limit(Prediction.COMPLETE).verdict()).isEqualTo(ConvergenceVerdict.LEVELS_OFF);
        assertThat(found.limit(Prediction.COMPLETE).reason()).contains("take n down");
    }
}
