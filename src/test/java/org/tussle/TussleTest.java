package org.tussle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tussle.cli.Cli;

class TussleTest {
    private final Tussle rps =
            Tussle.example("rps").withSetting("replicates", "10").withSetting("until", "3");

    @Test
    void itComparesAsTheCommandLineDoes(@TempDir Path folder) throws IOException {
        Result result = rps.compare();
        assertThat(result.predictions().stream().map(result::verdict))
                .containsExactly(Verdict.AGREES, Verdict.AGREES, Verdict.DISAGREES, Verdict.DISAGREES);
        assertThat(Cli.run("compare rps --replicates 10 --until 3 --out {}", folder)
                        .succeeds()
                        .out())
                .startsWith(result.summary());
        assertThat(result.curve("published", "predators.rock"))
                .hasSameSizeAs(result.times())
                .containsOnly(Double.NaN);
        assertThat(result.distance("complete")).isLessThan(result.distance("published"));
    }

    @Test
    void aDrawnSeedRepeatsTheResult() {
        Tussle dying = Tussle.parse(
                "{format: 1, populations: {a: {initial: 1}}, events: {d: {who: a, rate: 1, then: death}}, run: {until: 40}}");
        Result first = dying.run();
        assertThat(dying.withSetting("seed", Long.toString(first.seed())).run().sd("a"))
                .containsExactly(first.sd("a"));
        assertThat(List.of(first.mean("a")[0], first.extinction("a"))).containsOnly(1.0);
    }

    @Test
    void failuresSayWhoseTheyAre() {
        assertThatThrownBy(() -> rps.withParameter("Kk", 1))
                .isInstanceOfSatisfying(
                        TussleException.class,
                        failure -> assertThat(failure.isBadInput()).isTrue());
        assertThatThrownBy(() -> rps.withParameter("mu", -1).run())
                .isInstanceOfSatisfying(
                        TussleException.class,
                        failure -> assertThat(failure.isBadInput()).isFalse());
        assertThatThrownBy(() -> rps.predict().mean("prey")).isInstanceOf(IllegalStateException.class);
        assertThatThrownBy(() -> rps.predict().curve("complete", "Prey"))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("'prey'");
    }
}
