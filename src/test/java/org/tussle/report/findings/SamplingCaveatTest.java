package org.tussle.report.findings;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.tussle.Fixtures;
import org.tussle.experiment.Findings;
import org.tussle.report.words.AttractorWords;

class SamplingCaveatTest {
    /** The cycle of this model takes about 30 units of time. */
    @Test
    void coarseSamplesAreOwnedUpTo() {
        assertThat(SamplingCaveat.caveat(Fixtures.compare("enrichment", "size=200 replicates=2 until=200 every=10"))
                        .orElseThrow())
                .contains("every 10", "--every 2");
        assertThat(SamplingCaveat.caveat(Fixtures.compare("enrichment", "size=200 replicates=2 until=200 every=1")))
                .isEmpty();
    }

    /** Just below its Hopf point at K = 3, this model takes far longer than the run to come to rest. */
    @Test
    void soAreThoseOfSwingsThatFadeSlowly() {
        Findings findings = Fixtures.compare("enrichment", "K=2.99 size=10 replicates=2 until=200 every=10");
        assertThat(SamplingCaveat.caveat(findings).orElseThrow()).contains("about 22 time units");
        // The real part is (K - 3) / (4 K), so a gap halves in 4 K ln 2 / 0.01.
        assertThat(AttractorWords.sentence(findings.model(), findings.predictions()))
                .contains("halves only every 830 time units");
    }
}
