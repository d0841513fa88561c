package org.tussle.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tussle.Fixtures;
import org.tussle.theory.attractors.Attractor;
import org.tussle.theory.attractors.Attractor.Kind;

/** Attractors against closed forms, and against figures from a separate Runge-Kutta integration. */
class AttractorsTest {
    /** The Hopf normal form about (2, 2), whose cycle has the radius sqrt(mu) and the period 2 pi / w. */
    static String[] oscillator(String x, String y, String w) {
        String pull = "(mu - (X - 2)^2 - (Y - 2)^2)";
        return Stream.of(
                        " | 30 * X + (X - 2) * P - W * (Y - 2) | {birth: X}",
                        "X | 30 | death",
                        " | 30 * Y + (Y - 2) * P + W * (X - 2) | {birth: Y}",
                        "Y | 30 | death")
                .map(event ->
                        event.replace("P", pull).replace("X", x).replace("Y", y).replace("W", w))
                .toArray(String[]::new);
    }

    private static Attractor attractor(String scenario, String overrides) {
        return Fixtures.solved(Fixtures.model(scenario, overrides)).reference().attractor();
    }

    @ParameterizedTest
    @CsvSource({"0.25, 1, 1", "0.25, 700, 1", "0.0025, 3, 0.01", "1, 0.01, 50"})
    void aCycleHasItsPeriodAndRangeWhateverTheSampling(double mu, double w, double until) {
        Attractor found = attractor(
                Models.of("parameters: {mu: 1, w: 1}", "x: {initial: 2.01}, y: {initial: 2}", oscillator("x", "y", "w"))
                        .replace("30", "900"),
                "mu=" + mu + " w=" + w + " until=" + until);
        assertThat(found.kind()).isEqualTo(Kind.CYCLE);
        assertThat(found.period()).isCloseTo(2 * Math.PI / w, withinPercentage(1e-4));
        assertThat(found.occupancy().max()[0]).isCloseTo(2 + Math.sqrt(mu), within(1e-5));
        assertThat(found.occupancy().mean()[1]).isCloseTo(2, within(1e-5));
    }

