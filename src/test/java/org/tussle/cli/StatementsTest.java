package org.tussle.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Sentences that are easy to get wrong, on textbook models whose answers are known. */
class StatementsTest {
    private static final String VIRUS = """
            parameters: {lam: 1, d: 1, beta: 1, a: 1, k: 3, u: 1}
            populations: {T: {initial: 1}, I: {initial: 0.01}, V: {initial: 0}}
            events:
              make: {rate: lam, then: {birth: T}}
              dT: {who: T, rate: d, then: death}
              inf: {who: T, rate: beta * V, then: {become: I}}
              dI: {who: I, rate: a, then: death}
              shed: {who: I, rate: k, then: {birth: V}, fast: true}
              clear: {who: V, rate: u, then: death, fast: true}
            run: {until: 30, epsilon: 0.05, size: 500, seed: 1}
            """;

    private static final String MALARIA = """
            parameters: {a: 0.5, m: 2, r: 0.2, g: 1}
            populations:
              people: {strategies: [S, I], initial: {S: 0.95, I: 0.05}}
              flies: {strategies: [S, I], initial: {S: m}}
            events:
              bite: {who: people.S, rate: a * flies.I, then: {become: people.I}}
              cure: {who: people.I, rate: r, then: {become: people.S}}
              feed: {who: flies.S, rate: a * people.I, then: {become: flies.I}, fast: true}
              turn: {who: flies.I, rate: g, then: {become: flies.S}, fast: true}
            run: {until: 60, epsilon: 0.1, size: 500, seed: 1}
            """;

    private static final String SEASONAL_SIS = """
            parameters: {beta: 0.7}
            populations: {S: {initial: 0.9}, I: {initial: 0.1}}
            events:
              infect: {who: S, rate: beta * (1 + 0.5 * sin(2 * pi * t)) * I, then: {become: I}}
              recover: {who: I, rate: 1, then: {become: S}}
            run: {until: 20, seed: 1}
            """;

    private static final String SELECTION = """
            time: discrete
            parameters: {s: 0.05}
            populations:
              genes:
                strategies: [A, a]
                initial: {A: 0.02, a: 0.98}
                game: {payoff: {A: [1 + s, 1 + s], a: [1, 1]}, revision: {rule: discrete-replicator}}
            run: {until: 200, size: 100, seed: 1}
            """;

    private static final String SIR = """
            parameters: {beta: 2, gamma: 1}
            populations: {S: {initial: 0.999}, I: {initial: 0.001}, R: {initial: 0}}
            events:
              infect: {who: S, rate: beta * I, then: {become: I}}
              recover: {who: I, rate: gamma, then: {become: R}}
            run: {until: 30, size: 1000, seed: 1}
            """;

    private static final String SHAPLEY = """
            parameters: {l: 2}
            populations:
              p:
                strategies: [R, P, S]
                initial: {R: 0.5, P: 0.3, S: 0.2}
                game: {payoff: {R: [0, -l, 1], P: [1, 0, -l], S: [-l, 1, 0]}, revision: {rule: best-response}}
            run: {until: 30, size: 1000, seed: 1}
            """;

    private static final String PENNIES = """
            parameters: {v: 1}
            populations:
              males:
                strategies: [H, T]
                initial: {H: 0.7, T: 0.3}
                game: {against: females, payoff: {H: [v, -1], T: [-1, 1]}, revision: {rule: imitation}}
              females:
                strategies: [H, T]
                initial: {H: 0.5, T: 0.5}
                game: {against: males, payoff: {H: [-1, 1], T: [1, -1]}, revision: {rule: imitation}}
            run: {until: 30, size: 200, seed: 1}
            """;

    private static final String THIEVES = """
            name: Owls and voles
            parameters: {r: 1, K: 3, a: 2, e: 0.5, m: 0.4, flee: 2, emerge: 1, C: 2}
            populations:
              voles: {strategies: [out, hidden], initial: {out: 1.5}}
              owls:
                strategies: [thief, hunter]
                initial: {thief: 0.1, hunter: 0.3}
                game:
                  payoff:
                    thief: [-C/2, a*voles.out]
                    hunter: [0, a*voles.out/2]
                  revision: {rule: imitation}
            events:
              hide: {who: voles.out, rate: flee*owls, then: {become: voles.hidden}, fast: true}
              peek: {who: voles.hidden, rate: emerge, then: {become: voles.out}, fast: true}
              breed: {who: voles.out, rate: r, then: birth}
              crowd: {who: voles, rate: r*voles/K, then: death}
              hunt: {who: owls.hunter, meets: voles.out, rate: a*voles.out, then: [kill, {birth: self, chance: e}]}
              die: {who: owls, rate: m, then: death}
            run: {size: 100, epsilon: 0.1, until: 40, seed: 3}
            """;

