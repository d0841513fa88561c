package org.tussle.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code check}, a report and {@code export} say of a model's equations, with no other program needed. */
class EquationsTest {
    private static final Path FILES = Path.of("src/test/resources/export");

    @TempDir
    Path folder;

    @Test
    void checkShowsFastEventsOverEpsilon() {
        assertThat(Cli.run("check {}", FILES.resolve("refuge.yaml")).succeeds().out())
                .contains("k * predators (fast)")
                .contains(
                        "d prey.hidden / dt = (k * predators * prey.open - m * prey.hidden) / epsilon\n      - r * prey * prey.hidden / K\n");
    }

    @Test
    void checkShowsFastEventsInEachRound() {
        assertThat(Cli.run("check {}", FILES.resolve("generations.yaml"))
                        .succeeds()
                        .out())
                .containsSubsequence(
                        "revision in each round",
                        "fast events",
                        "next floaters = floaters + move * birds.hawk^2 / (1 + birds)\n",
                        "generation's events",
                        "next floaters = 0.5 * floaters\n");
    }

    @Test
    void namesOfOurOwnYieldToTheScenarios() {
        assertThat(Cli.run("check {}", FILES.resolve("clashes.yaml")).succeeds().out())
                .contains(
                        ") / epsilon_\n",
                        "share_hôtes.α = hôtes.α / hôtes\n",
                        "share_hôtes.α_ = share_hôtes.α + 2 * share_hôtes.β\n");
    }

    @Test
    void aReportTypesetsThemAndKeepsNamesApart() throws IOException {
        Cli.run("predict {} --out {}", FILES.resolve("clashes.yaml"), folder.resolve("out"))
                .succeeds();
        assertThat(Files.readString(folder.resolve("out/report.html")))
                .contains(
                        "<h2>Equations</h2>",
                        "Your prediction ",
                        "<mi>γ</mi>",
                        "<mi>μ</mi>",
                        "<mi>mu</mi>",
                        "<mo>&lt;</mo>")
                .contains("<mfrac><mrow><mi>prey</mi></mrow><mrow><mi>K</mi></mrow></mfrac>");
    }

    @Test
    void aHugeModelIsCutShortWithANote() throws IOException {
        Path file = Files.writeString(
                folder.resolve("huge.yaml"),
                IntStream.range(0, 900)
                        .mapToObj(i -> "  e" + i + ": {who: x, rate: 1e-9 * exp(-x / " + (i + 2) + "), then: death}\n")
                        .collect(joining("", "format: 1\npopulations: {x: {initial: 1}}\nevents:\n", "")));
        Cli.run("run {} --engine exact --replicates 2 --out {}", file, folder.resolve("out"))
                .succeeds();
        assertThat(Files.readString(folder.resolve("out/report.html")))
                .contains("too long to show in full")
                .doesNotContain("<math");
    }

    @Test
    void exportTakesOverrides() {
        assertThat(Cli.run("export rps --to python --set K=7 --epsilon 0.5 --until 3")
                        .succeeds()
                        .out())
                .contains("\"K\": 7", "\"epsilon\": 0.5", "UNTIL = 3\n");
    }

    @Test
    void aggregatedIsCompleteWithoutAFastProcess() {
        assertThat(Cli.run("export lotka-volterra --to r --prediction aggregated")
                        .succeeds()
                        .out())
                .isEqualTo(Cli.run("export lotka-volterra --to r").out());
    }

    @Test
    void whatCannotBeHeldIsRefusedByName() throws IOException {
        Path discrete = FILES.resolve("generations.yaml");
        Path space = Files.writeString(
                folder.resolve("space.yaml"),
                "format: 1\npopulations: {x: {initial: 1}}\nspace: {width: 2, height: 2}\n");
        assertThat(Cli.run("export {} --to sbml", discrete)
                        .exits(2, "discrete time")
                        .out())
                .isEmpty();
        Cli.run("export {} --to sbml --prediction ricker", discrete).exits(2, "discrete time");
        Cli.run("export {} --to sbml", space).exits(2, "cannot hold space");
        Cli.run("export {} --to xpp --rounds 5000", discrete).exits(2, "lower --rounds");
        Cli.run("export disputes --to r --prediction aggregated").exits(2, "aggregated", "no closed form");
        Cli.run("export rps --to r --prediction mine").exits(2, "'mine'", "published");
        Cli.run("export rps --to matlab").exits(2, "'matlab'", "sbml");
    }
}
