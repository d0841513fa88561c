package org.tussle.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tussle.Fixtures;

class RegimeTest {
    private final Model model = Fixtures.model("""
        parameters: {k: 1}
        populations: {a: {initial: 0.145}}
        events: {d: {who: a, rate: k, then: death}}
        changes: [{at: 1, remove: {a: 0.5}}, {at: 2, set: {k: 3}}]
        """, "size=100 until=4 every=0.1");

    @Test
    void aChangeGovernsFromItsOwnMoment() {
        assertThat(model.regimeAt(Math.nextDown(2.0)).parameters()).containsEntry("k", 1.0);
        assertThat(model.regimeAt(2).parameters()).containsEntry("k", 3.0);
    }

    @Test
    void whatIsDerivedIsBuiltOnceForEachSetOfParameters() {
        AtomicInteger builds = new AtomicInteger();
        Derived<Double> rate = new Derived<>(regime -> {
            builds.incrementAndGet();
            return regime.counts().events().get(0).propensity().at(new double[] {1, 0});
        });
        assertThat(IntStream.range(0, 300)
                        .parallel()
                        .mapToObj(i -> rate.of(model.regimeAt(i % 3)))
                        .distinct())
                .containsExactlyInAnyOrder(1.0, 3.0);
        assertThat(model.regimes()).hasSize(3);
        assertThat(builds).hasValue(2);
    }

    @Test
    void startsAndSamplesAreCountedInDecimal() {
        assertThat(model.initialCounts()).containsExactly(15);
        assertThat(model.times()).hasSize(41).contains(0.3).endsWith(4);
    }
}
