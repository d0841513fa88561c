package org.tussle.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tussle.Fixtures;
import org.tussle.experiment.Predictions;
import org.tussle.model.Model;
import org.tussle.theory.attractors.Attractor;
import org.tussle.theory.equilibria.Equilibria;
import org.tussle.theory.equilibria.Stability;

/** Forced equations, harvests and releases, against closed forms. */
class ForcedModelsTest {
    /** The root integrates to 2/3 over each year. */
    @Test
    void aRootOfTheTimeOfYearIsFollowedPastNewYear() {
        Model model = Fixtures.model(
                "populations: {a: {initial: 1}}\nevents: {d: {who: a, rate: sqrt(t - floor(t)), then: death}}",
                "until=3");
        assertThat(new Theory(model).reference().last()[0]).isCloseTo(Math.exp(-2), within(1e-6));
    }

    /** x' = drive - x. */
    private static Attractor driven(String drive) {
        Predictions predictions = Fixtures.solved(
                Fixtures.model(Models.of("", "x: {initial: 1}", " | " + drive + " | {birth: x}", "x | 1 | death"), ""));
        assertThat(predictions.reference().equilibria()).isEqualTo(Equilibria.FORCED);
        return predictions.reference().attractor();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            if(t > 43 and t < 43.00001, 1e5, 0)          | 1
            if(mod(t, 10) < 0.001, 100, 0)               | 1
            floor(t / 25) / 100                          | 1.5
            if(mod(floor(t), 4) == 1, 0.04, 0)           | 1
            if(floor(t / 10) >= 8, 0.05, 0)              | 1
            exp(-((t - 61) / 0.001)^2) * 1000 / sqrt(pi) | 1
            0.001 / pi / (0.001^2 + (t - 50)^2)          | 0.999987268
            sin(pi * t / 10)^2000                        | 1.783901115
            """)
    void theEquationsStepOverNothing(String rate, double hazard) {
        Curve curve = Models.curve(
                Prediction.COMPLETE,
                Models.of("", "x: {initial: 1}", "x | " + rate + " | death"),
                "until=100 every=100");
        assertThat(-Math.log(curve.last()[0])).isCloseTo(hazard, within(1e-5));
    }

    @Test
    void aWaveGivesACycleOfItsPeriod() {
        Attractor cycle = driven("2 + sin(3 * t)");
        assertThat(cycle.kind()).isEqualTo(Attractor.Kind.CYCLE);
        assertThat(cycle.period()).isCloseTo(2 * Math.PI / 3, within(1e-9));
        assertThat(cycle.lyapunov()).isCloseTo(-1, within(0.002));
        assertThat(cycle.occupancy().max()[0]).isCloseTo(2 + 1 / Math.sqrt(10), within(1e-6));
        assertThat(cycle.occupancy().mean()[0]).isCloseTo(2, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sin(pi * t)^2                           | 1
            3 + sin(2 * pi * t / 3) + cos(pi * t)   | 6
            t - floor(t)                            | 1
            if(t > 30, mod(t, 2.5), 1)              | 2.5
            """)
    void thePeriodIsTheLeast(String drive, double period) {
        assertThat(driven(drive).period()).isCloseTo(period, within(1e-9));
    }

    @Test
    void forcingThatNeverRepeatsOrPassesIsToldApart() {
        assertThat(driven("3 + sin(t) + sin(sqrt(2) * t)").kind()).isEqualTo(Attractor.Kind.TORUS);
        assertThat(driven("2 + sin(t^2)").kind()).isEqualTo(Attractor.Kind.UNKNOWN);
        Attractor rest = driven("exp(-t) + if(t < 500, 1, 3)");
        assertThat(rest.kind()).isEqualTo(Attractor.Kind.POINT);
        assertThat(rest.occupancy().mean()[0]).isCloseTo(3, within(1e-9));
    }

    /** Two years of Beverton-Holt growth, by 3 and by 1, are x -> 3x / (1 + 4x), which rests at 0.5. */
    @Test
    void goodAndBadYearsAlternateInEveryPrediction() {
        String years = Models.of(
                "time: discrete\npredictions: {own: {x: \"x * if(mod(t, 2) == 0, 3, 1) / (1 + x)\"}}",
                "x: {initial: 1}",
                "x | if(mod(t, 2) == 0, 3, 1) / (1 + x) | birth",
                "x | 1 | death");
        Fixtures.solved(Fixtures.model(years, "until=5")).all().forEach(each -> {
            Attractor cycle = each.attractor();
            assertThat(cycle.period()).isEqualTo(2);
            assertThat(cycle.occupancy().min()[0]).isCloseTo(0.5, within(1e-7));
            assertThat(cycle.occupancy().max()[0]).isCloseTo(1, within(1e-7));
        });
    }

    @Test
    void aFastProcessFollowsAWaveThatStartsAtZero() {
        Curve curve = Models.curve(
                Prediction.AGGREGATED,
                Models.of(
                        "",
                        Models.game(
                                0.1,
                                0.9,
                                "(0.5 * sin(t) - 1) / 2, 1 + 0.5 * sin(t)",
                                "0, (1 + 0.5 * sin(t)) / 2",
                                "imitation")),
                "until=2");
        assertThat(curve.last()[1]).isCloseTo((1 + 0.5 * Math.sin(2)) / 2, within(1e-8));
    }

    /** The range is from a separate integration with SciPy. */
    @Test
    void measlesComesEverySecondYear() {
        String seir = Models.of(
                "",
                "S: {initial: 0.06}, E: {initial: 0.0005}, I: {initial: 0.0002}",
                " | 0.02 | {birth: S}",
                "S | 1800 * (1 + 0.1 * cos(2 * pi * t)) * I | {become: E}",
                "S | 0.02 | death",
                "E | 35.84 | {become: I}",
                "E | 0.02 | death",
                "I | 100.02 | death");
        Attractor cycle = Fixtures.solved(Fixtures.model(seir, "")).reference().attractor();
        assertThat(cycle.period()).isEqualTo(2);
        assertThat(cycle.occupancy().max()[2]).isCloseTo(6.16184e-4, withinPercentage(0.01));
    }

    @Test
    void aNameOfTheScenariosOwnIsNotTheTime() {
        Curve curve = Models.curve(
                Prediction.COMPLETE,
                Models.of("parameters: {t: 2, pi: 3}", "x: {initial: 1}", "x | t / pi | death"),
                "until=3");
        assertThat(curve.last()[0]).isCloseTo(Math.exp(-2), within(1e-9));
    }

    @Test
    void aConservedTotalLiesAtItsLevelAfterTheLastHarvest() {
        String sis = Models.of(
                "changes: [{at: 1, remove: {S: 0.5, I: 0.5}}, {at: 10, add: {S: 1}}]",
                "S: {initial: 3}, I: {initial: 1}",
                "S | I | {become: I}",
                "I | 1 | {become: S}");
        assertThat(Models.at(Models.equilibria(Prediction.COMPLETE, sis, "until=10"), 1, 2)
                        .stability())
                .isEqualTo(Stability.STABLE);
        double[] last = Models.curve(Prediction.COMPLETE, sis, "until=10").last();
        assertThat(last[0] + last[1]).isCloseTo(3, within(1e-9));
    }
}
