package org.tussle.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.tussle.Fixtures;
import org.tussle.model.Model;
import org.tussle.model.Observable;
import org.tussle.scenario.Examples;

class PredictionTest {
    private static final String OWN = "populations: {a: {initial: 1}, b: {initial: 1}}\npredictions: {LABEL: {b: -b}}";

    @Test
    void withNothingFastTheAggregatedModelIsListedButCountedOnce() {
        Model model = Fixtures.model(OWN, "");
        assertThat(Prediction.names(model)).containsExactly("complete", "aggregated", "LABEL");
        assertThat(Prediction.distinct(model)).extracting(Prediction::name).containsExactly("complete", "LABEL");
        assertThat(Prediction.named(model, "aggregated").solvedAs(model).isReference())
                .isTrue();
    }

    @Test
    void aUsersPredictionObservesOnlyWhatItNames() {
        Model model = Fixtures.model(OWN, "");
        assertThat(model.observables())
                .filteredOn(Prediction.named(model, "LABEL")::observes)
                .extracting(Observable::name)
                .containsExactly("b");
    }

    /** The reader lies below the theory, and so has its own list of these names. */
    @Test
    void noUserCanTakeTheNameOfADerivedPrediction() {
        assertThat(Examples.NAMES.stream()
                        .flatMap(name -> Prediction.of(Fixtures.model(name, "")).stream())
                        .filter(Prediction::isDerived)
                        .map(Prediction::name)
                        .distinct())
                .isNotEmpty()
                .allSatisfy(name -> assertThatThrownBy(() -> Fixtures.model(OWN.replace("LABEL", name), ""))
                        .hasMessageContaining("is taken"));
    }
}