    private static final String FIGHTERS = """
            parameters: {C: 4}
            populations:
              hares: {initial: 2}
              lynx:
                strategies: [hawk, dove]
                initial: {hawk: 0.1, dove: 0.4}
                game: {payoff: {hawk: [(2 - C) / 2, 2], dove: [0, 1]}, revision: {rule: imitation}}
            events:
              breed: {who: hares, rate: 1, then: birth}
              crowd: {who: hares, rate: hares / 3, then: death}
              hunt: {who: lynx, meets: hares, rate: hares, then: kill}
              feed: {who: lynx, rate: 0.5 * hares * payoff, then: growth}
              die: {who: lynx, rate: 0.2, then: death}
            run: {size: 300, epsilon: 0.1, until: 40, seed: 1}
            """;

    private static final String ALLEE = """
            parameters: {A: 0.2}
            populations: {fish: {initial: 0.8}}
            events: {grow: {who: fish, rate: (fish - A) * (1 - fish), then: growth}}
            """;

    private static final String STAGES = """
            time: discrete
            populations: {young: {initial: 0.5}, adults: {initial: 0.2}}
            events:
              eggs: {who: adults, rate: 0.5 * exp(-adults), then: {birth: young}}
              mature: {who: young, chance: 0.5, then: {become: adults}}
              fail: {who: young, chance: 0.5, then: death}
              die: {who: adults, chance: 0.4, then: death}
            run: {size: 5, until: 40, seed: 1}
            """;

    @TempDir
    Path folder;

    private Cli ask(String scenario, String command) throws IOException {
        Path file = Files.writeString(folder.resolve("model.yaml"), "format: 1\n" + scenario);
        return Cli.run(
                command.replaceFirst("^\\w+", "$0 {}") + " --no-report --overwrite --out {}",
                file,
                folder.resolve("out"));
    }

    private String say(String scenario, String command) throws IOException {
        return ask(scenario, command).succeeds().prose();
    }

    private JsonNode equilibrium(String prediction, String variable, double density) {
        return Results.json(folder.resolve("out"))
                .at("/predictions/" + prediction + "/equilibria")
                .valueStream()
                .filter(each -> Math.abs(each.get("state").get(variable).asDouble() - density) < 1e-6)
                .findFirst()
                .orElseThrow();
    }

    /** A rare infection grows at beta k T / u - a in the first model, and at a^2 m / g - r in the second. */
    @Test
    void anInfectionInvadesThroughAFastClassThatIsAbsent() throws IOException {
        say(VIRUS, "predict");
        assertThat(equilibrium("aggregated", "I", 0).at("/eigenvalues/0/0").asDouble())
                .isCloseTo(2, within(1e-9));
        say(MALARIA, "predict");
        JsonNode free = equilibrium("aggregated", "people.I", 0);
        assertThat(free.at("/eigenvalues/0/0").asDouble()).isCloseTo(0.3, within(1e-9));
        assertThat(free.get("stability").asString()).isEqualTo("unstable");
    }

    @Test
    void extinctionUnderForcingIsRest() throws IOException {
        assertThat(say(SEASONAL_SIS, "predict")).contains("comes to rest at S 1 and I 0");
    }

    @Test
    void aSweepCrossesAValueAtWhichTheGameStandsStill() throws IOException {
        assertThat(say(SELECTION, "sweep --deterministic --vary s=-0.1,0.1"))
                .contains("Above s = 0, genes.A can invade", "final genes.A");
    }

    @Test
    void agreementInTotalsAloneSaysSo() throws IOException {
        assertThat(say(SELECTION, "compare --replicates 200 --set s=0.02"))
                .contains("For the aggregated model, only the populations' totals");
    }

    /** With R0 = 2, half of all outbreaks fail. A correct program misses this range with a chance of 1e-4. */
    @Test
    void onlyEarlyLossesAreBlamedWhereTheEquationsLoseItToo() throws IOException {
        assertThat(say(SIR, "compare --replicates 400"))
                .containsPattern("wipes out I in [45]\\d(\\.\\d)?% of runs early on");
    }

