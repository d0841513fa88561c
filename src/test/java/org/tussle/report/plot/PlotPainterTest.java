package org.tussle.report.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlotPainterTest {
    private record Text(String words, double left, double right, double baseline) {}

    /** Keeps what is drawn level, and the strokes of each colour. */
    private static final class Recording implements Canvas {
        final List<Text> texts = new ArrayList<>();
        final Map<Integer, List<double[]>> strokes = new HashMap<>();

        @Override
        public void stroke(List<double[]> paths, Pen pen) {
            strokes.computeIfAbsent(pen.rgb(), rgb -> new ArrayList<>()).addAll(paths);
        }

        @Override
        public void fill(double[] path, Pen pen) {}

        @Override
        public void tiles(List<double[]> rectangles, int rgb) {}

        @Override
        public void circle(double x, double y, double radius, Pen pen, boolean ring) {}

        @Override
        public void text(String text, double x, double y, double size, boolean bold, Anchor anchor) {
            double width = 6.5 * text.length();
            double left = x - width * (anchor == Anchor.START ? 0 : anchor == Anchor.END ? 1 : 0.5);
            if (anchor != Anchor.UPWARD) {
                texts.add(new Text(text, left, left + width, y));
            }
        }

        @Override
        public void clipped(double x, double y, double width, double height, Runnable drawing) {
            drawing.run();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {240, 520})
    void noLabelIsPrintedOverAnother(int width) {
        Plot plot = new Plot(
                "a",
                "Crowded",
                Scale.of(
                        "x",
                        IntStream.range(0, 9)
                                .mapToObj(i -> "a rather long name " + i)
                                .toList()),
                Scale.between("y", 0, 1));
        IntStream.range(0, 12)
                .forEach(i -> plot.add(
                        new Mark.Label("transcritical", new double[] {4 + i / 50.0}, new double[] {0.5}, true)));
        Recording drawn = new Recording();
        PlotPainter.paint(plot, drawn, width, 330);
        assertThat(drawn.texts)
                .filteredOn(text -> text.words().equals("transcritical"))
                .hasSizeGreaterThan(1);
        for (int i = 0; i < drawn.texts.size(); i++) {
            Text one = drawn.texts.get(i);
            assertThat(drawn.texts.subList(0, i))
                    .noneMatch(other -> one.left() < other.right()
                            && other.left() < one.right()
                            && Math.abs(one.baseline() - other.baseline()) < 11);
        }
    }

    /** With dx = x (1 - x - y) and dy = y (x - 0.5), the nullclines are y = 1 - x and x = 0.5. */
    @Test
    void nullclinesLieWhereADensityStandsStill() {
        Plot plot = new Plot("a", "Plane", Scale.between("x", 0, 1.2), Scale.between("y", 0, 1.2))
                .add(new Mark.Field(
                        s -> new double[] {s[0] * (1 - s[0] - s[1]), s[1] * (s[0] - 0.5)},
                        Pen.solid(1, 1),
                        Pen.solid(2, 1),
                        Pen.solid(3, 1)));
        Recording drawn = new Recording();
        Viewport view = PlotPainter.paint(plot, drawn, 520, 330);
        assertThat(drawn.strokes.get(1)).isNotEmpty();
        assertThat(drawn.strokes.get(2))
                .isNotEmpty()
                .allMatch(line -> Math.abs(view.xAt(line[0]) + view.yAt(line[1]) - 1) < 0.02);
        assertThat(drawn.strokes.get(3)).isNotEmpty().allMatch(line -> Math.abs(view.xAt(line[0]) - 0.5) < 0.02);
    }
}
