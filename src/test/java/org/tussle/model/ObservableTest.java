package org.tussle.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import org.junit.jupiter.api.Test;
import org.tussle.Fixtures;

class ObservableTest {
    private final Model model = Fixtures.model(
            "populations: {prey: {strategies: [hide, feed], initial: {hide: 1, feed: 2}}, fox: {initial: 1}}\nspace: {width: 2, height: 3}",
            "size=10");

    @Test
    void eachPopulationComesBeforeItsStrategies() {
        assertThat(model.observables())
                .extracting(Observable::name, Observable::index, Observable::whole, Observable::isTotal)
                .containsExactly(
                        tuple("prey", 0, 0, true),
                        tuple("prey.hide", 1, 0, false),
                        tuple("prey.feed", 2, 0, false),
                        tuple("fox", 3, 3, true));
        assertThat(model.totals().get(0).parts())
                .extracting(Observable::shortName)
                .containsExactly("hide", "feed");
    }

    @Test
    void aDensityIsOverAllPatches() {
        assertThat(model.observables()).extracting(Observable::scale).containsOnly(60.0);
    }

    @Test
    void anAmountIsReadFromOneSampleAlone() {
        double[] samples = {1, 2, 4, 8, 16, 32};
        assertThat(model.observables())
                .extracting(each -> each.amountIn(samples, 3))
                .containsExactly(24.0, 8.0, 16.0, 32.0);
    }

    @Test
    void classesComeBackFromVariablesEvenWhereAPredictionIsSilent() {
        Layout layout = model.layout();
        assertThat(layout.variablesOf(new double[] {1, 2, 4})).containsExactly(3, 1, 2, 4);
        assertThat(layout.classesOf(new double[] {3, 1, 2, 4})).containsExactly(1, 2, 4);
        assertThat(layout.classesOf(new double[] {3, Double.NaN, Double.NaN, Double.NaN}))
                .containsExactly(1.5, 1.5, 0);
    }
}
