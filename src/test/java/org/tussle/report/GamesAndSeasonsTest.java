package org.tussle.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tussle.Fixtures;
import org.tussle.model.Model;
import org.tussle.numerics.Vectors;
import org.tussle.report.findings.CoursePlots;
import org.tussle.report.findings.FindingsReport;
import org.tussle.report.plot.Svg;
import org.tussle.theory.Curve;
import org.tussle.theory.Prediction;
import org.tussle.theory.Theory;
import org.tussle.theory.attractors.Attractor;

/** Holds the numbers of docs/models/games-and-seasons.md to answers worked out here, and its reports to sense. */
class GamesAndSeasonsTest {
    /**
     * One check at {@link Fixtures#SIGMAS}, so a false alarm comes once in 150,000 seeds. With self-play the chance
     * would be 0.0721, which is 7 standard errors away.
     */
    @Test
    void aMutantFixesAsOftenAsTheBirthAndDeathChainSays() {
        double product = 1;
        double sum = 1;
        for (int i = 1; i < 20; i++) {
            product *= (0.9 + 0.1) / (0.9 + 0.1 * 5 * (i - 1) / 19);
            sum += product;
        }
        double chance = 1 / sum;
        assertThat(chance).isCloseTo(0.0635, within(5e-5));
        Model model = Fixtures.model("moran", "replicates=40000 until=400 every=400");
        double[] mutants = Fixtures.finals(model, Fixtures.runs(model, 1), "players.mutant");
        assertThat(Arrays.stream(mutants).distinct()).containsOnly(0.0, 20.0);
        assertThat(Fixtures.mean(mutants) / 20)
                .isCloseTo(chance, within(Fixtures.SIGMAS * Math.sqrt(chance * (1 - chance) / mutants.length)));
    }

    @ParameterizedTest
    @CsvSource({"3, 1, 1.2", "2.4, 1, 1.2", "5, 0.7, 0.9"})
    void groupsOfEightGiveTheClosedFormOfHauertHolmesAndDoebeli(double r, double b, double d) {
        Model model = Fixtures.model("public-goods", "r=" + r + " b=" + b + " d=" + d);
        assertFollows(model, Prediction.COMPLETE, List.of("sites.C", "sites.D"), new double[] {0.2, 0.1}, (t, s) -> {
            double w = 1 - s[0] - s[1];
            double defector = r * s[0] / (1 - w) * (1 - (1 - Math.pow(w, 8)) / (8 * (1 - w)));
            return new double[] {s[0] * (w * (defector - f(r, w) + b) - d), s[1] * (w * (defector + b) - d)};
        });
    }

    @Test
    void cooperatorsAndDefectorsSettleWhereFIsZero() {
        Model model = Fixtures.model("public-goods", "until=400");
        double[] empty = series(model, new Theory(model).reference(), "sites.empty");
        assertThat(f(3, empty[empty.length - 1])).isCloseTo(0, within(1e-6));
        assertThat(empty[empty.length - 1]).isCloseTo(0.691, within(5e-4));
    }

    /** Predators keep to patch 1 until the tie. On it prey1 = 0.8 prey2, and what is left is Lotka and Volterra's. */
    @Test
    void idealFreePredatorsHoldTheTieAndCircleAsLotkaAndVolterraDo() {
        Model model = Fixtures.model("ideal-free", "");
        Curve curve = new Theory(model).curve(Prediction.AGGREGATED);
        double[] prey1 = series(model, curve, "prey1");
        double[] prey2 = series(model, curve, "prey2");
        double[] all = series(model, curve, "predators");
        double[] first = series(model, curve, "predators.patch1");
        double[] invariant = Vectors.of(
                all.length,
                i -> 0.5 * prey1[i] - 0.4 * Math.log(prey1[i]) + (0.8 * all[i] - 1.4 * Math.log(all[i])) / 1.8);
        assertThat(first[1]).isCloseTo(all[1], within(1e-9));
        for (int i = all.length / 10; i < all.length; i++) {
            assertThat(prey1[i]).isCloseTo(0.8 * prey2[i], within(1e-6));
            assertThat(first[i]).isCloseTo((1 - 0.6 + 0.8 * all[i]) / 1.8, within(1e-5));
            assertThat(invariant[i]).isCloseTo(invariant[all.length - 1], within(1e-6));
        }
    }

