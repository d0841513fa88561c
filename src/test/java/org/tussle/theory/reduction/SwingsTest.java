package org.tussle.theory.reduction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.tussle.theory.equations.Dynamics;

class SwingsTest {
    private static Swings watched(DoubleFunction<double[]> logs) {
        Swings swings = new Swings(logs.apply(0), Dynamics.FLOW);
        for (double time = 0; time < 2000 && !swings.areSteady(); time += 0.37) {
            swings.see(logs.apply(time));
        }
        return swings;
    }

    @Test
    void aCycleIsSteady() {
        assertThat(watched(t -> new double[] {Math.sin(t), Math.cos(t)}).areSteady())
                .isTrue();
    }

    @Test
    void aSlowSpiralSwingsButIsNotSteady() {
        Swings spiral =
                watched(t -> new double[] {Math.exp(-t / 2000) * Math.sin(t), Math.exp(-t / 2000) * Math.cos(t)});
        assertThat(spiral.areSteady()).isFalse();
        assertThat(spiral.wereSeen()).isTrue();
    }

    @Test
    void noiseInOneTinyVariableIsNoSwinging() {
        assertThat(watched(t -> new double[] {-30 + 0.01 * Math.sin(7 * t), -1}).wereSeen())
                .isFalse();
    }
}
