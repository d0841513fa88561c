package org.tussle.theory.orbit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tussle.theory.equations.State;

class ChatterTest {
    /** How many switches it takes to be seen as chatter, or 0 if a hundred are not. */
    private static int seenAfter(IntUnaryOperator surface, IntToDoubleFunction duration, IntToDoubleFunction move) {
        Chatter chatter = new Chatter();
        State state = State.of(new double[] {1});
        return IntStream.rangeClosed(1, 100)
                .filter(n -> !chatter.note(new Chatter.Switch(
                                surface.applyAsInt(n), duration.applyAsDouble(n), move.applyAsDouble(n), state))
                        .isEmpty())
                .findFirst()
                .orElse(0);
    }

    @Test
    void switchesThatGetNowhereAreSeenSoon() {
        assertThat(seenAfter(n -> 0, n -> 1e-9, n -> 1e-9)).isEqualTo(6);
    }

    @Test
    void smallSwingsAreChatterOnlyIfTheyDieDown() {
        assertThat(seenAfter(n -> 0, n -> Math.pow(0.99, n), n -> 1e-4)).isEqualTo(24);
        assertThat(seenAfter(n -> 0, n -> 1, n -> 1e-4)).isZero();
    }

    @Test
    void manySurfacesCrossedOnceEachAreNoChatter() {
        assertThat(seenAfter(n -> n, n -> 0, n -> 0)).isZero();
    }

    @Test
    void aRealMoveStartsTheCountAgain() {
        assertThat(seenAfter(n -> 0, n -> 1, n -> n % 5 == 0 ? 0.5 : 0)).isZero();
    }
}
