package org.tussle.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tussle.Fixtures;
import org.tussle.scenario.InputException;
import org.tussle.scenario.Scenario;

class AxisTest {
    private static final Scenario SCENARIO = Fixtures.model(
                    "parameters: {K: 1, value: 1, until: 1}\npopulations: {a: {initial: 1}}", "")
            .scenario();

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "K | write NAME=1,2,4",
                "k=1 | Did you mean 'K'?",
                "until=1 | both a parameter and a run setting",
                "run.K=1 | no parameter or run setting 'K'",
                "K=1:2 | FROM:TO:STEP",
                "K=1:2:0 | the step is 0",
                "K=2:1:1 | runs backward",
                "K=1:2:-1 | runs backward",
                "K=0:1:1e-12 | passes the limit",
                "K=1,2,2/2 | given twice"
            })
    void aMistakeIsNamed(String text, String words) {
        assertThatThrownBy(() -> Axis.parse(text, SCENARIO))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }

    @ParameterizedTest
    @CsvSource({
        "K, true, K",
        "value, true, parameters.value",
        "parameters.until, true, parameters.until",
        "run.until, false, run.until",
        "size, false, size"
    })
    void aColumnNeverClashesWithAnother(String name, boolean isParameter, String column) {
        assertThat(Axis.parse(name + "=1,2", SCENARIO))
                .extracting(Axis::isParameter, Axis::column)
                .containsExactly(isParameter, column);
    }

    @Test
    void seedsKeepEveryDigitAndEnginesAreNoNumbers() {
        assertThat(Axis.parse("seed=9007199254740993", SCENARIO).values()).containsExactly("9007199254740993");
        assertThat(Axis.parse("engine=exact, leap", SCENARIO).numbers()).isEmpty();
    }
}
