package org.tussle.engine;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.tussle.Fixtures;
import org.tussle.model.Model;
import org.tussle.scenario.EngineKind;

/**
 * Each rule and engine against the master equation of six players, written here from the rules' definitions. The
 * payoffs depend on the strategies' densities in one variant. The false-alarm rate of the whole class is 48 in a million.
 */
class MasterEquationTest {
    private static final int PLAYERS = 6;
    private static final int SIDE = PLAYERS + 1;

    static Stream<Arguments> cases() {
        return Stream.of(EngineKind.values())
                .flatMap(engine -> Stream.of(
                                "imitation",
                                "fermi",
                                "logit",
                                "imitative-logit",
                                "moran",
                                "smith",
                                "bnn",
                                "best-response")
                        .flatMap(rule -> Stream.of(0, 1).map(crowding -> Arguments.of(engine, rule, crowding))));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theWholeDistributionAgrees(EngineKind engine, String rule, int crowding) {
        Model model = Fixtures.model(
                """
                parameters: {c: 0}
                populations:
                  p:
                    strategies: [x, y, z]
                    initial: {x: 3, y: 2, z: 1}
                    game:
                      payoff: {x: [1, -2, 3 - c * p.x], y: [2, 0.5, -1], z: [0, 2.5, 1]}
                      revision: {rule: RULE, rate: 0.7, exploration: 0.2}
                """.replace(
                                "RULE",
                                rule
                                        + (rule.matches("fermi|.*logit")
                                                ? ", sharpness: 1.5"
                                                : rule.equals("moran") ? ", selection: 0.2" : "")),
                "size=1 epsilon=0.5 until=1 every=1 replicates=20000 c=" + crowding + " engine=" + engine.word());
        double[] states = Fixtures.runs(model, 1).stream()
                .mapToDouble(run -> SIDE * run.values()[3] + run.values()[4])
                .toArray();
        double[] chances = solve(rule, crowding);
        Fixtures.assertDistribution(states, SIDE * PLAYERS, state -> chances[state]);
    }

    /** Euler steps so small that their error is far below the sampling error. */
    private static double[] solve(String rule, int crowding) {
        double[][] rates = new double[SIDE * SIDE][SIDE * SIDE];
        for (int x = 0; x <= PLAYERS; x++) {
            for (int y = 0; x + y <= PLAYERS; y++) {
                int[] n = {x, y, PLAYERS - x - y};
                int[] place = {SIDE, 1, 0};
                for (int from = 0; from < 3; from++) {
                    for (int to = 0; to < 3 && n[from] > 0; to++) {
                        double rate = n[from] * (0.7 * switching(rule, crowding, n, from, to) + 0.2 / 3) / 0.5;
                        rates[SIDE * x + y - place[from] + place[to]][SIDE * x + y] += rate;
                        rates[SIDE * x + y][SIDE * x + y] -= rate;
                    }
                }
            }
        }
        RealMatrix step = MatrixUtils.createRealIdentityMatrix(rates.length)
                .add(new Array2DRowRealMatrix(rates).scalarMultiply(0x1p-20));
        return step.power(1 << 20).getColumn(SIDE * 3 + 2);
    }

    private static double switching(String rule, int crowding, int[] n, int i, int j) {
        double[][] a = {{1, -2, 3 - crowding * n[0]}, {2, 0.5, -1}, {0, 2.5, 1}};
        double[] x =
                Arrays.stream(n).mapToDouble(count -> (double) count / PLAYERS).toArray();
        double[] payoff = Arrays.stream(a)
                .mapToDouble(row -> row[0] * x[0] + row[1] * x[1] + row[2] * x[2])
                .toArray();
        double[] weight =
                Arrays.stream(payoff).map(each -> Math.exp(1.5 * each)).toArray();
        double mean = x[0] * payoff[0] + x[1] * payoff[1] + x[2] * payoff[2];
        double best = Arrays.stream(payoff).max().orElseThrow() - 1e-9;
        return switch (rule) {
            case "imitation" ->
                x[j]
                        * IntStream.range(0, 9)
                                .mapToDouble(kl -> x[kl / 3] * x[kl % 3] * Math.max(0, a[j][kl % 3] - a[i][kl / 3]))
                                .sum();
            case "fermi" -> x[j] * weight[j] / (weight[i] + weight[j]);
            case "moran" -> x[j] * (0.8 + 0.2 * payoff[j]) / (0.8 + 0.2 * mean);
            case "smith" -> Math.max(0, payoff[j] - payoff[i]);
            case "bnn" -> Math.max(0, payoff[j] - mean);
            case "best-response" ->
                payoff[j] > best
                        ? 1.0
                                / (double) Arrays.stream(payoff)
                                        .filter(each -> each > best)
                                        .count()
                        : 0;
            case "logit" -> weight[j] / Arrays.stream(weight).sum();
            default -> x[j] * weight[j] / (x[0] * weight[0] + x[1] * weight[1] + x[2] * weight[2]);
        };
    }
}
