package org.tussle.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tussle.Fixtures;
import org.tussle.experiment.Backend;
import org.tussle.scenario.Examples;
import org.tussle.scenario.Settings;
import tools.jackson.databind.JsonNode;

class CommandsTest {
    private static final String SMALL = " --size 100 --until 2 --replicates 6 --out {}";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "compare rps",
                "compare rps --engine exact",
                "run rps --engine leap",
                "compare hawk-dove-ages",
                "converge rps --sizes 50,100 --epsilons 0.1,0.01",
                "sweep rps --vary K=3,4"
            })
    void threadsChangeNoByte(String command) throws IOException {
        Cli.run(command + SMALL + " --threads 1", folder.resolve("one")).succeeds();
        Cli.run(command + SMALL + " --threads 5", folder.resolve("five")).succeeds();
        Results.assertSame(folder.resolve("five"), folder.resolve("one"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "compare rps --set K=3 --individuals",
                "converge hawk-dove-ages --sizes 50,100 --rounds 1,4",
                "sweep rps --vary until=1,2 --vary engine=agents,leap"
            })
    void theCommandInTheReportRepeatsTheResult(String command) throws IOException {
        Path first = folder.resolve("first");
        Path unseeded = Files.writeString(
                folder.resolve("my model.yaml"),
                Fixtures.edited(
                        Examples.text(Cli.words(command).get(1)),
                        ", seed: 1",
                        "",
                        command.contains(" rps ") ? " every: 0.1," : " every: 1,",
                        ""));
        Cli.run(command.replaceFirst(" \\S+", " {}") + SMALL, unseeded, first).succeeds();
        String repeat =
                Files.readString(first.resolve("report.html")).replaceAll("(?s).*<pre>tussle (.*?)</pre>.*", "$1");
        Cli.run(
                        repeat.replace("scenario.yaml", "{}") + " --out {}",
                        first.resolve("scenario.yaml"),
                        folder.resolve("again"))
                .succeeds();
        Results.assertSame(folder.resolve("again"), first);
    }

    @Test
    void theLocaleChangesNoByte() throws IOException {
        Cli.run("compare rps" + SMALL, folder.resolve("plain")).succeeds();
        Locale usual = Locale.getDefault();
        try {
            for (String tag : List.of("tr-TR", "ar-EG")) {
                Locale.setDefault(Locale.forLanguageTag(tag));
                Cli.run("compare rps" + SMALL, folder.resolve(tag)).succeeds();
                Results.assertSame(folder.resolve(tag), folder.resolve("plain"));
            }
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void earlierResultsAreLostOnlyToASuccessfulOverwrite() throws IOException {
        Path out = folder.resolve("out");
        Cli.run("compare rps" + SMALL, out).succeeds();
        Cli.run("compare rps" + SMALL, folder.resolve("copy")).succeeds();
        Cli.run("run rps" + SMALL, out).exits(2, "--overwrite");
        Cli.run("run rps --overwrite --set Kk=1" + SMALL, out).exits(2, "Did you mean 'K'?");
        Cli.run("run rps --overwrite --set mu=-1" + SMALL, out).exits(3, "rps.yaml:30", "mortality", "negative");
        Cli.run("compare rps --resume --seed 2" + SMALL, out).exits(2, "then: seed: 1", "now:  seed: 2");
        Cli.run("compare rps --resume --expect published" + SMALL, out).exits(1, "already finished");
        Results.assertSame(out, folder.resolve("copy"));

        Files.writeString(out.resolve("plots/mine.svg"), "mine");
        Cli.run("predict rps --overwrite --no-report" + SMALL, out).succeeds();
        assertThat(Results.files(out))
                .map(Path::toString)
                .containsExactly(
                        "plots" + File.separator + "mine.svg", "predictions.csv", "result.json", "scenario.yaml");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run rsp | Did you mean 'rps'?
            run | name a scenario
            run rps --sizee 3 | --size
            run rps --size 1,000 | thousands
            run rps --set size=3 | write --size
            run rps --set K=1,mu=2 | once for each
            run rps --threads 0 | --threads
            run rps --size 1e12 | --engine leap
            run lotka-volterra --size 1e12 | --engine leap
            run rps --limit 10 | past the limit
            run rps --engine exact --individuals | --engine agents
            run rps --resume --overwrite | choose one
            compare rps --expect agregated | Did you mean 'aggregated'?
            converge rps --rounds 1,2 | discrete time
            converge rps --sizes 100,-1 | above 0
            sweep rps --vary K=1:2:0 | the step is 0
            sweep rps --vary K=2:1:1 | backward
            sweep rps --vary K=1:2:-1 | backward
            sweep rps --vary K=0:1:1e-9 | limit of 100,000
            sweep rps --vary K=1:400:1 --vary mu=1:400:1 | limit of 100,000
            sweep rps --vary k=1,2 | Letter case
            sweep rps --vary K=1 --vary K=2 | twice
            sweep rps --vary epsilon=0,1 | above 0
            sweep rps --vary K=1 --shard 2/2 | I from 0
            """)
    void aBadCallIsRefusedBeforeAnythingIsWritten(String call, String words) {
        assertThat(Cli.run(call + " --out {}", folder.resolve("out"))
                        .exits(2, words)
                        .out())
                .isEmpty();
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void runsPastTheLimitAreReportedEverywhere() throws IOException {
        Path growing = Files.writeString(
                folder.resolve("g.yaml"),
                "format: 1\npopulations: {a: {initial: 1}}\nevents: {b: {who: a, rate: 1, then: birth}}");
        Path out = folder.resolve("out");
        Cli said = Cli.run(
                        "compare {} --size 1 --until 3 --every 1 --limit 20 --replicates 40 --seed 1 --tolerance 10 --out {}",
                        growing,
                        out)
                .exits(0, "passed the limit");
        int over = Results.json(out).at("/outcomes/over_limit").asInt();
        assertThat(over).isBetween(1, 39);
        assertThat(said.prose()).contains("In " + over + " of the 40 runs the individuals passed the limit");
        assertThat(Results.rows(out.resolve("trajectories.csv")))
                .filteredOn(row -> row.get("time").equals("3"))
                .hasSize(40 - over);
        assertThat(Results.rows(out.resolve("summary.csv")).get(3)).containsEntry("runs", Integer.toString(40 - over));
        assertThat(Results.json(out).at("/predictions/complete/verdict").asString())
                .isEqualTo("undecided");
    }

    @ParameterizedTest
    @ValueSource(strings = {"rps", "tanganyika", "hawk-dove-ages"})
    void lifeHistoriesAddUpToTheRunAndDoNotChangeIt(String scenario) throws IOException {
        Cli.run("run " + scenario + " --individuals" + SMALL, folder.resolve("with"))
                .succeeds();
        Cli.run("run " + scenario + SMALL, folder.resolve("without")).succeeds();
        assertThat(folder.resolve("with/trajectories.csv"))
                .hasSameBinaryContentAs(folder.resolve("without/trajectories.csv"));
        List<Map<String, String>> lives = Results.rows(folder.resolve("with/individuals.csv"));
        Map<String, Map<String, String>> byId =
                lives.stream().collect(Collectors.toMap(life -> life.get("id"), life -> life));
        Map<String, String> end = Results.rows(folder.resolve("with/trajectories.csv")).stream()
                .filter(row -> row.get("time").equals("2"))
                .findFirst()
                .orElseThrow();
        lives.stream()
                .filter(life -> life.get("death_time").isEmpty())
                .collect(Collectors.groupingBy(
                        life -> (life.get("population") + "." + life.get("strategy_at_end")).replaceAll("\\.$", ""),
                        Collectors.counting()))
                .forEach((klass, alive) ->
                        assertThat((double) alive / 100).isEqualTo(Double.parseDouble(end.get(klass))));
        Map<String, Long> children =
                lives.stream().collect(Collectors.groupingBy(life -> life.get("parent"), Collectors.counting()));
        assertThat(lives).hasSizeGreaterThan(children.get("").intValue()).allSatisfy(life -> {
            assertThat(Long.parseLong(life.get("offspring"))).isEqualTo(children.getOrDefault(life.get("id"), 0L));
            assertThat(life.get("cause_of_death").isEmpty())
                    .isEqualTo(life.get("death_time").isEmpty());
            Map<String, String> parent = byId.getOrDefault(life.get("parent"), life);
            assertThat(Double.parseDouble(life.get("birth_time")))
                    .isBetween(
                            Double.parseDouble(parent.get("birth_time")),
                            parent.get("death_time").isEmpty() ? 2 : Double.parseDouble(parent.get("death_time")));
        });
    }

    @Test
    void convergeFindsTheKnownRatesAndTheGapThatStays() throws IOException {
        String summary = Cli.run(
                        "converge rps --sizes 1000,16000,256000,4096000 --replicates 40 --until 4 --step 0.5 --out {}",
                        folder)
                .succeeds()
                .prose();
        JsonNode json = Results.json(folder);
        // The exponent's standard error is 0.012.
        assertThat(json.at("/convergence/size/exponent").asDouble()).isCloseTo(-0.5, within(0.06));
        assertThat(json.at("/convergence/epsilon/exponent").asDouble()).isCloseTo(1, within(0.02));
        assertThat(json.at("/predictions")
                        .valueStream()
                        .map(each -> each.at("/limit").asString()))
                .containsExactly("converges", "converges", "levels-off", "levels-off");
        assertThat(summary)
                .contains(
                        "used the leap engine",
                        "verdict on the aggregated model was 'agrees' at every size tried from");
        assertThat(Results.rows(folder.resolve("ladder.csv")).get(0))
                .as("a coarse step is not what is measured")
                .containsEntry("step", "");
    }

    @Test
    void helpExamplesAndCompletionAreThere() {
        assertThat(Cli.run("compare --help").succeeds().out())
                .contains(Settings.KEYS.stream().map(key -> "--" + key + "=").toList());
        assertThat(Cli.run("examples").succeeds().out()).contains(Examples.NAMES);
        assertThat(Cli.run("examples rps").succeeds().out()).isEqualTo(Examples.text("rps"));
        assertThat(Cli.run("generate-completion").succeeds().out()).contains("complete -F", "--vary", "pack-hunting");
        assertThat(Cli.run("run rsp --debug").err()).contains("\tat org.tussle");
    }

    @Test
    void aWatchingUserGetsAProgressBarOnStandardErrorOnly() {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Main.run(
                new Terminal(new PrintWriter(out), new PrintWriter(err), true),
                Backend::local,
                "run",
                "rps",
                "--replicates",
                "4",
                "--out",
                folder.toString());
        assertThat(err.toString()).contains("4/4");
        assertThat(out.toString()).doesNotContain("\r");
    }
}
