package org.tussle.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.HypergeometricDistribution;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.tussle.Fixtures;
import org.tussle.expression.Program;
import org.tussle.model.Game;
import org.tussle.model.Model;
import org.tussle.model.PayoffRow;
import org.tussle.scenario.EngineKind;

/** Group games and self-play on each engine, against sums written here. The false-alarm rate of the class is 3 in 100,000. */
class GroupGamesTest {
    private static final int PLAYERS = 7;
    private static final int SEATS = 3;

    private static double threshold(boolean cooperates, int others) {
        return (others + (cooperates ? 1 : 0) >= 2 ? 3 : 0) - (cooperates ? 1 : 0);
    }

    private static double linear(boolean cooperates, int others) {
        return 0.9 * (others + (cooperates ? 1 : 0)) - (cooperates ? 1 : 0);
    }

    static Stream<Arguments> cases() {
        return Stream.of(EngineKind.values())
                .flatMap(engine -> Stream.of(
                                "imitation true false",
                                "imitation false false",
                                "imitation false true",
                                "fermi false false",
                                "smith false true",
                                "smith false false")
                        .map(words -> words.split(" ", -1))
                        .map(words -> Arguments.of(
                                engine, words[0], Boolean.parseBoolean(words[1]), Boolean.parseBoolean(words[2]))));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theWholeDistributionAgrees(EngineKind engine, String rule, boolean selfPlay, boolean linear) {
        String rows = linear
                ? "C: 0.9 * (others.C + 1) - 1, D: 0.9 * others.C"
                : "C: 3 * (others.C >= 1) - 1, D: 3 * (others.C >= 2)";
        Model model = Fixtures.model(
                "populations: {p: {strategies: [C, D], initial: {C: 2, D: 5}, game: {players: 4, self_play: %s, payoff: {%s}, revision: {rule: %s, rate: 0.5}}}}"
                        .formatted(selfPlay, rows, rule),
                "size=1 until=1 every=1 replicates=15000 engine=" + engine.word());
        double[][] rates = new double[PLAYERS + 1][PLAYERS + 1];
        for (int n = 0; n <= PLAYERS; n++) {
            for (boolean cooperates : new boolean[] {true, false}) {
                int own = cooperates ? n : PLAYERS - n;
                if (own > 0) {
                    double rate = 0.5 * own * switching(rule, selfPlay, linear, n, cooperates);
                    rates[n + (cooperates ? -1 : 1)][n] += rate;
                    rates[n][n] -= rate;
                }
            }
        }
        double[] chances = MatrixUtils.createRealIdentityMatrix(rates.length)
                .add(new Array2DRowRealMatrix(rates).scalarMultiply(0x1p-20))
                .power(1 << 20)
                .getColumn(2);
        Fixtures.assertDistribution(Fixtures.finals(model, Fixtures.runs(model, 1), "p.C"), PLAYERS, n -> chances[n]);
    }

    private static double switching(String rule, boolean selfPlay, boolean linear, int n, boolean cooperates) {
        double peers = (double) (cooperates ? PLAYERS - n : n) / PLAYERS;
        if (peers == 0 && !rule.equals("smith")) {
            return 0;
        }
        double gain = 0;
        double lead = 0;
        for (int k = 0; k <= SEATS; k++) {
            for (int l = 0; l <= SEATS; l++) {
                double chance =
                        chance(selfPlay, n, cooperates, k) * chance(selfPlay, n, rule.equals("smith") == cooperates, l);
                double gap = linear
                        ? linear(!cooperates, l) - linear(cooperates, k)
                        : threshold(!cooperates, l) - threshold(cooperates, k);
                gain += chance * gap;
                lead += chance * Math.max(0, gap);
            }
        }
        return rule.equals("smith")
                ? Math.max(0, gain)
                : peers * (rule.equals("fermi") ? 1 / (1 + Math.exp(-gain)) : lead);
    }

    private static double chance(boolean selfPlay, int cooperators, boolean askerCooperates, int met) {
        return selfPlay
                ? new BinomialDistribution(SEATS, (double) cooperators / PLAYERS).probability(met)
                : new HypergeometricDistribution(PLAYERS - 1, cooperators - (askerCooperates ? 1 : 0), SEATS)
                        .probability(met);
    }

    @Test
    void compositionsOfSeveralClassesAreNumberedAsTheyAreListed() {
        Model model = Fixtures.model(
                "populations: {p: {strategies: [a, b, c, d], initial: {a: 1, b: 2, c: 3, d: 4}, game: {players: 4, payoff: {a: others.b * 100 + others.d^2, b: 0, c: 0, d: 0}, revision: {rule: imitation}}}}",
                "");
        PayoffRow row =
                model.lastRegime().counts().games().get(0).tables().payoffRows().get(0);
        double[] entries = new Program(row.entries()).interpreter().evaluate(new double[0]);
        for (int code = 0; code < 64; code++) {
            int[] composition = {code % 4, code / 4 % 4, code / 16};
            double expected = 100
                            * (double) Arrays.stream(composition)
                                    .filter(c -> c == 1)
                                    .count()
                    + Math.pow(
                            (double) Arrays.stream(composition)
                                    .filter(c -> c == 3)
                                    .count(),
                            2);
            assertThat(row.contest(entries, 0, composition)).isEqualTo(expected);
        }
    }

    @Test
    void aLinearGameHasNoLimitAndAnyOtherIsRefusedAtOnce() {
        String game =
                "populations: {p: {strategies: [a, b, c, d, e], initial: {a: 1, b: 1, c: 1, d: 1, e: 1},\n game: {players: 50, payoff: {a: %s, b: 0, c: 0, d: 0, e: 0}, revision: {rule: fermi}}}}";
        Game linear = Fixtures.model(game.formatted("others.a + 2 * others.b + 3 * others.c + 4 * others.d"), "")
                .lastRegime()
                .densities()
                .games()
                .get(0);
        assertThat(new Program(linear.payoffs()).interpreter().evaluate(new double[] {1, 1, 1, 1, 1})[0])
                .isCloseTo(98, within(1e-9));
        assertThatThrownBy(() -> Fixtures.model(game.formatted("others.a * others.b * others.c * others.d"), ""))
                .hasMessageContainingAll("test.yaml:3:", "292,825 possible groups", "limit of 6,000");
    }

    @Test
    void aPairsPayoffBesideTheMeanIsWarnedOf() {
        String moran =
                "populations: {p: {strategies: [a, b], initial: {a: 1, b: 1}, game: {payoff: {a: [5, 0], b: [1, 1]}}}}\nevents: {e: {who: p, meets: p, rate: %s / mean(payoff), then: {convert: self}}}";
        assertThat(Fixtures.model(moran.formatted("payoff"), "").warnings())
                .singleElement()
                .asString()
                .contains("expected(payoff)");
        assertThat(Fixtures.model(moran.formatted("expected(payoff)"), "").warnings())
                .isEmpty();
    }
}