    @Test
    void seasonsFollowTheForcedEquationsOntoAYearlyCycle() {
        Model model = Fixtures.model("seasons", "");
        BiFunction<Double, double[], double[]> field = (t, s) -> {
            double eaten = s[0] / (1 + s[0]) * s[1];
            return new double[] {
                s[0] * (1 + 0.5 * Math.sin(Math.PI * t / 6) - s[0] / 2) - eaten, 0.5 * eaten - 0.25 * s[1]
            };
        };
        assertFollows(model, Prediction.COMPLETE, List.of("prey", "predators"), new double[] {1.5, 1}, field);
        double[] state = advanced(field, new double[] {1.5, 1}, 0, 240);
        double[] prey = new double[1200];
        for (int i = 0; i < prey.length; i++) {
            state = advanced(field, state, i / 100.0, (i + 1) / 100.0);
            prey[i] = state[0];
        }
        Attractor attractor = Fixtures.solved(model).reference().attractor();
        assertThat(attractor.entrained()).isTrue();
        assertThat(attractor.period()).isCloseTo(12, within(1e-9));
        assertThat(attractor.occupancy().min()[0])
                .isCloseTo(Arrays.stream(prey).min().orElseThrow(), within(1e-3));
        assertThat(attractor.occupancy().max()[0])
                .isCloseTo(Arrays.stream(prey).max().orElseThrow(), within(1e-3));
    }

    @Test
    void aForcedReportSpeaksOfNoDriftAndNoDestination() {
        FindingsReport report = new FindingsReport(Fixtures.compare("seasons", "size=300 replicates=4"), null, 1);
        assertThat(report.story().asText().replaceAll("\\s+", " ") + " " + report.sections())
                .contains(
                        "in step with the changes in its rates",
                        "The changing rates set the timing of the complete model")
                .doesNotContain("out of step", "to no equilibrium", "That is not so here");
    }

    @Test
    void aFewChangesAreGlyphsWithLinesAndThoseAfterTheEndAreLeftOut() {
        assertThat(plot("{at: 2, remove: {fish: 0.5}}, {at: 4, add: {fish: 1}}, {at: 6, set: {d: 2}}"))
                .contains(">harvest of fish<", ">release of fish<", ">change of d<", "stroke-dasharray=\"2 3\"");
        assertThat(plot("{at: 11, remove: {fish: 0.5}, set: {d: 2}}")).doesNotContain("harvest", "change");
    }

    @Test
    void hundredsOfHarvestsAreCountedAndKeptOffTheData() {
        assertThat(plot(IntStream.rangeClosed(1, 400)
                        .mapToObj(i -> "{at: " + i / 40.0 + ", remove: {fish: 0.01}}")
                        .collect(Collectors.joining(", "))))
                .contains(">400 harvests of fish<")
                .doesNotContain("stroke-dasharray")
                .hasSizeLessThan(20_000);
    }

    private static String plot(String changes) {
        Model model = Fixtures.model(
                "parameters: {d: 1}\npopulations: {fish: {initial: 1}}\n"
                        + "events: {dies: {who: fish, rate: d, then: death}}\nchanges: [" + changes + "]",
                "");
        return Svg.of(new CoursePlots(model, null, List.of()).density(Fixtures.observable(model, "fish")), "plot");
    }

    /** What a defector earns more than a cooperator, when a share w of the sites is empty. */
    private static double f(double r, double w) {
        return 1 + (r - 1) * Math.pow(w, 7) - r / 8 * (1 - Math.pow(w, 8)) / (1 - w);
    }

    private static double[] series(Model model, Curve curve, String variable) {
        return curve.series(model.layout().indexOf(model.layout().group(variable)));
    }

    private static void assertFollows(
            Model model,
            String prediction,
            List<String> variables,
            double[] start,
            BiFunction<Double, double[], double[]> field) {
        Curve curve = new Theory(model).curve(prediction);
        List<double[]> series =
                variables.stream().map(name -> series(model, curve, name)).toList();
        double[] state = start;
        for (int i = 1; i < model.times().length; i++) {
            state = advanced(field, state, model.times()[i - 1], model.times()[i]);
            for (int v = 0; v < state.length; v++) {
                assertThat(series.get(v)[i]).isCloseTo(state[v], within(1e-6));
            }
        }
    }

    /** The classical Runge-Kutta method, in steps of at most 0.005. */
    private static double[] advanced(
            BiFunction<Double, double[], double[]> field, double[] start, double from, double to) {
        int steps = (int) Math.ceil((to - from) / 0.005);
        double h = (to - from) / steps;
        double[] state = start;
        for (int step = 0; step < steps; step++) {
            double t = from + step * h;
            double[] y = state;
            double[] a = field.apply(t, y);
            double[] b = field.apply(t + h / 2, Vectors.of(y.length, i -> y[i] + h / 2 * a[i]));
            double[] c = field.apply(t + h / 2, Vectors.of(y.length, i -> y[i] + h / 2 * b[i]));
            double[] d = field.apply(t + h, Vectors.of(y.length, i -> y[i] + h * c[i]));
            state = Vectors.of(y.length, i -> y[i] + h / 6 * (a[i] + 2 * b[i] + 2 * c[i] + d[i]));
        }
        return state;
    }
}
