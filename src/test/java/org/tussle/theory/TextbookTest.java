package org.tussle.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tussle.theory.Models.curve;

import org.junit.jupiter.api.Test;
import org.tussle.Fixtures;
import org.tussle.theory.equilibria.Stability;
import org.tussle.theory.noise.LinearNoise;

/** Textbook models, with values worked out apart from Tussle in SciPy, SymPy and closed forms. */
class TextbookTest {
    private static double[] stableEigenvalues(String scenario) {
        return Models.realParts(Models.equilibria("complete", scenario, "").of(Stability.STABLE).stream()
                .findFirst()
                .orElseThrow());
    }

    @Test
    void nutrientsPhytoplanktonAndZooplankton() {
        String model = Models.of(
                "",
                "n: {initial: 1.6}, p: {initial: 0.3}, z: {initial: 0.1}",
                "p | 2 * n / (1 + n) | [kill, birth] | n",
                "p | 0.1 + 0.3 * z | {become: n}",
                "p | 0.7 * z | {become: z}",
                "z | 0.2 | {become: n}");
        assertThat(curve("complete", model, "until=20").last()[2]).isCloseTo(0.9370848999, within(1e-9));
        assertThat(stableEigenvalues(model))
                .containsExactly(new double[] {-0.08094170258, -0.08094170258}, within(1e-10));
    }

    @Test
    void droopsCellQuota() {
        String model = Models.of(
                "",
                "s: {initial: 1}, q: {initial: 0.2}, n: {initial: 0.1}",
                "| 0.5 | {birth: s}",
                "s | 0.5 | death",
                "n | 2 * s / (0.5 + s) | [kill, {birth: q}] | s",
                "q | 0.5 | death",
                "n | 0.5 - n / q | growth");
        assertThat(curve("complete", model, "until=30").last()[0]).isCloseTo(0.5311225532, within(1e-9));
        assertThat(stableEigenvalues(model))
                .containsExactly(new double[] {-0.1096117968, -0.5, -1.140388203}, within(1e-9));
    }

    @Test
    void flourBeetles() {
        String model = Models.of(
                "time: discrete",
                "L: {initial: 250}, P: {initial: 5}, A: {initial: 100}",
                "A | 6.598 * exp(-0.01209 * L - 0.01155 * A) | {birth: L}",
                "L | 0.2055 | death",
                "L | 1 - 0.2055 | {become: P}",
                "P | exp(-0.0047 * A) | {become: A}",
                "P | 1 - exp(-0.0047 * A) | death",
                "A | 0.007629 | death");
        assertThat(curve("complete", model, "until=20").last()[2]).isCloseTo(345.8299094, within(1e-6));
        assertThat(stableEigenvalues(model)[0]).isCloseTo(0.956179383, within(1e-9));
    }

    @Test
    void michaelisAndMenten() {
        String model = Models.of(
                "",
                "s: {initial: 1}, e: {initial: 0.01}, c: {initial: 0}, p: {initial: 0}",
                "e | 1e6 * s | [kill, {become: c}] | s",
                "c | 1e5 | [{become: e}, {birth: s}]",
                "c | 10 | [{become: e}, {birth: p}]");
        assertThat(curve("complete", model, "").last()[0]).isCloseTo(0.1705485514, within(1e-9));
        assertThat(stableEigenvalues(model)).containsExactly(new double[] {-0.9090157832, -110009.091}, within(1e-3));
    }

    @Test
    void theNoiseOfABurstyGene() {
        LinearNoise noise = Fixtures.compare(
                        Models.of(
                                "",
                                "m: {initial: 2}, p: {initial: 10}",
                                "| 2 | {birth: m}",
                                "m | 1 | death",
                                "m | 1 | {birth: p, count: 2}",
                                "p | 0.4 | death"),
                        "engine=exact replicates=2")
                .comparison()
                .noise();
        assertThat(new double[] {noise.deviation(0), noise.deviation(1)})
                .containsExactly(new double[] {0.04472136, 0.17113069}, within(1e-8));
    }
}
