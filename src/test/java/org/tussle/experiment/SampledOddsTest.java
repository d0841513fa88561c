package org.tussle.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tussle.Fixtures;
import org.tussle.comparison.Estimate;
import org.tussle.model.Ending;
import org.tussle.model.Model;

/** Runs and splitting against the master equation. The false-alarm rate of the class is about 1 in 1,000. */
class SampledOddsTest {
    private static final String EPIDEMIC =
            "populations: {S: {initial: 0.5}, I: {initial: 0.5}}\nevents: {i: {who: S, rate: 2 * I, then: {become: I}}, r: {who: I, rate: 1, then: {become: S}}}";

    private static Odds odds(String scenario, String overrides, Odds.@Nullable Method method, int threads) {
        return Odds.of(
                Fixtures.setup(scenario, overrides), new Odds.Request(method, true), Execution.silent(1, threads));
    }

    private static void assertWithin(Estimate sampled, Estimate exact) {
        assertThat(sampled.value())
                .isCloseTo(exact.value(), within(Fixtures.SIGMAS * (sampled.high() - sampled.low()) / 3.9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "moran",
                "time: discrete\npopulations: {p: {strategies: [a, b], initial: {a: 0.2, b: 0.6}, game: {payoff: {a: [0, 1], b: [0.5, 0]}, revision: {rule: discrete-replicator, background: 4}}}}\n"
                        + "events: {b: {who: p, rate: 0.6 / (1 + p), then: birth}, d: {who: p, chance: 0.4, then: death}}\nendings: {a: p.a == 0, b: p.b == 0}\nchanges: [{at: 2, remove: {p.b: 0.5}}]"
            })
    void runsAgreeWithTheMasterEquation(String scenario) {
        String settings = "size=8 rounds=2 until=1000 every=1000 replicates=5000";
        Odds.Row exact = odds(scenario, settings, Odds.Method.MASTER, 1).rows().get(0);
        Odds.Row sampled = odds(scenario, settings, Odds.Method.RUNS, 2).rows().get(0);
        assertWithin(sampled.chance(), exact.chance());
        assertWithin(sampled.meanTime(), exact.meanTime());
        assertThat(odds(scenario, settings, Odds.Method.RUNS, 1).rows().get(0)).isEqualTo(sampled);
    }

    /** A true coverage of 92% gives fewer than 31 of 40 about one time in 1,000. */
    @Test
    void splittingsIntervalCoversTheExactChance() {
        Model model = Fixtures.model(EPIDEMIC, "size=60 until=2");
        double exact = odds(EPIDEMIC, "size=60 until=2", Odds.Method.MASTER, 1)
                .rows()
                .get(0)
                .byUntil()
                .value();
        LongFunction<Estimate> split = seed -> new Splitting(model, Ending.of(model), 0, seed, 1000)
                .estimate(new double[0], Execution.silent(seed, 1 + (int) (seed % 2)))
                .byUntil();
        assertThat(exact).isLessThan(1e-5);
        assertThat(LongStream.range(0, 40)
                        .mapToObj(split)
                        .filter(found -> found.low() <= exact && exact <= found.high())
                        .count())
                .isGreaterThanOrEqualTo(31);
        assertThat(new Splitting(model, Ending.of(model), 0, 0, 1000)
                        .estimate(new double[0], Execution.silent(0, 2))
                        .byUntil())
                .isEqualTo(split.apply(0));
    }

    /** Owls breed so fast that they all but never go while any vole is left. A correct program fails about once in 1,000 seeds. */
    @Test
    @Tag("slow")
    void aLossThatFollowsAnotherRareLossIsFound() {
        String scenario = """
        populations: {voles: {initial: 1}, owls: {initial: 1}}
        events:
          b: {who: voles, rate: 2, then: birth}
          d: {who: voles, rate: 1 + voles, then: death}
          feed: {who: owls, rate: 30 * (voles > 0) / (1 + owls^2), then: birth}
          starve: {who: owls, rate: 4 + 11 * owls, then: death}
        """;
        Model model = Fixtures.model(scenario, "size=30 until=3");
        Odds exact = odds(scenario, "size=30 until=3", Odds.Method.MASTER, 1);
        Estimate risk = exact.risks().get(1).byUntil();
        assertThat(exact.rows().get(1).byUntil().value()).isLessThan(risk.value() / 1000);
        List<Ending> losses = Ending.of(model);
        assertWithin(
                Splitting.inTurn(model, losses.get(0), losses.get(1), 1, 30)
                        .estimate(new double[0], Execution.silent(1, 2))
                        .byUntil(),
                risk);
    }

    @Test
    void seasonsMoveOnToRunsAndSaySo() {
        Odds odds = odds(
                "populations: {x: {initial: 1}}\nevents: {d: {who: x, rate: t, then: death}}",
                "size=1 until=1 replicates=4000",
                null,
                2);
        assertThat(odds.method()).isEqualTo(Odds.Method.RUNS);
        assertThat(odds.notes().get(0)).contains("its rates change with time");
        assertThat(odds.rows().get(0).chance().value()).isNaN();
        assertWithin(odds.rows().get(0).byUntil(), new Estimate(-Math.expm1(-0.5), 0, 1));
    }

    @Test
    void whatEverHappensAllowsForChangesAfterTheEnd() {
        Odds.Row row = odds(
                        "parameters: {k: 0}\npopulations: {x: {initial: 2}}\nevents: {d: {who: x, rate: k, then: death}}\nchanges: [{at: 5, set: {k: 2}}]",
                        "size=1 until=3",
                        null,
                        1)
                .rows()
                .get(0);
        assertThat(row.byUntil().value()).isZero();
        assertThat(row.meanTime().value()).isCloseTo(5.75, within(1e-9));
    }

    /** One x dies at rate 1 and one y at rate 2, each whatever the other does. */
    @ParameterizedTest
    @EnumSource(names = {"MASTER", "RUNS"})
    void aRiskDoesNotDependOnWhoDiesFirst(Odds.Method method) {
        Odds odds = odds(
                "populations: {x: {initial: 1}, y: {initial: 1}}\nevents: {a: {who: x, rate: 1, then: death}, b: {who: y, rate: 2, then: death}}",
                "size=1 until=1 replicates=4000",
                method,
                2);
        double slack = method == Odds.Method.MASTER ? 1e-9 : Fixtures.SIGMAS * 0.5 / Math.sqrt(4000);
        assertThat(odds.risks().get(0).byUntil().value()).isCloseTo(-Math.expm1(-1), within(slack));
        assertThat(odds.risks().get(1).byUntil().value()).isCloseTo(-Math.expm1(-2), within(slack));
        assertThat(odds.rows().get(0).byUntil().value()).isCloseTo(-Math.expm1(-3) / 3, within(slack));
    }

    /** The one prey is eaten before the one predator dies half the time, and is otherwise safe for ever. */
    @Test
    void preyThatNothingCanKillAreSettled() {
        Odds.Row risk = odds(
                        "populations: {x: {initial: 1}, y: {initial: 1}}\nevents: {a: {who: y, meets: x, rate: 1, then: kill}, b: {who: y, rate: 1, then: death}}",
                        "size=1 until=50 replicates=2000",
                        Odds.Method.RUNS,
                        2)
                .risks()
                .get(0);
        assertWithin(risk.chance(), new Estimate(0.5, 0, 1));
    }

    /** Whatever happens before time 1, one more arrives then, so all are gone by time 2 with (1 - e^-1) (1 - e^-2). */
    @ParameterizedTest
    @EnumSource(names = {"MASTER", "RUNS"})
    void aLossThatAReleaseUndoesIsNoLoss(Odds.Method method) {
        Odds odds = odds(
                "populations: {x: {initial: 1}}\nevents: {d: {who: x, rate: 1, then: death}}\nchanges: [{at: 1, add: {x: 1}}]",
                "size=1 until=2 replicates=4000",
                method,
                2);
        assertThat(odds.rows().get(0).byUntil().value())
                .isCloseTo(
                        Math.expm1(-1) * Math.expm1(-2),
                        within(method == Odds.Method.MASTER ? 1e-9 : Fixtures.SIGMAS * 0.5 / Math.sqrt(4000)));
    }

    @Test
    void runsThatPassTheLimitWidenTheInterval() {
        Odds.Row row = odds(
                        "populations: {x: {initial: 1}}\nevents: {b: {who: x, rate: 5, then: birth}}\nendings: {many: x > 100}",
                        "size=1 limit=50",
                        Odds.Method.RUNS,
                        1)
                .rows()
                .get(0);
        assertThat(row.byUntil().value()).isNaN();
        assertThat(row.byUntil().high()).isEqualTo(1);
    }

    @Test
    void theEquationsMeetALevelButNeverReachZero() {
        Odds odds = odds(
                "populations: {x: {initial: 1}}\nevents: {d: {who: x, rate: 1, then: death}}\nendings: {half: x == 0.5, gone: x == 0}",
                "size=4 until=0.1",
                null,
                1);
        assertThat(odds.rows().get(0).predicted()).isCloseTo(Math.log(2), within(1e-7));
        assertThat(odds.rows().get(1).predicted()).isNaN();
    }
}
