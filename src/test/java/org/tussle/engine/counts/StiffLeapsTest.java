package org.tussle.engine.counts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tussle.Fixtures;
import org.tussle.engine.Trajectory;
import org.tussle.model.Model;
import org.tussle.reaction.IntegerBasis;
import org.tussle.theory.Theory;

/** Leaps on the slow time scale against closed forms. The false-alarm rate of the class is about 1 in 15,000. */
class StiffLeapsTest {
    /** Each individual swaps between two classes and dies by itself, so each class is binomial. */
    private static final String SWAPPING = """
            populations: {x: {strategies: [a, b], initial: {a: 0.25, b: 0.75}}}
            events:
              f: {who: x.a, rate: 3, fast: true, then: {become: x.b}}
              g: {who: x.b, rate: 1, fast: true, then: {become: x.a}}
              d: {who: x, rate: "%s", then: death}
            """;

    private static Model model(String death) {
        return Fixtures.model(
                SWAPPING.formatted(death), "size=1e8 epsilon=1e-8 until=1 every=1 engine=leap replicates=1500");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.5", "t"})
    void theFastClassesKeepTheirVarianceAndTheTotalItsOwn(String death) {
        Model model = model(death);
        List<Trajectory> runs = Fixtures.runs(model, 1);
        for (double share : new double[] {0.25, 1}) {
            double chance = share * Math.exp(-0.5);
            Fixtures.assertMoments(
                    Fixtures.finals(model, runs, share < 1 ? "x.a" : "x"), 1e8 * chance, 1e8 * chance * (1 - chance));
        }
    }

    @Test
    void aTotalThatSeldomChangesIsNotBlurred() {
        Model model = model("1e-8");
        double[] deaths = Arrays.stream(Fixtures.finals(model, Fixtures.runs(model, 1), "x"))
                .map(left -> 1e8 - left)
                .toArray();
        Fixtures.assertDistribution(deaths, 20, new PoissonDistribution(1)::probability);
    }

    @Test
    void aFastCycleIsFollowedRoundAndNotLeaptOver() {
        Model model = Fixtures.model(
                "populations: {p: {strategies: [r, p, s], initial: {r: 0.36, p: 0.32, s: 0.32}, game: {payoff: {r: [0, -1, 1], p: [1, 0, -1], s: [-1, 1, 0]}, revision: {rule: imitation}}}}",
                "size=1e12 epsilon=1e-3 until=0.5 every=0.5 engine=leap replicates=1");
        assertThat(Fixtures.finals(model, Fixtures.runs(model, 1), "p.r")[0] / 1e12)
                .isCloseTo(new Theory(model).reference().last()[1], within(2e-4));
    }

    /** The stable rest points solve x = 1 / (1 + exp(4 - 8 x)). */
    @Test
    void runsThatStartOnAnUnstableTieLeaveIt() {
        Model model = Fixtures.model(
                "populations: {x: {strategies: [a, b], initial: {a: 0.5, b: 0.5}, game: {payoff: {a: [1, 0], b: [0, 1]}, revision: {rule: logit, sharpness: 4}}}}",
                "size=1e10 epsilon=1e-6 until=1 every=1 engine=leap replicates=30");
        assertThat(Arrays.stream(Fixtures.finals(model, Fixtures.runs(model, 1), "x.a"))
                        .map(count -> Math.round(count / 1e7))
                        .distinct()
                        .toArray())
                .containsExactlyInAnyOrder(21, 979);
    }

    @Test
    void roundingKeepsWhatTheReactionsKeep() {
        IntegerBasis pairs = new IntegerBasis(
                List.of(new double[] {-2, 1, 0}, new double[] {2, -1, 0}, new double[] {0, 0, 4}, new double[] {0, 0, 6
                }),
                3);
        assertThat(pairs.rounded(new double[] {-7, 3.5, 5}, () -> 0.25)).satisfies(change -> {
            assertThat(change[0] + 2 * change[1]).isZero();
            assertThat(change[1]).isIn(3.0, 4.0);
            assertThat(change[2]).isIn(4.0, 6.0);
        });
    }
}