    /** The chance of still being infected is 2.737e-4, from the master equation in a separate program. */
    @Test
    @Tag("slow")
    void anExtrapolatedChanceHoldsTheTrueOneInItsRange() throws IOException {
        assertThat(say(SIR + "endings: {over: I == 0}", "odds")).doesNotContain("by time 30 is 100%");
        JsonNode over = Results.json(folder.resolve("out")).at("/endings/over");
        assertThat(1 - 2.737e-4)
                .isBetween(over.get("low").asDouble(), over.get("high").asDouble());
    }

    @Test
    void aRepellingTieIsNotCalledNeutral() throws IOException {
        say(SHAPLEY, "predict");
        assertThat(equilibrium("complete", "p.R", 1.0 / 3).get("stability").asString())
                .isIn("unstable", "unknown");
        assertThat(say(SHAPLEY, "sweep --deterministic --vary l=0.5,2"))
                .startsWith("In the long run the complete model comes to rest at 1 of the 2 points and cycles at 1.")
                .contains("may change with no bifurcation listed");
    }

    @Test
    void aCycleAroundACentreDependsOnItsStart() throws IOException {
        assertThat(say(PENNIES, "predict")).contains("every 6.56 time units", "another start may give");
        assertThat(say(PENNIES, "reduce")).startsWith("No formulas were found that hold for this scenario");
    }

    /** Hunters alone would invade, but thieves take over any mix and then starve. */
    @Test
    void aRestThatIsNotStableIsExplained() throws IOException {
        assertThat(say(THIEVES, "predict --set m=1.2"))
                .contains(
                        "comes to rest at voles 3",
                        "not stable: it could be invaded by owls with some mix of strategies");
    }

    /** Lynx need 1.5 times their mean payoff to be above 0.2, which fails from C = 26 / 15 to C = 30 / 13. */
    @Test
    void aBranchThatRunsOutSaysWhereItGoes() throws IOException {
        assertThat(say(FIGHTERS, "sweep --deterministic --vary C=1,3"))
                .contains("As C rises to 1.7333, a stable equilibrium moves to hares 3 and lynx 0")
                .contains("As C falls to 2.3077, a stable equilibrium moves to hares 3 and lynx 0");
    }

    /** Both 0 and 1 are stable. */
    @Test
    void twoStableStatesAreNotTakenForOne() throws IOException {
        assertThat(say(ALLEE, "sweep --deterministic --vary A=0.2,0.4"))
                .contains("At both points the complete model has more than one stable equilibrium");
    }

    /** At the start a hare is worth just what a fight costs. */
    @Test
    void aStartOnABorderDoesNotHideTheFormulas() throws IOException {
        assertThat(say(
                        FIGHTERS.replace(
                                "(2 - C) / 2, 2], dove: [0, 1]", "(hares - C) / 2, hares], dove: [0, hares / 2]"),
                        "reduce --set C=2"))
                .startsWith("If the game settles at once")
                .contains("No piece holds at the very start");
    }

    /** An adult leaves 0.625 adults in its life, so the equations shrink for ever. */
    @Test
    void aDeclineInGenerationsComesEverCloserToZero() throws IOException {
        assertThat(say(STAGES, "odds")).contains("comes ever closer").doesNotContain("not seen up to");
    }

    /** Every state with no infection is at rest, and an infection can invade where S is above a half. */
    @Test
    void aStretchOfEquilibriaIsNotTakenForTheWholeLine() throws IOException {
        assertThat(say(SIR, "predict"))
                .contains("S 0.5, I 0 and R 0.5", "The line goes on past them", "it could be invaded by I");
    }

    @Test
    void aSweepThatFailsEverywhereSaysThatFirst() throws IOException {
        assertThat(ask(THIEVES, "sweep --vary K=1-5").exits(3).out()).startsWith("Every point failed");
    }

    @Test
    void checkGathersStrategiesCountsHeadsAndOwnsUpToABadStart() throws IOException {
        assertThat(say(THIEVES, "check")).contains("is a valid", "voles.out 150, voles.hidden 0", "- r * voles^2 / K");
        assertThat(say(THIEVES, "check --set m=-1"))
                .contains("would stop at once")
                .doesNotContain("valid");
    }

    @Test
    void aNewcomersSlipsGetTheirFix() throws IOException {
        ask("populations: {lynx: 20}", "check").exits(2, "{initial: 20}");
        ask(SIR, "run --beta 3").exits(2, "--set NAME=VALUE");
        Cli.run("check {}", folder.resolve("model")).exits(2, "model.yaml'?");
        Cli.run("rps").exits(2, "tussle compare rps");
    }
}