    @Test
    void aSpiralThatTakesThousandsOfTurnsIsAPoint() {
        Attractor found = attractor(
                Models.of("parameters: {mu: -1e-4}", "x: {initial: 2.5}, y: {initial: 2}", oscillator("x", "y", "1")),
                "");
        assertThat(found.kind()).isEqualTo(Kind.POINT);
        assertThat(found.lyapunov()).isCloseTo(-1e-4, withinPercentage(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"sqrt(2), TORUS", "1.5, CYCLE"})
    void twoOscillatorsMakeATorusUnlessTheirPeriodsFit(String ratio, Kind kind) {
        String[] events = Stream.of(oscillator("a", "b", "1"), oscillator("c", "d", ratio))
                .flatMap(Arrays::stream)
                .toArray(String[]::new);
        Attractor found = attractor(
                Models.of(
                        "parameters: {mu: 0.25}",
                        "a: {initial: 2.5}, b: {initial: 2}, c: {initial: 2.5}, d: {initial: 2}",
                        events),
                "");
        assertThat(found.kind()).isEqualTo(kind);
        assertThat(found.period()).isEqualTo(kind == Kind.CYCLE ? 4 * Math.PI : Double.NaN, within(1e-5));
    }

    /** The 2-cycle of the logistic map has the multiplier 4 + 2r - r^2, and at r = 4 the exponent is ln 2. */
    @Test
    void theLogisticMapDoublesAndThenIsChaotic() {
        String map = Models.of(
                "time: discrete\nparameters: {r: 3.2}",
                "n: {initial: 0.3}",
                "n | r * (1 - n) | birth",
                "n | 1 | death");
        Attractor doubled = attractor(map, "");
        assertThat(doubled.period()).isEqualTo(2);
        assertThat(doubled.lyapunov()).isCloseTo(Math.log(4 + 6.4 - 3.2 * 3.2) / 2, within(1e-4));
        assertThat(attractor(map, "r=3.83").period()).isEqualTo(3);
        Attractor chaos = attractor(map, "r=3.999999");
        assertThat(chaos.kind()).isEqualTo(Kind.CHAOS);
        assertThat(chaos.lyapunov()).isCloseTo(Math.log(2), withinPercentage(3));
    }

    /** A million units of time at a step of 0.05 give 0.00685. */
    @Test
    void theFoodChainIsChaotic() {
        Attractor found = attractor("food-chain", "");
        assertThat(found.kind()).isEqualTo(Kind.CHAOS);
        assertThat(found.lyapunov()).isCloseTo(0.00685, withinPercentage(10));
    }

    /** May and Leonard's three competitors coexist if alpha + beta is below 2. */
    @ParameterizedTest
    @CsvSource({"1.1, POINT", "1.3, HETEROCLINIC"})
    void cyclicCompetitionSettlesOrSlowsForEver(double beta, Kind kind) {
        String competitors = Models.of(
                "parameters: {beta: 1}",
                "a: {initial: 0.5}, b: {initial: 0.3}, c: {initial: 0.1}",
                "a | 1 | birth",
                "b | 1 | birth",
                "c | 1 | birth",
                "a | a + 0.8 * b + beta * c | death",
                "b | b + 0.8 * c + beta * a | death",
                "c | c + 0.8 * a + beta * b | death");
        assertThat(attractor(competitors, "beta=" + beta).kind()).isEqualTo(kind);
    }

    /** Nicholson and Bailey's swings grow for ever, the tent map is chaotic, and the mutualists grow exponentially. */
    @Test
    void roundingIsNotTakenForRest() {
        assertThat(Stream.of(
                                Models.of(
                                        "time: discrete",
                                        "h: {initial: 1.5}, p: {initial: 0.7}",
                                        "h | 2 * exp(-p) | birth",
                                        "h | 1 - exp(-p) | {birth: p}",
                                        "h | 1 | death",
                                        "p | 1 | death"),
                                Models.of(
                                        "time: discrete",
                                        "x: {initial: 0.3}",
                                        "x | 2 * min(1, (1 - x) / x) | birth",
                                        "x | 1 | death"),
                                Models.of(
                                        "",
                                        "x: {initial: 0.5}, y: {initial: 0.4}",
                                        "x | 1 - x + y | growth",
                                        "y | 1 - y + x | growth"))
                        .map(scenario -> attractor(scenario, "").kind()))
                .doesNotContain(Kind.POINT);
    }

    /** The invader ends the Brusselator's cycle, and all comes to rest. */
    @Test
    void aRareInvaderIsNotRunawayGrowth() {
        String invaded = Models.of(
                "",
                "x: {initial: 1}, y: {initial: 1}, z: {initial: 1e-12}",
                " | 1 | {birth: x}",
                "x | 1 | death",
                "x | 3 * (1 - z) | {become: y}",
                "y | x^2 | {become: x}",
                "z | 0.01 * (0.9 - z) | growth");
        assertThat(attractor(invaded, "").kind()).isIn(Kind.POINT, Kind.UNKNOWN);
    }

    @Test
    void aTotalKeepsItsValueOnAHeteroclinicCycleOfStrategies() {
        Attractor found = attractor(
                "populations: {p: {strategies: [r, p, s], initial: {r: 0.5, p: 0.3, s: 0.2}, game: {payoff: {r: [0, -1.2, 1], p: [1, 0, -1.2], s: [-1.2, 1, 0]}, revision: {rule: imitation}}}}",
                "");
        assertThat(found.kind()).isEqualTo(Kind.HETEROCLINIC);
        assertThat(new double[] {found.occupancy().min()[0], found.occupancy().max()[0]})
                .containsOnly(new double[] {1}, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"n | 0.01 | birth", " | 1 | {birth: n}"})
    void growthThatNothingChecksIsUnbounded(String event) {
        assertThat(attractor(Models.of("", "n: {initial: 1}", event), "").kind())
                .isEqualTo(Kind.UNBOUNDED);
    }

    private static Attractor attractorOf(String scenario) {
        return Fixtures.solved(Fixtures.model(scenario, "")).reference().attractor();
    }

    /** The logistic map's cycle of three is born at 1 + sqrt(8) = 3.828427. Before that, chaos lingers beside it. */
    @ParameterizedTest
    @ValueSource(doubles = {3.8284, 3.82841, 3.82842})
    void intermittentChaosIsNoCycle(double r) {
        assertThat(attractorOf(Models.of(
                                "time: discrete",
                                "x: {initial: 0.3}",
                                "x | " + r + " * (1 - x) | birth",
                                "x | 1 | death"))
                        .kind())
                .isIn(Attractor.Kind.CHAOS, Attractor.Kind.UNKNOWN);
    }

    /** May and Leonard's ring attracts just if the two coefficients add up to more than 2. */
    @ParameterizedTest
    @CsvSource({"1.5, HETEROCLINIC", "3, HETEROCLINIC", "1.1, POINT"})
    void aRingOfSaddlesIsJudgedByItsEigenvalues(double strong, Attractor.Kind kind) {
        assertThat(attractorOf(Models.of(
                                "",
                                "x: {initial: 0.9}, y: {initial: 0.001}, z: {initial: 0.00001}",
                                "x | 1 - x - 0.8 * y - " + strong + " * z | growth",
                                "y | 1 - y - 0.8 * z - " + strong + " * x | growth",
                                "z | 1 - z - 0.8 * x - " + strong + " * y | growth"))
                        .kind())
                .isEqualTo(kind);
    }
}
