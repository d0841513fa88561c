package org.tussle.theory.odds;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.tussle.Fixtures;
import org.tussle.model.Ending;
import org.tussle.model.Model;

/** The master equation against closed forms. */
class MasterEquationOddsTest {
    static String epidemic(double contact, String start) {
        return "populations: {S: {initial: 1 - %2$s}, I: {initial: %2$s}}\nevents: {i: {who: S, rate: %1$s * I, then: {become: I}}, r: {who: I, rate: 1, then: {become: S}}}"
                .formatted(contact, start);
    }

    static MasterEquation solve(String scenario, String overrides) {
        Model model = Fixtures.model(scenario, overrides);
        return new MasterEquation(model, Ending.of(model), Allowance.FULL);
    }

    private static MasterEquation.Answer first(String scenario, String overrides) {
        return solve(scenario, overrides).answers().get(0);
    }

    private static String branching(String birth, String death, int start) {
        return "populations: {x: {initial: %d / size}}\nevents: {b: {who: x, rate: %s, then: birth}, d: {who: x, rate: %s, then: death}}"
                .formatted(start, birth, death);
    }

    /** The mean time from one individual is the sum over n of the product of births below n over deaths up to n. */
    private static double fromOne(int most, IntToDoubleFunction births, IntToDoubleFunction deaths) {
        double sum = 0;
        double product = 1;
        for (int n = 1; n <= most; n++) {
            product *= (n == 1 ? 1 : births.applyAsDouble(n - 1)) / deaths.applyAsDouble(n);
            sum += product;
        }
        return sum;
    }

    @Test
    void aTimeOf1e37KeepsItsDigits() {
        double exact = fromOne(1200, n -> 1.5 * n * (1200 - n) / 1200, n -> n);
        assertThat(exact).isGreaterThan(1e36);
        assertThat(first(epidemic(1.5, "1 / size"), "size=1200").meanTime()).isCloseTo(exact, withinPercentage(1e-7));
    }

    @Test
    void aChanceOf1e30KeepsItsDigits() {
        String moran =
                "populations: {p: {strategies: [a, b], initial: {a: 1 / size, b: 1 - 1 / size}, game: {payoff: {a: [1, 1], b: [2, 2]}, revision: {rule: moran}}}}";
        assertThat(first(moran, "size=100").chance()).isCloseTo(1 / (Math.pow(2, 100) - 1), withinPercentage(1e-7));
    }

    @Test
    void soDoesOneByAnEarlyTime() {
        assertThat(first(branching("0", "1", 30), "size=1 until=0.1").byUntil())
                .isCloseTo(Math.pow(-Math.expm1(-0.1), 30), withinPercentage(1e-7));
    }

    /** Kendall's formulas. Runs that survive grow for ever, and those that do not are like a process with the rates swapped. */
    @Test
    void aSupercriticalProcessEscapesTheCutOff() {
        MasterEquation master = solve(branching("2", "1", 1), "size=1 until=3");
        MasterEquation.Answer answer = master.answers().get(0);
        assertThat(master.escapes()).isTrue();
        assertThat(answer.chance()).isCloseTo(0.5, within(1e-9));
        assertThat(answer.meanTime()).isCloseTo(Math.log(2), within(1e-8));
        assertThat(answer.byUntil()).isCloseTo(Math.expm1(3) / (2 * Math.exp(3) - 1), within(1e-9));
    }

    /** Small cut-offs agree with each other on the founder's chance of one half, which is not the answer. */
    @Test
    void aFounderFarBelowItsCapacityIsNotTakenToEscape() {
        MasterEquation.Answer answer = first(branching("2", "1 + x", 1), "size=300");
        assertThat(answer.chance()).isCloseTo(1, within(1e-7));
        assertThat(answer.meanTime())
                .isCloseTo(fromOne(3000, n -> 2 * n, n -> n * (1 + n / 300.0)), withinPercentage(1e-5));
    }

    /** Hardly any run gets past the threshold, and yet those few make the mean. */
    @Test
    void aStateAboveAnAlleeThresholdRulesTheMeanTime() {
        assertThat(first(branching("5 * x", "1 + 3 * x^2", 1), "size=1000").meanTime())
                .isCloseTo(fromOne(6000, n -> 5e-3 * n * n, n -> n * (1 + 3e-6 * n * n)), withinPercentage(1e-4))
                .isGreaterThan(1e26);
    }

    @Test
    void roundingDoesNotDecideAThreshold() {
        assertThat(first(
                                "populations: {r: {initial: 0.7}, i: {initial: 0}}\nevents: {a: {rate: 0.1, then: {birth: i}}}\nendings: {up: r + i >= 0.8}",
                                "size=10")
                        .meanTime())
                .isCloseTo(1, within(1e-12));
    }

