package org.tussle.engine;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tussle.Fixtures;
import org.tussle.experiment.Predictions;
import org.tussle.model.Model;
import org.tussle.reaction.Group;
import org.tussle.scenario.EngineKind;
import org.tussle.scenario.Examples;
import org.tussle.support.Numbers;
import org.tussle.theory.Theory;
import org.tussle.theory.attractors.Basins;
import org.tussle.theory.equations.State;
import org.tussle.theory.noise.LinearNoise;

/** Engines against each other and the theory. The false-alarm rate of the whole class is about 1 in 500. */
class EnginesAgreeTest {
    /** Two populations with a random game between them or within one, and random rates. */
    private static String randomModel(long seed) {
        RandomStream random = new RandomStream(seed, 0, 0);
        String template = """
                populations:
                  a:
                    strategies: [x, y]
                    initial: {x: 0.5 + #, y: 0.5 + #}
                    game: {against: b, payoff: {x: [# * b, #], y: [#, -# * a.x]}, revision: {rule: RULE, exploration: # / 4}}
                  b:
                    strategies: [x, y]
                    initial: {x: 0.5 + #, y: 0.5 + #}
                    game: {against: AGAINST, payoff: {x: [-#, #], y: [#, # / a]}, revision: {rule: RULE, rate: 0.5 + #}}
                events:
                  grow: {who: a, rate: 1 + payoff - # * a, then: growth}
                  hunt: {who: b, meets: a, rate: a * abs(payoff) / 2, then: [kill, {birth: self, count: 2, chance: # / 2}]}
                  die: {who: b.x, rate: #, then: death}
                  turn: {who: b.y, rate: # / 2, then: {become: a.x}}
                  arrive: {rate: #, then: {birth: b.y}}
                run: {until: 1, every: 1, epsilon: 0.3}
                """;
        List<String> rules = List.of("imitation", "fermi", "logit", "imitative-logit");
        return Pattern.compile("#|RULE|AGAINST").matcher(template).replaceAll(slot -> switch (slot.group()) {
            case "#" -> Numbers.rounded(0.1 + 0.9 * random.uniform(), 2);
            case "RULE" -> rules.get(random.below(rules.size()));
            default -> random.below(2) == 0 ? "a" : "b";
        });
    }

    @Property(seed = "4", tries = 8, shrinking = ShrinkingMode.OFF)
    void onRandomModelsAllEnginesAgreeWithEachOtherAndTheMeanField(@ForAll long seed) {
        String scenario = randomModel(seed);
        Model exact = Fixtures.model(scenario, "size=2000 replicates=200 engine=exact");
        List<Trajectory> reference = Fixtures.runs(exact, 1);
        double[] limit = new Theory(exact).curve("complete").last();
        for (String engine : List.of("agents", "leap")) {
            List<Trajectory> runs =
                    Fixtures.runs(Fixtures.model(scenario, "size=2000 replicates=200 engine=" + engine), 2);
            for (Group klass : exact.layout().classes()) {
                double[] theirs = Fixtures.finals(exact, reference, klass.name());
                double[] ours = Fixtures.finals(exact, runs, klass.name());
                double error = Math.sqrt(Fixtures.moment(theirs, 2) / theirs.length);
                assertThat(Fixtures.mean(ours))
                        .isCloseTo(Fixtures.mean(theirs), within(Fixtures.SIGMAS * Math.sqrt(2) * error));
                // The mean field itself is off by about one individual.
                assertThat(Fixtures.mean(ours))
                        .isCloseTo(2000 * limit[exact.layout().indexOf(klass)], within(Fixtures.SIGMAS * error + 1));
                assertThat(Math.log(Fixtures.moment(ours, 2) / Fixtures.moment(theirs, 2)))
                        .isCloseTo(0, within(Fixtures.SIGMAS * Math.sqrt(4.0 / ours.length)));
            }
        }
    }

