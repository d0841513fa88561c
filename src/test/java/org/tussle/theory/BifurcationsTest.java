package org.tussle.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.tussle.cli.Cli;
import org.tussle.scenario.Examples;
import org.tussle.support.Numbers;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Each kind of bifurcation at its closed form, from a sweep whose points are far apart and miss it. */
class BifurcationsTest {
    private static final String FLOW = "parameters: {k: 1}";
    private static final String MAP = "time: discrete\n" + FLOW;

    static Stream<Arguments> cases() {
        return Stream.of(
                Arguments.of("enrichment", "K=0.6,4.9", Map.of(1.0, "transcritical", 3.0, "hopf")),
                // Births k n and deaths 1 + n^2 balance twice from k = 2 on.
                Arguments.of(
                        Models.of(FLOW, "n: {initial: 2}", "n | k * n | birth", "n | 1 + n^2 | death"),
                        "k=1,3.3",
                        Map.of(2.0, "fold")),
                // Two symmetric logit players split at a sharpness of 2.
                Arguments.of(
                        Models.of(FLOW, Models.game(0.6, 0.4, "k, 0", "0, k", "logit, sharpness: 1")),
                        "k=0.5,3.3",
                        Map.of(2.0, "pitchfork")),
                Arguments.of(
                        Models.of(MAP, "n: {initial: 0.3}", "n | k * exp(-n) | birth", "n | 1 | death"),
                        "k=0.5,9",
                        Map.of(1.0, "transcritical", Math.exp(2), "flip")),
                // The delayed Ricker map, in which last year's density sets this year's growth.
                Arguments.of(
                        Models.of(
                                MAP,
                                "n: {initial: 0.3}, last: {initial: 0.3}",
                                "n | exp(k - last) | birth",
                                "n | 1 | {birth: last}",
                                "n | 1 | death",
                                "last | 1 | death"),
                        "k=0.4,1.3",
                        Map.of(1.0, "neimark-sacker")),
                // A quota that applies above a density of 0.8 holds the population there from k = 0.16 on.
                Arguments.of(
                        Models.of(
                                FLOW,
                                "n: {initial: 1}",
                                "n | 1 | birth",
                                "n | n | death",
                                "n | if(n > 0.8, k / n, 0) | death"),
                        "k=0.05,0.2",
                        Map.of(0.16, "border")),
                // With u = n - 2, rest needs k - 6 = u^3 - u, which is an S.
                Arguments.of(
                        Models.of(FLOW, "n: {initial: 1}", " | k | {birth: n}", "n | 11 - 6 * n + n^2 | death"),
                        "k=1,12",
                        Map.of(6 - 2 / Math.sqrt(27), "fold", 6 + 2 / Math.sqrt(27), "fold")),
                // Equilibria on the circle (n - 2)^2 + (k - 2)^2 = 1, which touches no other branch.
                Arguments.of(
                        Models.of(FLOW, "n: {initial: 2}", "n | 1 - (n - 2)^2 - (k - 2)^2 | growth"),
                        "k=0.2,4",
                        Map.of(1.0, "fold", 3.0, "fold")),
                // The branches n = 1 and n = k cross away from any boundary.
                Arguments.of(
                        Models.of(FLOW, "n: {initial: 2}", "n | (n - 1) * (k - n) | growth"),
                        "k=0.3,2",
                        Map.of(1.0, "transcritical")),
                // An invader that can grow only while k is within 0.01 of 1, a two-hundredth of the range.
                Arguments.of(
                        Models.of(FLOW, "n: {initial: 2}", "n | 0.0001 - (k - 1)^2 - n | growth"),
                        "k=0,4",
                        Map.of(0.99, "transcritical", 1.01, "transcritical")),
                Arguments.of("enrichment", "K=0.001,1000", Map.of(1.0, "transcritical", 3.0, "hopf")));
    }

