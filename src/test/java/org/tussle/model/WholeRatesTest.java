package org.tussle.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tussle.Fixtures;

class WholeRatesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            who: x, rate: x * (1 - x / 5), then: growth      | true
            who: x, rate: 2 * x, then: birth                 | true
            who: x, rate: x * exp(1 - x), then: birth        | true
            who: y, meets: x, rate: 2 * x * y, then: kill    | true
            who: x, rate: 3 * x * y, then: {become: y}       | true
            who: x, rate: 1 - x / 5, then: growth            | false
            who: x, rate: x / 5, then: death                 | false
            who: x, rate: -x / 5, then: growth               | false
            who: x, rate: x / (1 + x), then: birth           | false
            who: x, meets: x, rate: x, then: birth           | false
            who: y, meets: x, rate: 2 * x, then: kill        | false
            """)
    void aRateWithItsOwnDensityAsAFactorIsSuspectUnlessItIsCrowdingOrMating(String event, boolean warned) {
        Model model =
                Fixtures.model("populations: {x: {initial: 1}, y: {initial: 1}}\nevents: {e: {" + event + "}}", "");
        assertThat(new WholeRates(model).warnings()).hasSize(warned ? 1 : 0);
    }

    @Test
    void aNegativeBirthRatePointsToGrowth() {
        Model model =
                Fixtures.model("populations: {x: {initial: 2}}\nevents: {e: {who: x, rate: 1 - x, then: birth}}", "");
        assertThatThrownBy(() -> Fixtures.runs(model, 1)).hasStackTraceContaining("'then: growth'");
    }
}
