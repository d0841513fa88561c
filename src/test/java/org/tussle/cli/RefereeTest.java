package org.tussle.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.tussle.Fixtures;
import tools.jackson.databind.JsonNode;

/**
 * Sets the commands against each other on drawn models, and fails on statements that cannot all be true.
 * {@code -Dtussle.drawn=50} draws more models of each family.
 *
 * <p>The seeds are fixed. With new ones, the comparisons of chances (at most three for a model, each at
 * {@link Fixtures#SIGMAS}) would fail a correct program on about one model in 50,000.
 */
class RefereeTest {
    private static final int RUNS = 600;

    @TempDir
    Path folder;

    static Stream<Arguments> models() {
        return IntStream.rangeClosed(1, Integer.getInteger("tussle.drawn", 2))
                .boxed()
                .flatMap(seed -> Stream.of(DrawnModel.values()).map(family -> Arguments.of(family, seed)));
    }

    private JsonNode ask(DrawnModel family, int seed, String command) throws IOException {
        Path file = Files.writeString(folder.resolve("drawn.yaml"), family.text(seed));
        String printed = Cli.run(
                        command.replaceFirst("^\\w+", "$0 {}") + " --no-report --overwrite --out {}",
                        file,
                        folder.resolve("out"))
                .succeeds()
                .prose();
        assertThat(printed).doesNotContain("NaN", "null", "Infinity");
        return Results.json(folder.resolve("out"));
    }

    private List<Map<String, String>> rows(String file) throws IOException {
        return Results.rows(folder.resolve("out").resolve(file));
    }

    @ParameterizedTest
    @MethodSource("models")
    void individualsStayAtEveryListedEquilibrium(DrawnModel family, int seed) throws IOException {
        JsonNode complete = ask(family, seed, "predict").at("/predictions/complete");
        assertThat(complete.get("equilibria")).isNotEmpty();
        String text = family.text(seed);
        for (JsonNode equilibrium : complete.get("equilibria")) {
            JsonNode state = equilibrium.get("state");
            String start = state.propertyNames().stream()
                    .filter(name -> text.contains(" " + DrawnModel.start(name) + ": "))
                    .map(name -> " --set " + DrawnModel.start(name) + "="
                            + state.get(name).asDouble())
                    .collect(joining());
            ask(family, seed, "run --engine leap --size 1e12 --limit 1e15 --replicates 1 --until 1 --every 1" + start);
            assertThat(rows("summary.csv"))
                    .allSatisfy(row -> assertThat(Double.parseDouble(row.get("mean")))
                            .as("%s from %s", row, state)
                            .isCloseTo(state.get(row.get("variable")).asDouble(), within(1e-3)));
        }
    }

    @ParameterizedTest
    @MethodSource("models")
    void aRangeHasTheSameBifurcationsHoweverItIsCut(DrawnModel family, int seed) throws IOException {
        List<JsonNode> wide = between(0.2, 0.5, ask(family, seed, "sweep --deterministic --vary p=0.05,0.65"));
        List<JsonNode> narrow = between(0.2, 0.5, ask(family, seed, "sweep --deterministic --vary p=0.2,0.33,0.5"));
        assertThat(narrow)
                .hasSameSizeAs(wide)
                .allSatisfy(one -> assertThat(wide).anySatisfy(other -> {
                    assertThat(other.get("prediction")).isEqualTo(one.get("prediction"));
                    assertThat(other.get("kind")).isEqualTo(one.get("kind"));
                    assertThat(other.get("at").asDouble())
                            .isCloseTo(one.get("at").asDouble(), within(1e-5));
                }));
    }

    @ParameterizedTest
    @MethodSource("models")
    void equilibriaChangeOnlyAcrossABifurcationAndCyclesAreNotChaotic(DrawnModel family, int seed) throws IOException {
        JsonNode result = ask(family, seed, "sweep --deterministic --vary p=0.05:0.65:0.1");
        NavigableMap<Double, Map<String, Long>> kinds = rows("equilibria.csv").stream()
                .filter(row -> row.get("prediction").equals("complete"))
                .collect(Collectors.groupingBy(
                        row -> Double.valueOf(row.get("p")),
                        TreeMap::new,
                        Collectors.groupingBy(row -> row.get("stability"), Collectors.counting())));
        assertThat(kinds).hasSize(7);
        kinds.headMap(kinds.lastKey()).forEach((p, here) -> {
            Map.Entry<Double, Map<String, Long>> next = kinds.higherEntry(p);
            if (!here.equals(next.getValue())) {
                assertThat(between(p, next.getKey(), result))
                        .as("%s at %s, and then %s", here, p, next)
                        .anyMatch(each -> each.get("prediction").asString().equals("complete"));
            }
        });
        for (Map<String, String> row : rows("attractors.csv")) {
            if (!row.get("lyapunov").isEmpty()) {
                assertThat(Double.parseDouble(row.get("lyapunov")) > 1e-3)
                        .as("%s", row)
                        .isEqualTo(row.get("kind").equals("chaotic"));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("models")
    void theCommandsAgreeOnWhatIsLost(DrawnModel family, int seed) throws IOException {
        JsonNode compared = ask(family, seed, "compare --engine exact --replicates " + RUNS);
        JsonNode odds = ask(
                family,
                seed,
                family == DrawnModel.CLOSED_TOTAL
                        ? "odds --method master"
                        : "odds --method runs --seed 2 --replicates " + RUNS);
        assertThat(odds.get("risks")).isNotEmpty();
        for (String name : odds.get("risks").propertyNames()) {
            double risk = odds.get("risks").get(name).get("by_until").asDouble();
            JsonNode lost = compared.at("/outcomes/extinction").get(name);
            double seen = lost.get("probability").asDouble();
            double middle = Math.min(0.99, Math.max(0.01, (seen + risk) / 2));
            assertThat(risk)
                    .as(name)
                    .isCloseTo(seen, within(Fixtures.SIGMAS * Math.sqrt(2 * middle * (1 - middle) / RUNS)));
            if (odds.get("endings").has(name)) {
                assertThat(odds.get("endings").get(name).get("by_until").asDouble())
                        .as("%s lost first", name)
                        .isLessThanOrEqualTo(risk + 1e-9);
            }
            JsonNode least = compared.at("/predictions/complete/attractor/min").path(name);
            if (lost.get("kept").isBoolean() && least.isNumber()) {
                assertThat(lost.get("kept").asBoolean()).as("%s is kept", name).isEqualTo(least.asDouble() > 0);
            }
        }
    }

    private static List<JsonNode> between(double low, double high, JsonNode result) {
        return result.at("/sweep/bifurcations")
                .valueStream()
                .filter(each ->
                        each.get("at").asDouble() >= low && each.get("at").asDouble() <= high)
                .toList();
    }
}
