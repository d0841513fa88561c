package org.tussle.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tussle.numerics.Vectors;

/** The false-alarm rate is about 1 in 50,000. */
class PatchSamplerTest {
    private static final int PATCHES = 40;

    /** Patch 0 swings by a factor at every good draw, which at the larger factor hands over to the tree. */
    @ParameterizedTest
    @ValueSource(doubles = {1.5, 1e4})
    void eachPatchIsDrawnAtItsOwnRateWhateverItsWeightWasBefore(double swing) {
        RandomStream random = new RandomStream(1, 0, 0);
        PatchSampler sampler = new PatchSampler(PATCHES);
        double[] weights = Vectors.of(PATCHES, patch -> patch % 4);
        IntStream.range(0, PATCHES).forEach(patch -> sampler.put(patch, weights[patch]));
        sampler.deal();
        double[] drawn = new double[PATCHES];
        double[] expected = new double[PATCHES];
        for (int draw = 1; draw <= 200_000; draw++) {
            for (int patch = 0; patch < PATCHES; patch++) {
                expected[patch] += weights[patch] / sampler.total();
            }
            int patch = sampler.draw(random.uniform());
            if (sampler.rest() < weights[patch]) {
                drawn[patch]++;
                weights[0] = weights[0] > 1 ? 1 : swing;
                sampler.set(0, weights[0]);
                int other = 1 + random.below(PATCHES - 1);
                weights[other] = random.below(5);
                sampler.set(other, weights[other]);
            }
            if (draw % 5000 == 0) {
                sampler.deal();
            }
        }
        for (int patch = 0; patch < PATCHES; patch++) {
            assertThat(drawn[patch]).isCloseTo(expected[patch], within(5.2 * Math.sqrt(expected[patch])));
        }
    }
}
