package org.tussle.theory;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.tussle.theory.Models.at;
import static org.tussle.theory.Models.equilibria;
import static org.tussle.theory.Models.realParts;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tussle.Fixtures;
import org.tussle.comparison.Outcomes;
import org.tussle.experiment.Comparison;
import org.tussle.experiment.Findings;
import org.tussle.report.findings.FindingsReport;
import org.tussle.support.Progress;
import org.tussle.theory.equilibria.Equilibria;
import org.tussle.theory.equilibria.Equilibrium;
import org.tussle.theory.equilibria.Stability;

/** Conserved totals, boundaries, continua, switches and large searches, against closed forms. */
class HardEquilibriaTest {
    private static final String SIS =
            Models.of("", "S: {initial: 0.9}, I: {initial: 0.1}", "S | 2 * I | {become: I}", "I | 1 | {become: S}");

    @Test
    void anEquilibriumAtWhichANegativeNumberIsSquaredIsFound() {
        // Births exp(-(n - 2)^2) balance deaths of 1/e at 1 and at 3.
        Equilibria found = Models.equilibria(
                "complete", Models.of("", "n: {initial: 2}", "n | exp(-(n - 2)^2) | birth", "n | exp(-1) | death"), "");
        assertThat(Models.realParts(Models.at(found, 1))).containsExactly(new double[] {2 / Math.E}, within(1e-9));
        assertThat(Models.realParts(Models.at(found, 3))).containsExactly(new double[] {-6 / Math.E}, within(1e-9));
    }

    @Test
    void aClosedEpidemicIsJudgedWithinItsTotal() {
        Equilibria found = equilibria("complete", SIS, "");
        assertThat(found.all()).hasSize(2);
        assertThat(found.search()).isEqualTo(Equilibria.Search.EXHAUSTIVE);
        assertThat(realParts(at(found, 0.5, 0.5))).containsExactly(new double[] {-1}, within(1e-12));
        assertThat(realParts(at(found, 1, 0))).containsExactly(new double[] {1}, within(1e-12));
        assertThat(at(
                                equilibria(
                                        "mine", SIS + "predictions: {mine: {S: I - 4 * S * I, I: 4 * S * I - I}}", ""),
                                0.25,
                                0.75)
                        .stability())
                .isEqualTo(Stability.STABLE);
    }

    @Test
    void itsNoiseAndItsBasinAreWithinThatTotalToo() {
        Comparison comparison =
                Fixtures.compare(SIS, "engine=exact size=999 until=20").comparison();
        assertThat(comparison.noise().deviation(1)).isCloseTo(Math.sqrt(0.5 / 999), withinPercentage(1e-8));
        assertThat(comparison.attractors().shares())
                .singleElement()
                .satisfies(share -> assertThat(share.probability().value()).isEqualTo(1));
    }

    /** The final size solves S = 0.98 exp(-3 (1 - S)). The margin is ten standard errors. */
    @Test
    void runsThatEndOnALineMakeOneEntryAtTheirMean() {
        String sir = Models.of(
                "",
                "S: {initial: 0.98}, I: {initial: 0.02}, R: {initial: 0}",
                "S | 3 * I | {become: I}",
                "I | 1 | {become: R}");
        assertThat(Fixtures.compare(sir, "engine=exact size=5000 until=40")
                        .comparison()
                        .attractors()
                        .shares())
                .singleElement()
                .satisfies(share -> {
                    assertThat(share.state()[0]).isCloseTo(0.058078, within(0.01));
                    assertThat(share.stability()).isEqualTo(Stability.NEUTRAL);
                });
    }

