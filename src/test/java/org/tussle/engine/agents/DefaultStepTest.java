package org.tussle.engine.agents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tussle.Fixtures;
import org.tussle.engine.Trajectory;
import org.tussle.model.Model;
import sim.engine.Schedule;

/** The step that runs choose for themselves. Each statistical check is at {@link Fixtures#SIGMAS}: 1 in 150,000. */
class DefaultStepTest {
    private static String game(String initial, String payoffOfB, String revision, String more) {
        return "populations: {clock: {initial: 0}, p: {strategies: [a, b], initial: " + initial + more
                + ", game: {payoff: {a: [0, 0], b: [" + payoffOfB + ", " + payoffOfB + "]}, revision: {" + revision
                + "}}}}\n";
    }

    private static double[] finals(String scenario, String overrides, String variable) {
        Model model = Fixtures.model(scenario, overrides);
        return Fixtures.finals(model, Fixtures.runs(model, 1), variable);
    }

    private static void assertSameMean(double[] one, double[] other) {
        double error = Math.sqrt(Fixtures.moment(one, 2) / one.length + Fixtures.moment(other, 2) / other.length);
        assertThat(Fixtures.mean(one)).isCloseTo(Fixtures.mean(other), within(Fixtures.SIGMAS * error));
    }

    private static long steps(String scenario, String overrides) {
        Simulation simulation =
                new Simulation(new Schedule(), Fixtures.model(scenario, overrides), OptionalDouble.empty(), 1, 0, null);
        long steps = 0;
        for (simulation.start(); !simulation.isOver(); steps++) {
            simulation.schedule.step(simulation);
        }
        return steps;
    }

    /** Individuals are independent, so at rest the class is Poisson, and its deaths balance the arrivals. */
    @ParameterizedTest
    @CsvSource({"20,1", "0.5,1", "5,2"})
    void aRareClassThatDiesFastHasItsDensity(double mean, int width) {
        String scenario = (width > 1 ? "space: {width: " + width + ", height: 1}\n" : "")
                + game("{a: 0}", "0", "rule: logit, rate: 10", width > 1 ? ", movement: 3" : "")
                + "events: {in: {rate: 100, then: {birth: p.a}}, out: {who: p.b, rate: 100, then: death}}";
        double[] counts = finals(scenario, "until=2 every=2 replicates=400 epsilon=1 size=" + mean, "p.b");
        Fixtures.assertMoments(counts, mean * width, mean * width);
    }

    @ParameterizedTest
    @CsvSource({"2000,300", "0.2,40000"})
    void newbornsThatReviseAtOnceHaveTheirDensity(double mean, int replicates) {
        String scenario =
                game("{a: 0}", "50", "rule: logit, rate: 1", "") + "events: {in: {rate: 1, then: {birth: p.a}}}";
        double[] counts =
                finals(scenario, "until=14 every=14 epsilon=1 size=" + mean + " replicates=" + replicates, "p.a");
        Fixtures.assertMoments(counts, mean, mean);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rule: fermi                                | 20
            rule: imitation, exploration: 0.2          | 60
            rule: imitative-logit                      | 20
            rule: logit                                | if(clock > 0.95, 200, 0)
            rule: logit                                | 200 * exp(-((clock - 0.9) / 0.02)^2)
            rule: logit, rate: 0.2                     | if(p.b > 1.1, 3, 0)
            rule: logit, rate: 0.2                     | 1.5 + 1.5 * tanh(300 * (p.b - 1.1))
            rule: logit, rate: 'if(clock > 0.9, 9, 0)' | 100
            """)
    void otherRulesAndSuddenRatesAgreeWithTheExactEngine(String revision, String death) {
        String scenario = game("{a: 1, b: 1}", "1", revision, "")
                + "events: {tick: {rate: 1, then: {birth: clock}}, out: {who: p.b, rate: '" + death
                + "', then: death}}";
        String overrides = "size=2000 epsilon=0.2 until=1 every=1 replicates=150";
        Model model = Fixtures.model(scenario, overrides);
        List<Trajectory> runs = Fixtures.runs(model, 1);
        List<Trajectory> exact = Fixtures.runs(Fixtures.model(scenario, overrides + " engine=exact"), 1);
        for (String variable : List.of("p.a", "p.b")) {
            assertSameMean(Fixtures.finals(model, runs, variable), Fixtures.finals(model, exact, variable));
        }
    }

    /** Within the window everyone who revises takes b, so the share left with a falls by e to the minus 0.1. */
    @Test
    void aNarrowWindowInTheRateOfRevisionIsMet() {
        String scenario = game("{a: 1}", "50", "rule: logit, rate: 'if(clock > 4.3 and clock < 4.4, 1, 0)'", "")
                + "events: {tick: {rate: 1, then: {birth: clock}}}";
        double[] counts = finals(scenario, "size=10000 epsilon=1 until=8 every=8 replicates=40", "p.a");
        double error = Math.sqrt(Fixtures.moment(counts, 2) / counts.length);
        assertThat(error).isLessThan(20);
        assertThat(Fixtures.mean(counts)).isCloseTo(10_000 * Math.exp(-0.1), within(Fixtures.SIGMAS * error));
    }

    /** A lone individual dies at once where there is another, so all turns on how finely hops and deaths alternate. */
    @Test
    void hopsIntoDeadlyPatchesAgreeWithAFineStep() {
        String scenario = """
                space: {width: 3, height: 1}
                populations: {x: {initial: 1, movement: 1}}
                events: {fight: {who: x, meets: x, rate: '30 * max(0, x - 1)', then: kill}}
                """;
        String overrides = "size=1 until=1 every=1 replicates=3000";
        assertSameMean(finals(scenario, overrides, "x"), finals(scenario, overrides + " step=0.002", "x"));
    }

    @Test
    void aPulseShortensOnlyTheStepsWithinIt() {
        String scenario = game("{a: 1, b: 1}", "0", "rule: logit", "") + """
                parameters: {d: 0.01}
                changes: [{at: 3.3, set: {d: 1000}}, {at: 3.301, set: {d: 0.01}}]
                events: {out: {who: p.b, rate: d, then: death}}
                """;
        assertThat(steps(scenario, "size=100 epsilon=1 until=10 every=1")).isBetween(20L, 40L);
    }

    @Test
    void aClassThatCannotReturnShortensNothing() {
        String scenario =
                game("{a: 1}", "1", "rule: imitation", "") + "events: {out: {who: p.b, rate: 1e6, then: death}}";
        assertThat(steps(scenario, "size=100 epsilon=1 until=10 every=1")).isEqualTo(10);
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 10_000})
    void withNothingToSplitStepsAreOnlyFrames(int rate) {
        String scenario = "populations: {x: {initial: 1}}\nevents: {in: {rate: " + rate
                + ", then: {birth: x}}, out: {who: x, rate: " + rate + ", then: death}}";
        assertThat(steps(scenario, "size=100 until=5 every=5")).isBetween(500L, 1000L);
    }

    @Test
    void theStepShrinksWithTheFourthRootOfALargeSize() {
        double[] steps = List.of("size=1e4", "size=256e4").stream()
                .map(size -> Fixtures.model("rps", size))
                .mapToDouble(model -> new StepControl(model.lastRegime(), false)
                        .step(() -> List.of(model.initialCounts()), 1, 0, 0.1))
                .toArray();
        assertThat(steps[1]).isEqualTo(steps[0] / 4);
    }
}