    /** Starts at the equilibrium, so that only the noise is tested. */
    @ParameterizedTest
    @CsvSource({"leap,1e12,0.02,1500", "leap,1e9,0.002,300", "agents,1000,0.05,600"})
    void theVarianceIsTheLinearNoiseApproximationsAlsoWhenTheGameIsFast(
            String engine, double size, double epsilon, int replicates) {
        String atRest = Fixtures.edited(Examples.text("rps"), "format: 1", "", "initial: 2", "initial: 2.5")
                .replaceAll("(rock|paper|scissors): 0\\.\\d", "$1: 0.625");
        Model model = Fixtures.model(
                atRest,
                "until=4 every=4 engine=" + engine + " size=" + size + " epsilon=" + epsilon + " replicates="
                        + replicates);
        Predictions predictions = Fixtures.solved(model);
        Basins basins =
                predictions.theory().basins(predictions.named("complete").equilibria());
        LinearNoise noise = basins.noise(basins.destinations()
                        .apply(State.of(model.initialDensities()))
                        .equilibrium())
                .orElseThrow();
        List<Trajectory> runs = Fixtures.runs(model, 1);
        for (String variable : List.of("prey", "predators.rock")) {
            Group group = model.layout().group(variable);
            Fixtures.assertMoments(
                    Fixtures.finals(model, runs, variable),
                    group.sum(model.initialCounts()),
                    Math.pow(size * noise.deviation(model.layout().indexOf(group)), 2));
        }
    }

    /** Three invaders with a birth rate of a(t) and a death rate of 1 die out as Kendall (1948) found. */
    @Test
    void leapingIsExactForARareClassAmongABillion() {
        Model model = Fixtures.model("""
                populations: {a: {initial: 3}, rare: {initial: 3 / size}}
                events:
                  decay: {who: a, rate: 0.5, then: death}
                  breed: {who: rare, rate: a, then: birth}
                  die: {who: rare, rate: 1, then: death}
                """, "engine=leap size=1e9 until=2 every=2 replicates=8000");
        double integral = IntStream.range(0, 2000)
                .mapToDouble(i -> (i + 0.5) / 1000)
                .map(t -> Math.exp(t - 6 * (1 - Math.exp(-t / 2))) / 1000)
                .sum();
        double extinct = Math.pow(integral / (1 + integral), 3);
        double[] finals = Fixtures.finals(model, Fixtures.runs(model, 1), "rare");
        assertThat(Fixtures.mean(
                        Arrays.stream(finals).map(count -> count == 0 ? 1 : 0).toArray()))
                .isCloseTo(extinct, within(Fixtures.SIGMAS * Math.sqrt(extinct / finals.length)));
        assertThat(Fixtures.mean(finals))
                .isCloseTo(
                        3 * Math.exp(6 * (1 - Math.exp(-1)) - 2),
                        within(Fixtures.SIGMAS * Math.sqrt(Fixtures.moment(finals, 2) / finals.length)));
    }

    @Test
    void aRosterTooLargeForHalfDrawsStillFollowsTheReplicatorEquation() {
        Model model = Fixtures.model(
                "populations: {p: {strategies: [x, y], initial: {x: 0.2, y: 0.8}, game: {payoff: {x: [1, 1], y: [0, 0]}, revision: {rule: imitation}}}}",
                "size=2e6 until=1 every=1 replicates=1");
        // The share's standard deviation is 0.0005.
        assertThat(Fixtures.finals(model, Fixtures.runs(model, 1), "p.x")[0] / 2e6)
                .isCloseTo(1 / (1 + 4 * Math.exp(-1)), within(0.0025));
    }

    @ParameterizedTest
    @EnumSource
    void thirtyStrategiesAndTwoHundredEventsRun(EngineKind engine) {
        List<String> names = IntStream.range(0, 30).mapToObj(i -> "s" + i).toList();
        Model model = Fixtures.model(
                "populations: {p: {strategies: " + names + ", initial: "
                        + names.stream().map(name -> name + ": 1").collect(joining(", ", "{", "}"))
                        + ", game: {revision: {rule: imitation}, payoff: "
                        + IntStream.range(0, 30)
                                .mapToObj(i -> "s" + i + ": "
                                        + IntStream.range(0, 30)
                                                .mapToObj(j -> (7 * i + 3 * j) % 11 + " / p")
                                                .toList())
                                .collect(joining(", ", "{", "}"))
                        + "}}}\nevents:\n"
                        + IntStream.range(0, 200)
                                .mapToObj(i -> "  e" + i + ": {who: p.s" + i % 30 + ", rate: 0.1, then: {become: p.s"
                                        + (i + 1 + i / 30) % 30 + "}}\n")
                                .collect(joining()),
                "size=20 until=1 replicates=2 engine=" + engine.word());
        assertThat(Fixtures.runs(model, 1)).allSatisfy(run -> {
            assertThat(run.last(Fixtures.observable(model, "p"))).isEqualTo(600);
            assertThat(run.events()).isBetween(300L, 500L);
        });
    }
}
