package org.tussle.report.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.tussle.numerics.Vectors;

/** Draws a field of motion over the whole of a plot. */
record FieldPainter(Canvas canvas, Viewport view) {
    /** The pixels between arrows, and the length of each. */
    private static final double SPACING = 36;

    private static final double LENGTH = 13;

    /** Nullclines are traced through cells of this many pixels. */
    private static final double CELL = 5;

    /** The pixels kept from an axis, on which an absent population stands still, which says nothing. */
    private static final double INSET = 1e-3;

    void paint(Mark.Field field) {
        arrows(field);
        int columns = (int) (view.width() / CELL) + 1;
        int rows = (int) (view.height() / CELL) + 1;

        double[] across = Vectors.of(columns + 1, i -> view.left() + Math.max(INSET, view.width() * i / columns));
        double[] down =
                Vectors.of(rows + 1, j -> view.top() + Math.min(view.height() - INSET, view.height() * j / rows));
        double[][][] changes = new double[columns + 1][rows + 1][];
        for (int i = 0; i <= columns; i++) {
            for (int j = 0; j <= rows; j++) {
                changes[i][j] = change(field, across[i], down[j]);
            }
        }
        canvas.stroke(zeros(across, down, changes, 0), field.stillAcross());
        canvas.stroke(zeros(across, down, changes, 1), field.stillUp());
    }

    private void arrows(Mark.Field field) {
        List<double[]> strokes = new ArrayList<>();
        for (double x = view.left() + SPACING / 2; x < view.left() + view.width(); x += SPACING) {
            for (double y = view.top() + view.height() - SPACING / 2; y > view.top(); y -= SPACING) {
                double[] change = change(field, x, y);
                double right = change[0] / (view.x().most() - view.x().least()) * view.width();
                double down = -change[1] / (view.y().most() - view.y().least()) * view.height();
                double half = LENGTH / 2 / StrictMath.hypot(right, down);
                if (Double.isFinite(half) && half > 0) {
                    strokes.add(new double[] {x - half * right, y - half * down, x + half * right, y + half * down});
                    strokes.add(MarkPainter.arrowhead(x + half * right, y + half * down, right, down, 4));
                }
            }
        }
        canvas.stroke(strokes, field.arrows());
    }

    /** No density is negative. */
    private double[] change(Mark.Field field, double x, double y) {
        double[] state = {view.xAt(x), view.yAt(y)};
        return state[0] > 0 && state[1] > 0
                ? field.change().apply(state).clone()
                : new double[] {Double.NaN, Double.NaN};
    }

    /** By marching squares: a line through each cell joins the edges on which the sign changes. */
    private static List<double[]> zeros(double[] across, double[] down, double[][][] changes, int coordinate) {
        int[][] corners = {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}};
        List<double[]> lines = new ArrayList<>();
        for (int i = 0; i + 1 < across.length; i++) {
            for (int j = 0; j + 1 < down.length; j++) {
                DoubleStream.Builder crossings = DoubleStream.builder();
                for (int edge = 0; edge < 4; edge++) {
                    int[] from = {i + corners[edge][0], j + corners[edge][1]};
                    int[] to = {i + corners[edge + 1][0], j + corners[edge + 1][1]};
                    double first = changes[from[0]][from[1]][coordinate];
                    double second = changes[to[0]][to[1]][coordinate];
                    if (first > 0 != second > 0 && Double.isFinite(first - second)) {
                        double part = first / (first - second);
                        crossings
                                .add(across[from[0]] + part * (across[to[0]] - across[from[0]]))
                                .add(down[from[1]] + part * (down[to[1]] - down[from[1]]));
                    }
                }
                double[] points = crossings.build().toArray();
                for (int k = 0; k + 4 <= points.length; k += 4) {
                    lines.add(Arrays.copyOfRange(points, k, k + 4));
                }
            }
        }
        return lines;
    }
}
