package org.tussle.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tussle.Fixtures;
import org.tussle.engine.Trajectory;
import org.tussle.model.Model;
import org.tussle.theory.Theory;

/** Small ensembles whose statistics are worked out by hand. */
class StatisticsTest {
    private final Model model = Fixtures.model("populations: {a: {initial: 1}}", "size=2 until=3 every=1 replicates=5");
    private final Runs runs =
            Runs.of(List.of(run(2, 0, 0, 0), run(2, 0, 4, 0), run(2, 8), run(2, 2, 0, 0), run(2, 10, 2, 6)));

    private static Trajectory run(double... counts) {
        return new Trajectory(1, counts, counts.length < 4, 0, 0, new double[0]);
    }

    @Test
    void aRunThatPassesTheLimitIsCountedOutInTheOpen() {
        Moments moments = Moments.of(model, runs);
        assertThat(moments.runs()).containsExactly(5, 5, 4, 4);
        assertThat(moments.mean()[0]).containsExactly(new double[] {1, 2, 0.75, 0.75}, within(1e-12));
        assertThat(moments.sd()[0][3]).isCloseTo(1.5, within(1e-12));
        assertThat(Judgement.of(
                                model,
                                runs,
                                moments,
                                List.of(new Theory(model).curve("complete")),
                                () -> RareOutcomes.NONE)
                        .get(0)
                        .reason())
                .contains("passed the limit");
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 10, 1000})
    void quantilesAreTheSameHoweverLittleMemoryThereIs(long room) {
        Quantiles quantiles = Quantiles.of(model, runs, Moments.of(model, runs), room);
        assertThat(quantiles.median()[0]).containsExactly(1, 1, 0.5, 0);
        assertThat(quantiles.high()[0]).containsExactly(new double[] {1, 4.8, 1.85, 2.55}, within(1e-12));
    }

    @Test
    void survivalIsKaplanAndMeiersAndARevivalIsNoLoss() {
        Extinction extinction = Extinction.of(model, runs).get(0);
        assertThat(extinction.survival()).containsExactly(new double[] {1, 0.8, 0.8 * 2 / 3, 0.8 / 3}, within(1e-12));
        assertThat(extinction.medianTime()).isEqualTo(3);
        assertThat(extinction.probability().value()).isEqualTo(0.6);
    }

    @Test
    void oneReplicateDecidesNothing() {
        Runs one = Runs.of(List.of(run(2, 2, 2, 2)));
        assertThat(Judgement.of(
                                model,
                                one,
                                Moments.of(model, one),
                                List.of(new Theory(model).curve("complete")),
                                () -> RareOutcomes.NONE)
                        .get(0)
                        .verdict())
                .isEqualTo(Judgement.Kind.UNDECIDED);
    }
}