    @Test
    void theNeutralChanceIsGivenOnlyWhereItIsTheStartingShare() {
        String game =
                "populations: {p: {strategies: [a, b, c], initial: {a: 0.1, b: 0.4, c: 0.5}, game: {payoff: {a: [0, 0, 0], b: [0, 0, 0], c: [0, 0, 0]}, revision: {rule: fermi%s}}}}\n%s";
        ToDoubleFunction<String> neutral = scenario -> {
            Model model = Fixtures.model(scenario, "size=10");
            List<Ending> endings = Ending.of(model);
            return endings.get(0).neutralChance(model, endings);
        };
        assertThat(neutral.applyAsDouble(game.formatted("", ""))).isEqualTo(0.1);
        assertThat(neutral.applyAsDouble(game.formatted(", exploration: 0.1", "")))
                .isNaN();
        assertThat(neutral.applyAsDouble(game.formatted("", "endings: {a: p.a == 1, b: p.b == 0}")))
                .isNaN();
    }

    @Test
    void aTimeBeyondDoublesIsNotGivenANumber() {
        MasterEquation.Answer answer = first(epidemic(2, "0.5"), "size=5000 until=0.1");
        assertThat(answer.chance()).isEqualTo(1);
        assertThat(answer.meanTime()).isInfinite();
    }

    /** With Poisson broods of mean 1.5, the chance solves q = exp(1.5 (q - 1)). */
    @Test
    void generationsFollowGaltonAndWatson() {
        MasterEquation.Answer answer = first(
                "time: discrete\npopulations: {x: {initial: 1}}\nevents: {b: {who: x, rate: 1.5, then: birth}, d: {who: x, chance: 1, then: death}}",
                "size=1 until=2");
        assertThat(answer.chance())
                .isCloseTo(Math.exp(1.5 * (answer.chance() - 1)), within(1e-9))
                .isLessThan(0.5);
        assertThat(answer.byUntil()).isCloseTo(Math.exp(1.5 * Math.expm1(-1.5)), within(1e-12));
    }

    /** One individual dies at rate 1, meets a harvest of one half at time 1, and then dies at rate 2. */
    @Test
    void changesAndHarvestsAreFollowed() {
        MasterEquation.Answer answer = first(
                "parameters: {k: 1}\nchanges: [{at: 1, set: {k: 2}, remove: {x: 0.5}}]\n" + branching("0", "k", 1),
                "size=1 until=2");
        assertThat(answer.byUntil()).isCloseTo(1 - Math.exp(-3) / 2, within(1e-10));
        assertThat(answer.meanTime()).isCloseTo(1 - Math.exp(-1) + Math.exp(-1) / 4, within(1e-10));
    }

    /** A swap between two classes, far faster than anything else, changes no total but rules exact steps out. */
    @Test
    void implicitStepsServeAStiffChain() {
        MasterEquation master = solve("""
                populations: {x: {strategies: [a, b], initial: {a: 12}}}
                events:
                  d: {who: x, rate: 1, then: death}
                  f: {who: x.a, rate: 1, fast: true, then: {become: x.b}}
                  g: {who: x.b, rate: 1, fast: true, then: {become: x.a}}
                """, "size=1 until=2 epsilon=1e-9");
        assertThat(master.isExtrapolated()).isTrue();
        assertThat(master.answers().get(0).byUntil()).isCloseTo(Math.pow(-Math.expm1(-2), 12), withinPercentage(1e-4));
    }

    @Test
    void endingsThatHoldTogetherCountForEachAndATrapCountsForNone() {
        List<MasterEquation.Answer> answers = solve("""
                populations: {x: {initial: 1}, y: {initial: 0}}
                events: {d: {who: x, rate: 1, then: death}, m: {who: x, rate: 3, then: {become: y}}}
                endings: {both: x + y == 0, same: x == 0 and y < 1, never: y > 1}
                """, "size=1").answers();
        assertThat(answers).extracting(MasterEquation.Answer::chance).containsExactly(0.25, 0.25, 0.0);
        assertThat(answers.get(0).meanTime()).isCloseTo(0.25, within(1e-12));
    }

    @Test
    void theQuasiStationaryDistributionOfASubcriticalProcessIsGeometric() {
        StateMap map = solve(branching("0.4", "1", 1), "size=1").map().orElseThrow();
        assertThat(Arrays.copyOf(map.quasiStationary(), 3))
                .containsExactly(new double[] {0.6, 0.24, 0.096}, within(1e-5));
    }

    @Test
    void defaultEndingsAreWhatCanStayGone() {
        Function<String, List<String>> texts = scenario -> Ending.of(Fixtures.model(scenario, "")).stream()
                .map(Ending::text)
                .toList();
        assertThat(texts.apply(epidemic(2, "0.5"))).containsExactly("I == 0");
        assertThat(texts.apply("moran")).containsExactly("players.resident == 0", "players.mutant == 0");
        assertThat(
                        texts.apply(
                                "populations: {j: {initial: 1}, a: {initial: 1}}\nevents: {b: {who: a, rate: 1, then: {birth: j}}, g: {who: j, rate: 1, then: {become: a}}, d: {who: a, rate: 1, then: death}}"))
                .containsExactly("j + a == 0", "a + j == 0");
    }

    @Test
    void aComparisonOfFewIndividualsHasTheExactChanceOfLoss() {
        assertThat(requireNonNull(Fixtures.compare(branching("0", "1", 5), "size=1 until=2")
                                .comparison())
                        .exactLosses())
                .containsExactly(new double[] {Math.pow(-Math.expm1(-2), 5)}, within(1e-9));
    }
}
