package org.tussle.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.tussle.Fixtures;

class ModelListingTest {
    @Test
    void equationsAreWrappedBetweenTheirTermsAndDensitiesCancel() {
        String listing = ModelListing.of(Fixtures.model("""
                populations:
                  prey: {strategies: [bold_and_reckless, shy_and_careful], initial: {bold_and_reckless: 1, shy_and_careful: 1}}
                  predators: {initial: 1}
                events:
                  breed: {who: prey, rate: 2 * (1 + predators - predators^2), then: birth}
                  crowd: {who: prey, rate: prey / 5, then: death}
                  hunt: {who: predators, meets: prey, rate: 3 * prey, then: kill}
                """, ""), false);
        assertThat(listing)
                .contains("rate per individual", "- 3 * predators * prey.shy_and_careful\n")
                .doesNotContain("/ prey");
        assertThat(listing.lines())
                .allMatch(line -> line.length() <= 100)
                .anyMatch(line -> line.startsWith("      - "));
    }
}
