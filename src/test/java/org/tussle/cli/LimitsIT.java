package org.tussle.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Past each limit there is a clear refusal, in a small heap. */
class LimitsIT {
    private static final String START = "format: 1\npopulations: {a: {initial: 1}}\n";

    @TempDir
    Path folder;

    static Stream<Arguments> excesses() {
        return Stream.of(
                Arguments.of("2,000,000 bytes", START + "#".repeat(30_000_000)),
                Arguments.of("nested deeper", START + "name: " + "[".repeat(100_000)),
                Arguments.of("nested deeper", "{\"name\": " + "[".repeat(100_000)),
                Arguments.of("nested deeper", START + "let: {x: " + "(".repeat(900) + "}"),
                Arguments.of("2000 symbols", START + "let: {x: " + "a+".repeat(100_000) + "a}"),
                Arguments.of(
                        "aliases",
                        START + "name:\n  - &n0 [a, a]\n"
                                + repeat(60, i -> "  - &n" + (i + 1) + " [*n" + i + ", *n" + i + "]\n")),
                Arguments.of(
                        "limit of 64",
                        "format: 1\npopulations: {a: {initial: {s0: 1}, strategies: ["
                                + repeat(5000, i -> "s" + i + ",") + "]}}"),
                Arguments.of(
                        "limit of 1,000",
                        START + "events:\n" + repeat(5000, i -> "  e" + i + ": {who: a, rate: 1, then: death}\n")),
                Arguments.of("200,000 samples", START + "run: {until: 1e12, every: 1e-3}"),
                Arguments.of("250,000", START + "space: {width: 200000, height: 200000}"),
                Arguments.of(
                        "--engine leap",
                        "format: 1\npopulations: {a: {strategies: [x], initial: {x: 1}}}\nrun: {size: 1e8}"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("excesses")
    void isRefused(String words, String scenario) throws Exception {
        Files.writeString(folder.resolve("a.yaml"), scenario);
        assertThat(Shell.tussle(folder, "run a.yaml", "-Xmx64m")
                        .finish(30)
                        .exits(2, words)
                        .err())
                .hasSizeLessThan(2000);
        assertThat(folder.resolve("output")).doesNotExist();
    }

    @Test
    void aChainOfLetsThatDoublesAtEachLinkIsCheap() throws Exception {
        Files.writeString(
                folder.resolve("a.yaml"),
                START + "let:\n" + repeat(999, i -> "  x" + i + ": (x" + (i + 1) + " + x" + (i + 1) + ") / 2\n")
                        + "  x999: a\nevents: {e: {who: a, rate: x0, then: death}}");
        Shell.tussle(folder, "compare a.yaml --size 20 --out out", "-Xmx96m")
                .finish(60)
                .succeeds();
        assertThat(Files.readString(folder.resolve("out/predictions.csv"))).contains("complete,1,a,0.5");
    }

    @Test
    void manyReplicatesFitASmallHeapAndASmallReport() throws Exception {
        Shell.tussle(
                        folder,
                        "compare rps --engine exact --size 5 --epsilon 1 --until 1 --every 0.01 --replicates 20000 --out out",
                        "-Xmx48m")
                .finish()
                .succeeds();
        assertThat(Files.size(folder.resolve("out/report.html"))).isLessThan(5_000_000);
        assertThat(Results.rows(folder.resolve("out/summary.csv")))
                .allSatisfy(row -> assertThat(row).containsEntry("runs", "20000"));
    }

    @Test
    void aSmallHeapStopsOddsAndNeverChangesItsMethod() throws Exception {
        Files.writeString(folder.resolve("a.yaml"), """
                format: 1
                populations: {a: {initial: 1}, b: {initial: 1}}
                events:
                  born_a: {who: a, rate: 1, then: birth}
                  born_b: {who: b, rate: 1, then: birth}
                  die_a: {who: a, rate: a + 0.9 * b, then: death}
                  die_b: {who: b, rate: b + 0.9 * a, then: death}
                run: {size: 120, until: 0.1, every: 0.1, seed: 1}
                """);
        Shell.tussle(folder, "odds a.yaml --out large --no-report", "-Xmx1g")
                .finish()
                .succeeds();
        assertThat(Results.json(folder.resolve("large")).get("method").asString())
                .isEqualTo("master");
        Shell.tussle(folder, "odds a.yaml --out small --no-report", "-Xmx64m")
                .finish()
                .exits(2, "more memory", "--method runs");
    }

    @Test
    void theGuiWithNoDisplayPointsToRun() throws Exception {
        Shell.tussle(folder, "gui rps").finish(30).exits(2, "no display", "tussle run");
    }

    private static String repeat(int times, IntFunction<String> text) {
        return IntStream.range(0, times).mapToObj(text).collect(joining());
    }
}
