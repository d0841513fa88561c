package org.tussle.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tussle.Fixtures;
import org.tussle.experiment.Sweep;
import org.tussle.scenario.Examples;

class SweepTest {
    private static final String SWEEP =
            "sweep {} --vary K=2,3,4 --vary mu=0.5,1 --size 50 --until 1 --replicates 4 --out {}";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0.1:0.3:0.1 | 0.1 0.2 0.3",
                "1:2:0.4 | 1 1.4 1.8",
                "1:2:1/3 | 1 1.3333333333333333 1.6666666666666665 2",
                "3/2,1e1 | 1.5 10",
                "2:2:1 | 2"
            })
    void rangesAreCountedInDecimal(String range, String values) {
        assertThat(new Sweep(Fixtures.setup("rps", ""), List.of("K=" + range), true, null)
                        .axes()
                        .get(0)
                        .values())
                .isEqualTo(Cli.words(values));
    }

    @Test
    void shardsWithNoSeedShareOneAndAssembleToTheUnbrokenSweep() throws IOException {
        Path unseeded =
                Files.writeString(folder.resolve("a.yaml"), Fixtures.edited(Examples.text("rps"), ", seed: 1", ""));
        Path shared = folder.resolve("shared");
        Cli.run(SWEEP + " --shard 2/3", unseeded, shared).succeeds();
        Cli.run(SWEEP + " --shard 0/3", unseeded, shared).succeeds();
        assertThat(Cli.run(SWEEP + " --shard 1/2", unseeded, shared).succeeds().err())
                .contains("keep N at 3");
        Cli.run(SWEEP + " --shard 1/3 --set C=2", unseeded, shared).exits(2, "differ");
        Cli.run(SWEEP, unseeded, shared).exits(2, "--resume");
        assertThat(Results.files(shared)).isEmpty();
        Cli.run(SWEEP + " --resume", unseeded, shared).succeeds();
        Cli.run(SWEEP, shared.resolve("scenario.yaml"), folder.resolve("whole")).succeeds();
        Results.assertSame(shared, folder.resolve("whole"));
    }

    @Test
    void aPredictionThatLeavesOutTheFirstPopulationHasItsVerdict() throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.yaml"),
                "{format: 1, populations: {a: {initial: 1}, b: {initial: 1}}, predictions: {still: {b: 0}}}");
        assertThat(Cli.run("sweep {} --vary size=10,20 --out {}", file, folder.resolve("out"))
                        .succeeds()
                        .prose())
                .contains("'still' at both");
    }

    @Test
    void aPointIsWhatCompareGives() throws IOException {
        Cli.run(SWEEP, Path.of("scenarios/rps.yaml"), folder.resolve("sweep")).succeeds();
        Cli.run("compare rps --set K=3 --set mu=0.5 --size 50 --until 1 --replicates 4 --out {}", folder.resolve("one"))
                .succeeds();
        Map<String, String> last =
                Results.rows(folder.resolve("one/summary.csv")).get(50);
        assertThat(Results.rows(folder.resolve("sweep/sweep.csv")))
                .filteredOn(row -> List.of(row.get("K"), row.get("mu"), row.get("variable"))
                        .equals(List.of("3", "0.5", "prey")))
                .satisfies(rows -> {
                    assertThat(Double.parseDouble(rows.get(0).get("final")))
                            .isCloseTo(Double.parseDouble(last.get("mean")), within(1e-10));
                    assertThat(Double.parseDouble(rows.get(3).get("distance")))
                            .isCloseTo(
                                    Results.json(folder.resolve("one"))
                                            .at("/predictions/published/distance")
                                            .asDouble(),
                                    within(1e-5));
                });
    }

    @Test
    void aFailedPointIsRecordedAndLosesNoOther() throws IOException {
        String sweep = "sweep hawk-dove --vary start=-1,2 --vary mu=-1,1 --size 50 --until 1 --out {}";
        Cli.run(sweep, folder).exits(3, "3 of 4 points failed");
        assertThat(Results.rows(folder.resolve("sweep.csv")).stream()
                        .map(row -> row.get("error"))
                        .distinct())
                .satisfiesExactly(
                        error -> assertThat(error).contains("0 or more"),
                        error -> assertThat(error).contains("mortality.rate is negative"),
                        error -> assertThat(error).isEmpty());
        assertThat(folder.resolve("report.html")).content().contains("failed");
        Cli.run(sweep + " --resume", folder).exits(3, "3 of 4 points failed");
    }
}