    /** The hawks' share is min(1, 1 / k), which turns at 1 and nowhere else, also where there are no players. */
    @Test
    void theAggregatedModelHasNoBifurcationThatItsSearchMadeUp(@TempDir Path folder) throws IOException {
        String hawks = Models.of(
                FLOW, Models.game(0.3, 0.4, "(1 - k) / 2, 1", "0, 1 / 2", "imitation"), "p | 1 + payoff - p | growth");
        assertFound(Prediction.AGGREGATED, hawks, "k=0.5,2", Map.of(1.0, "transcritical"), folder);
    }

    /** The fast x rests where k - 6 = u^3 - u, with u = x - 2, and the slow y only follows it. */
    @Test
    void aFoldOfTheFastProcessIsAFold(@TempDir Path folder) throws IOException {
        String scenario = Models.of(
                FLOW,
                "x: {initial: 1}, y: {initial: 1}",
                " | k | {birth: x}, fast: true",
                "x | 11 - 6 * x + x^2 | death, fast: true",
                "y | x - y | growth");
        assertThat(found(Prediction.AGGREGATED, scenario, "k=1,12", folder).stream()
                        .map(each -> each.get("kind").asString()
                                + Numbers.rounded(each.get("at").asDouble(), 5))
                        .distinct())
                .containsExactly("fold5.6151", "fold6.3849");
    }

    /** A fast Brusselator, whose rest point loses its stability at k = 1 + 1^2. */
    @Test
    void aHopfPointOfTheFastProcessIsAHopfPoint(@TempDir Path folder) throws IOException {
        String scenario = Models.of(
                FLOW,
                "x: {initial: 1}, y: {initial: 1}",
                " | 1 | {birth: x}, fast: true",
                "x | 1 | death, fast: true",
                "x | k | {become: y}, fast: true",
                "y | x^2 | {become: x}, fast: true");
        assertFound(Prediction.AGGREGATED, scenario, "k=1,3.1", Map.of(2.0, "hopf"), folder);
    }

    /** The invader's growth jumps from -1 to 1 at k = 1, so no eigenvalue passes through 0. */
    @Test
    void aJumpIsNoBifurcationButIsOwnedUpTo(@TempDir Path folder) throws IOException {
        String scenario = Models.of(FLOW, "n: {initial: 1}", "n | if(k > 1, 1, -1) - n | growth");
        assertThat(found(Prediction.COMPLETE, scenario, "k=0,3", folder)).isEmpty();
        assertThat(Files.readString(folder.resolve("out/result.json")))
                .contains("near 1 in a way that could not be named");
    }

    @Test
    void theSearchCanBeSkipped(@TempDir Path folder) throws IOException {
        Cli.run("sweep enrichment --deterministic --no-bifurcations --vary K=2,4 --out {}", folder)
                .succeeds();
        assertThat(Files.readString(folder.resolve("result.json")))
                .contains("\"points\"")
                .doesNotContain("bifurcations");
    }

    @ParameterizedTest
    @MethodSource("cases")
    void eachIsLocatedAndNamedOnce(String scenario, String vary, Map<Double, String> expected, @TempDir Path folder)
            throws IOException {
        assertFound(Prediction.COMPLETE, scenario, vary, expected, folder);
    }

    private static List<JsonNode> found(String prediction, String scenario, String vary, Path folder)
            throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.yaml"),
                Examples.NAMES.contains(scenario) ? Examples.text(scenario) : "format: 1\n" + scenario);
        Cli.run("sweep {} --deterministic --vary " + vary + " --out {}", file, folder.resolve("out"))
                .succeeds();
        return new JsonMapper()
                .readTree(folder.resolve("out/result.json"))
                .at("/sweep/bifurcations")
                .valueStream()
                .filter(each -> each.get("prediction").asString().equals(prediction))
                .toList();
    }

    private static void assertFound(
            String prediction, String scenario, String vary, Map<Double, String> expected, Path folder)
            throws IOException {
        List<JsonNode> found = found(prediction, scenario, vary, folder);
        assertThat(found).hasSize(expected.size());
        expected.forEach((at, kind) -> assertThat(found).anySatisfy(each -> {
            assertThat(each.get("kind").asString()).isEqualTo(kind);
            assertThat(each.get("at").asDouble()).isCloseTo(at, withinPercentage(1e-3));
        }));
    }
}
