package org.tussle.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.tussle.Fixtures;

class SamplingTest {
    /** The cycle of this model takes about 30 units of time. */
    @Test
    void coarseSamplesAreOwnedUpTo() {
        assertThat(Sampling.caveat(Fixtures.compare("enrichment", "size=200 replicates=2 until=200 every=10"))
                        .orElseThrow())
                .contains("every 10", "--every 2");
        assertThat(Sampling.caveat(Fixtures.compare("enrichment", "size=200 replicates=2 until=200 every=1")))
                .isEmpty();
    }
}
