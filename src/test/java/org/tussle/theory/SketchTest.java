package org.tussle.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tussle.Fixtures;
import org.tussle.model.Model;

class SketchTest {
    private static final String CYCLES =
            Models.of("", "x: {initial: 2}, y: {initial: 1}", "x | 1 - y | growth", "y | x - 1 | growth");

    /** Lotka and Volterra's orbits keep x - ln x + y - ln y. A chord across a bend would have less at its middle. */
    @Test
    void aPathIsSmoothThoughTheSamplesAreAWholeCycleApart() {
        Curve curve = Theory.drawing(Fixtures.model(CYCLES, "until=60 every=6")).reference();
        List<double[]> path = curve.toDraw().values();
        assertThat(curve.values()).hasSize(11);
        assertThat(curve.toDraw().times()).isSorted().startsWith(0).endsWith(60);
        for (int i = 1; i < path.size(); i++) {
            double x = (path.get(i - 1)[0] + path.get(i)[0]) / 2;
            double y = (path.get(i - 1)[1] + path.get(i)[1]) / 2;
            assertThat(x - Math.log(x) + y - Math.log(y)).isCloseTo(3 - Math.log(2), within(0.01));
        }
    }

    @Test
    void aHarvestIsAStraightDrop() {
        Curve path = Theory.drawing(Fixtures.model(
                        "populations: {x: {initial: 1}}\nchanges: [{at: 2.5, remove: {x: 0.5}}]", "until=4 every=4"))
                .reference()
                .toDraw();
        assertThat(IntStream.range(0, path.times().length)
                        .filter(i -> path.times()[i] == 2.5)
                        .mapToDouble(i -> path.values().get(i)[0])
                        .distinct())
                .containsExactly(1.0, 0.5);
    }

    @Test
    void drawingChangesNoSample() {
        Model model = Fixtures.model(CYCLES, "until=20");
        assertThat(Theory.drawing(model).reference().series(0))
                .isEqualTo(new Theory(model).reference().series(0));
    }
}