    @Test
    void parasitoidsInvadeAtTheHostsDensity() {
        String model = Models.of(
                "time: discrete",
                "h: {initial: 1}, p: {initial: 0.5}",
                "h | exp(0.8 * (1 - h / 3) - p) | birth",
                "h | 1 - exp(-p) | {birth: p}",
                "h | 1 | death",
                "p | 1 | death");
        assertThat(realParts(at(equilibria("complete", model, ""), 3, 0)))
                .containsExactly(new double[] {3, 0.2}, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-12})
    void slowEigenvaluesSurviveATinyEpsilon(double epsilon) {
        assertThat(Arrays.copyOf(
                        realParts(at(equilibria("complete", "rps", "until=0.1 epsilon=" + epsilon), 2.5, 1.875)), 2))
                .containsExactly(new double[] {-1.25, -1.875}, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"log(2 / x), UNSTABLE", "x^(-0.3) - 1, UNSTABLE", "1 - x^(-0.5), STABLE"})
    void anEmptyStateWithNoDerivativeHasNoEigenvalues(String growth, Stability expected) {
        Equilibrium empty = at(
                equilibria("complete", Models.of("", "x: {initial: 0.5}", "x | " + growth + " | growth"), "until=0.1"),
                0);
        assertThat(empty.stability()).isEqualTo(expected);
        assertThat(realParts(empty)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "'if(x > 2, -1, 1)', STABLE",
        "'if(x > 2, 1, -1)', UNSTABLE",
        "'max(2 - x, 3 * (2 - x))', STABLE",
        "abs(x - 2), UNSTABLE"
    })
    void aRestPointOnASwitchIsStableIfItAttracts(String growth, Stability expected) {
        Equilibrium rest = at(
                equilibria("complete", Models.of("", "x: {initial: 0.5}", "x | " + growth + " | growth"), "until=0.1"),
                2);
        assertThat(rest.stability()).isEqualTo(expected);
        assertThat(realParts(rest)).isEmpty();
    }

