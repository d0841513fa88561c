package org.tussle.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class CompositionsTest {
    @Test
    void lumpsCutTheCountToThatOfTheMultisets() {
        assertThat(new Compositions(4, List.of("a", "b", "c")).all()).hasSize(15);
        assertThat(new Compositions(4, List.of("a", "b", "a")).count()).isEqualTo(5);
    }

    @Test
    void coPlayersInAnyOrderFindTheirComposition() {
        Compositions compositions = new Compositions(3, List.of("a", "b", "a", "c"));
        for (int code = 0; code < 64; code++) {
            int[] coPlayers = {code % 4, code / 4 % 4, code / 16};
            int[] counts = new int[4];
            Arrays.stream(coPlayers).forEach(klass -> counts[klass == 2 ? 0 : klass]++);
            assertThat(compositions.all().get(compositions.indexOf(coPlayers))).isEqualTo(counts);
        }
    }
}
