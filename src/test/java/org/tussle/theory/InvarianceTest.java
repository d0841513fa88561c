package org.tussle.theory;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.tussle.theory.Models.curve;
import static org.tussle.theory.Models.equilibria;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tussle.Fixtures;
import org.tussle.numerics.Vectors;
import org.tussle.support.Numbers;

/** What must not matter, on seeded random models. The properties are exact, so there are no false alarms. */
class InvarianceTest {
    /** A web of three, with saturating predation, an Allee effect, a threshold harvest and perhaps a closed epidemic. */
    private static String web(int seed, double unit, double pace, String prey, String absent) {
        SplitMix64 random = new SplitMix64((long) seed);
        DoubleSupplier some = () -> 0.3 + 1.5 * random.nextDouble();
        String x = "(" + prey + " / " + unit + ")";
        List<String> events = new ArrayList<>(List.of(
                "%s | %s * (%s * %s / (%s + %s) - %s / 4) | growth"
                        .formatted(
                                prey, pace, 1 + some.getAsDouble(), x, seed % 2 * some.getAsDouble() / 4 + 0.01, x, x),
                "%s | %s * 0.1 | death".formatted(prey, pace),
                "y | %s * %s * (1 - exp(-%s)) | kill | %s".formatted(pace * unit, some.getAsDouble(), x, prey),
                "y | %s * (%s * %s / (1 + %s) - 0.2 - y / 3) | growth".formatted(pace, some.getAsDouble(), x, x),
                "y | if(y > %s, %s, 0) | death".formatted(some.getAsDouble(), pace * (seed % 3)),
                "S | %s * %s * I * (1 + y) | {become: I}".formatted(pace, some.getAsDouble()),
                "I | %s | {become: S}".formatted(pace)));
        if (!absent.isEmpty()) {
            events.addAll(
                    List.of("z | %s | death".formatted(50 * pace), "z | %s * I | [kill, birth] | I".formatted(pace)));
        }
        return Models.of(
                "run: {size: 1e-3, until: " + 8 / pace + "}",
                "%s: {initial: %s}, y: {initial: 0.3}, S: {initial: 0.9}, I: {initial: 0.1}%s"
                        .formatted(prey, unit, absent),
                events.toArray(String[]::new));
    }

    /** Each equilibrium of the first four variables in common units, with its stability and eigenvalues. */
    private static List<String> conclusions(String scenario, double unit, double pace) {
        return equilibria("complete", scenario, "").all().stream()
                .filter(each -> each.state().length == 4 || each.state()[4] == 0)
                .map(each -> IntStream.range(0, 4)
                                .mapToObj(v -> Numbers.rounded(each.state()[v] / (v == 0 ? unit : 1), 6))
                                .toList()
                        + " " + each.stability() + " "
                        + Arrays.stream(Models.realParts(each))
                                .map(part -> part / pace)
                                .filter(part -> part > -40)
                                .mapToObj(part -> Numbers.rounded(part, 5))
                                .toList())
                .sorted()
                .toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void unitsNamesAndAnAbsentPopulationAlterNoConclusion(int seed) {
        String plain = web(seed, 1, 1, "x", "");
        List<String> expected = conclusions(plain, 1, 1);
        double[] end = curve("complete", plain, "").last();
        assertThat(expected).hasSizeGreaterThan(3);
        for (double[] scale : new double[][] {{1e9, 1}, {1e-9, 1}, {1, 1e9}, {1e9, 1e-9}, {1, 1}}) {
            String other = web(seed, scale[0], scale[1], "zebra", scale[0] == scale[1] ? ", z: {initial: 0}" : "");
            assertThat(conclusions(other, scale[0], scale[1]))
                    .as(Arrays.toString(scale))
                    .isEqualTo(expected);
            double[] last = Arrays.copyOf(curve("complete", other, "").last(), 4);
            last[0] /= scale[0];
            assertThat(Vectors.relativeDistance(last, end))
                    .as(Arrays.toString(scale))
                    .isLessThan(1e-7);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void neitherTheSamplesNorTheHorizonMoveACurve(int seed) {
        String web = web(seed, 1, 1, "x", "");
        assertThat(curve("complete", web, "every=4").values().get(1))
                .containsExactly(curve("complete", web, "every=0.01").values().get(400))
                .containsExactly(curve("complete", web, "until=4 every=2").last());
    }

    /** Random games of two or three strategies, whose payoffs follow a resource that they deplete. */
    @ParameterizedTest
    @ValueSource(
            strings = {"imitation", "fermi", "logit, sharpness: 6", "imitative-logit", "imitation, exploration: 0.02"})
    void theAggregatedModelIsTheLimitOrTheDelayIsShown(String rule) {
        int matched = 0;
        for (int seed = 1; seed <= 12; seed++) {
            SplitMix64 random = new SplitMix64((long) seed);
            List<String> names = List.of("a", "b", "c").subList(0, 2 + seed % 2);
            String rows = names.stream()
                    .map(row -> row + ": "
                            + names.stream()
                                    .map(column -> Numbers.rounded(random.nextDouble(), 2) + " * r + "
                                            + Numbers.rounded(random.nextDouble(), 2))
                                    .toList())
                    .collect(joining(", "));
            String scenario = Models.of(
                    "run: {until: 6, every: 0.37, epsilon: 1e-8}",
                    "r: {initial: 3}, p: {strategies: %s, initial: {%s}, game: {payoff: {%s}, revision: {rule: %s}}}"
                            .formatted(
                                    names,
                                    names.stream().map(name -> name + ": 0.2").collect(joining(", ")),
                                    rows,
                                    rule),
                    "r | 1 - r / 3 - p | growth",
                    "p | payoff - 0.5 - p / 2 | growth");
            Theory theory = new Theory(Fixtures.model(scenario, ""));
            Curve aggregated = theory.curve("aggregated");
            if (aggregated.isWhole()) {
                Curve complete = theory.curve("complete");
                double gap = IntStream.range(1, complete.values().size())
                        .mapToDouble(t -> Vectors.distance(
                                complete.values().get(t), aggregated.values().get(t)))
                        .max()
                        .orElseThrow();
                assertThat(gap < 1e-3 || theory.delay().isPresent())
                        .as("seed %d has a gap of %s", seed, gap)
                        .isTrue();
                matched += gap < 1e-3 ? 1 : 0;
            }
        }
        assertThat(matched).isGreaterThan(5);
    }
}