    @Test
    void swingsAcrossASwitchCanCloseInOnIt() {
        assertThat(at(equilibria("published-solitary", "pack-hunting", "mu=0.5 K=6 until=1"), 3, 0.5)
                        .stability())
                .isEqualTo(Stability.STABLE);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.1, 0.15, 0.3})
    void extinctionUnderAFixedQuotaIsStable(double quota) {
        assertThat(at(
                                equilibria(
                                        "complete",
                                        Models.of(
                                                "",
                                                "n: {initial: 0.5}",
                                                "n | 1 - n | growth",
                                                "n | " + quota + " / n | death"),
                                        ""),
                                0)
                        .stability())
                .isEqualTo(Stability.STABLE);
    }

    /** Along a = b this is Lotka and Volterra's centre (Křivan). */
    @Test
    void aCentreOnASwitchIsNotCalledStable() {
        String model = Models.of(
                "",
                "a: {initial: 1.2}, b: {initial: 0.9}, p: {initial: 2}",
                "a | 1 | birth",
                "b | 1 | birth",
                "p | 1 | death",
                "p | if(a > b, a, 0) | [kill, birth] | a",
                "p | if(a > b, 0, b) | [kill, birth] | b");
        assertThat(at(equilibria("complete", model, ""), 1, 1, 2).stability())
                .isIn(Stability.UNKNOWN, Stability.NEUTRAL);
    }

    /** The root of -x (1 - x) (1 + x) + m (1/2 - x) is m / 2, to within a part in 1 / m. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1e-12, 1e-30})
    void aStrategyThatOnlyExplorationKeepsIsFound(double exploration) {
        for (String name : List.of("complete", "aggregated")) {
            assertThat(at(
                                    equilibria(
                                            name,
                                            Models.of(
                                                    "",
                                                    Models.game(
                                                            0.5,
                                                            0.5,
                                                            "3, 0",
                                                            "5, 1",
                                                            "imitation, exploration: " + exploration)),
                                            ""),
                                    1,
                                    exploration / 2)
                            .stability())
                    .isEqualTo(Stability.STABLE);
        }
    }

    @Test
    void aLineThatRunsEndOnIsNeutral() {
        String model = Models.of(
                "",
                "a: {initial: 0.2}, b: {initial: 0.1}",
                "a | 2 | birth",
                "b | 2 | birth",
                "a | 1 + a + b | death",
                "b | 1 + a + b | death");
        assertThat(Fixtures.compare(model, "engine=exact")
                        .comparison()
                        .attractors()
                        .shares())
                .map(Outcomes.Share::stability)
                .containsExactly(Stability.NEUTRAL);
    }

    @Test
    void equalCompetitorsShareASurface() {
        Equilibria found = equilibria(
                "complete",
                Models.of(
                        "let: {room: 1 - a - b - c}",
                        "a: {initial: 0.2}, b: {initial: 0.1}, c: {initial: 0.1}",
                        "a | room | growth",
                        "b | room | growth",
                        "c | room | growth"),
                "");
        assertThat(found.all()).map(Equilibrium::dimension).containsExactly(2, 0);
    }

    @ParameterizedTest
    @CsvSource({"10, EXHAUSTIVE", "13, PARTIAL"})
    void independentPopulationsGiveEveryCombinationOrSayThatTheyDoNot(int count, Equilibria.Search expected) {
        String model = Models.of(
                "",
                IntStream.range(0, count)
                        .mapToObj(i -> "x" + i + ": {initial: 0.5}")
                        .collect(joining(", ")),
                IntStream.range(0, count)
                        .mapToObj(i -> "x" + i + " | 1 - x" + i + " | growth")
                        .toArray(String[]::new));
        Findings findings = Findings.predict(Fixtures.model(model, ""), Progress.SILENT);
        Equilibria found = findings.predictions().named("complete").equilibria();
        assertThat(found.search()).isEqualTo(expected);
        assertThat(found.all().size() == 1 << count).isEqualTo(expected == Equilibria.Search.EXHAUSTIVE);
        assertThat(found.all())
                .filteredOn(each -> each.stability() == Stability.STABLE)
                .hasSize(1);
        assertThat(new FindingsReport(findings, null, 1).story().asText().contains("cut short"))
                .isEqualTo(expected == Equilibria.Search.PARTIAL);
    }

    /** Neutral x and y share a capacity of 1, and z can invade just where x is above 0.6. */
    /** With no x, every y is at rest, and x invades at the rate 1.5 - y. */
    @Test
    void anEndlessStretchIsNotJudgedAtItsBorder() {
        String scenario = Models.of(
                "",
                "x: {initial: 1}, y: {initial: 0.5}",
                "x | 1.5 | birth",
                "x | x + y | death",
                "y | x | birth",
                "y | x | death");

        String declared = scenario + "predictions: {own: {x: x * (1.5 - x - y), y: 0}}";

        assertThat(Models.equilibria("own", declared, "").all().stream().filter(Equilibrium::endless))
                .singleElement()
                .satisfies(beyond -> {
                    assertThat(beyond.stability()).isEqualTo(Stability.NEUTRAL);
                    assertThat(beyond.linearization().remark()).contains("another part");
                });
    }

    @Test
    void aLineIsCutWhereItsStabilityChanges() {
        String scenario = Models.of(
                "",
                "x: {initial: 0.5}, y: {initial: 0.5}, z: {initial: 0.1}",
                "x | 1 - x - y - z | growth",
                "y | 1 - x - y - 2 * z | growth",
                "z | x - 0.6 - z | growth");
        Map<Stability, List<Double>> ends = Models.equilibria(Prediction.COMPLETE, scenario, "").all().stream()
                .filter(each -> each.dimension() == 1)
                .collect(Collectors.toMap(
                        Equilibrium::stability,
                        each -> Stream.of(
                                        each.line().get(0),
                                        each.line().get(each.line().size() - 1))
                                .map(state -> Math.rint(1e5 * state[0]) / 1e5)
                                .sorted()
                                .toList()));
        assertThat(ends).isEqualTo(Map.of(Stability.NEUTRAL, List.of(0.0, 0.6), Stability.UNSTABLE, List.of(0.6, 1.0)));
    }
}
