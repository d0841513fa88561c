package org.tussle.report.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tussle.numerics.Vectors;

/** Draws marks, thinning long series so that a plot's size does not grow with them. */
record MarkPainter(Canvas canvas, Viewport view, Lettering lettering) {
    private static final int MAX_BUCKETS = 500;
    private static final double FAR = 20_000;

    /** A smooth line keeps a point for each so many pixels. */
    private static final double FINE = 1.5;

    /** Where arrows go along a line, as parts of its length. A line of fewer pixels gets none. */
    private static final double[] ARROWS = {0.08, 0.3, 0.6};

    private static final double SHORTEST = 40;

    /** The most pixels of a line that count for placing arrows, so that those of an orbit that goes round and round are near its start. */
    private static final double LONGEST = 900;

    void paint(Mark mark) {
        if (mark instanceof Mark.Line line) {
            canvas.stroke(paths(line.x(), line.y(), kept(line.x(), line.y())), line.pen());
        } else if (mark instanceof Mark.Path path) {
            List<double[]> paths = paths(path.x(), path.y(), spaced(path));
            canvas.stroke(paths, path.pen());
            paths.stream().filter(each -> path.arrows()).findFirst().ifPresent(first -> arrows(first, path.pen()));
        } else if (mark instanceof Mark.Field field) {
            new FieldPainter(canvas, view).paint(field);
        } else if (mark instanceof Mark.Band band) {
            List<double[]> edge = new ArrayList<>(pixels(band.x(), band.low(), kept(band.x(), band.low())));
            Collections.reverse(edge);
            edge.addAll(0, pixels(band.x(), band.y(), kept(band.x(), band.y())));
            canvas.fill(edge.stream().flatMapToDouble(Arrays::stream).toArray(), band.pen());
        } else if (mark instanceof Mark.Whiskers bars) {
            canvas.stroke(
                    IntStream.range(0, bars.x().length)
                            .mapToObj(i ->
                                    Vectors.join(pixel(bars.x()[i], bars.low()[i]), pixel(bars.x()[i], bars.y()[i])))
                            .filter(path -> path.length == 4)
                            .toList(),
                    bars.pen());
        } else if (mark instanceof Mark.Dots dots) {
            Set<Long> taken = new HashSet<>();
            for (int i = 0; i < dots.x().length; i++) {
                double[] at = pixel(dots.x()[i], dots.y()[i]);
                if (at.length == 2 && taken.add(Math.round(at[0] / 1.5) * 100_000 + Math.round(at[1] / 1.5))) {
                    dot(canvas, dots.glyph(), at[0], at[1], dots.radius(), dots.pen());
                }
            }
        } else if (mark instanceof Mark.Cells cells) {
            cells(cells);
        } else if (mark instanceof Mark.Label label) {
            label(label);
        }
    }

    /** The two barbs of an arrow with its tip at a point, as one stroke. */
    static double[] arrowhead(double x, double y, double right, double down, double size) {
        double unit = size / StrictMath.hypot(right, down);
        double backX = x - unit * right;
        double backY = y - unit * down;
        return new double[] {
            backX - unit * down / 2, backY + unit * right / 2, x, y, backX + unit * down / 2, backY - unit * right / 2
        };
    }

    private void arrows(double[] path, Pen pen) {
        double[] lengths = Vectors.of(
                path.length / 2 - 1,
                i -> StrictMath.hypot(path[2 * i + 2] - path[2 * i], path[2 * i + 3] - path[2 * i + 1]));
        Arrays.parallelPrefix(lengths, Double::sum);
        double whole = Math.min(LONGEST, lengths[lengths.length - 1]);
        for (int k = whole < 3 * SHORTEST ? 2 : 0; k < ARROWS.length && whole >= SHORTEST; k++) {
            double wanted = ARROWS[k] * whole;
            int i = IntStream.range(0, lengths.length)
                    .filter(j -> lengths[j] >= wanted)
                    .findFirst()
                    .orElseThrow();
            double right = path[2 * i + 2] - path[2 * i];
            double down = path[2 * i + 3] - path[2 * i + 1];
            double back = (lengths[i] - wanted) / StrictMath.hypot(right, down);
            canvas.fill(
                    arrowhead(path[2 * i + 2] - back * right, path[2 * i + 3] - back * down, right, down, 9),
                    Pen.solid(pen.rgb(), 1));
        }
    }

    /** It goes to the nearest place within the plot that is free, or is left out. */
    private void label(Mark.Label label) {
        double x = view.across(label.x()[0]);
        double y = view.down(label.y()[0]) + 4;
        double half = Lettering.width(label.text()) / 2;
        double[][] offsets = label.beside()
                ? new double[][] {
                    {0, -15}, {-half, -15}, {half, -15}, {0, 16}, {-half, 16}, {half, 16}, {0, -28}, {0, 29}
                }
                : new double[][] {{0, 0}};
        for (double[] offset : offsets) {
            double left = Math.max(view.left() + half, Math.min(view.left() + view.width() - half, x + offset[0]));
            if ((!label.beside() || (view.contains(left, y + offset[1] - 6) && view.contains(left, y + offset[1] + 2)))
                    && lettering.write(label.text(), left, y + offset[1], Canvas.Anchor.MIDDLE)) {
                return;
            }
        }
    }

    /** The points that are far enough from the one before, and those on either side of a gap. */
    private int[] spaced(Mark.Path path) {
        int length = Math.min(path.x().length, path.y().length);
        IntStream.Builder kept = IntStream.builder();
        for (int i = 0, last = -1; i < length; i++) {
            boolean near = last >= 0
                    && i + 1 < length
                    && Double.isFinite(path.x()[i + 1] + path.y()[i + 1])
                    && Math.abs(view.across(path.x()[i]) - view.across(path.x()[last]))
                                    + Math.abs(view.down(path.y()[i]) - view.down(path.y()[last]))
                            < FINE;
            if (!near) {
                kept.add(i);
                last = i;
            }
        }
        return kept.build().toArray();
    }

    static void dot(Canvas canvas, Glyph glyph, double x, double y, double radius, Pen pen) {
        double reach = 1.35 * radius;
        if (glyph == Glyph.DIAMOND) {
            canvas.fill(new double[] {x - reach, y, x, y - reach, x + reach, y, x, y + reach}, pen);
        } else if (glyph == Glyph.DOWN || glyph == Glyph.UP) {
            double tip = glyph == Glyph.DOWN ? radius : -radius;
            canvas.fill(new double[] {x - radius, y - tip, x + radius, y - tip, x, y + tip}, pen);
        } else {
            canvas.circle(
                    x,
                    y,
                    radius,
                    new Pen(pen.rgb(), Math.min(1.5, radius / 2), pen.opacity(), List.of()),
                    glyph == Glyph.RING);
        }
    }

    /** Neighbours of one colour in a row are drawn as one. */
    private void cells(Mark.Cells cells) {
        int columns = cells.x().length - 1;
        Map<Integer, List<double[]>> byColour = new TreeMap<>();
        for (int first = 0, next = 1; first < cells.rgb().length; first = next++) {
            while (next % columns != 0 && cells.rgb()[next] == cells.rgb()[first]) {
                next++;
            }
            double left = view.across(cells.x()[first % columns]);
            double top = view.down(cells.y()[first / columns + 1]);
            byColour.computeIfAbsent(cells.rgb()[first], rgb -> new ArrayList<>())
                    .add(new double[] {
                        left,
                        top,
                        view.across(cells.x()[(next - 1) % columns + 1]) - left,
                        view.down(cells.y()[first / columns]) - top
                    });
        }
        byColour.forEach((rgb, rectangles) -> canvas.tiles(rectangles, rgb));
    }

    /** A point that cannot be drawn breaks the line. */
    private List<double[]> paths(double[] x, double[] y, int[] kept) {
        List<double[]> paths = new ArrayList<>();
        DoubleStream.Builder path = DoubleStream.builder();
        for (double[] at : pixels(x, y, kept)) {
            if (at.length == 2) {
                path.add(at[0]).add(at[1]);
            } else {
                paths.add(path.build().toArray());
                path = DoubleStream.builder();
            }
        }
        paths.add(path.build().toArray());
        return paths.stream().filter(each -> each.length >= 4).toList();
    }

    /** The ends, and the lowest and highest point of each bucket, so that no spike is lost. */
    private static int[] kept(double[] x, double[] y) {
        int length = Math.min(x.length, y.length);
        if (length <= 2 * MAX_BUCKETS + 2) {
            return IntStream.range(0, length).toArray();
        }
        BitSet kept = new BitSet();
        kept.set(0);
        kept.set(length - 1);
        for (int bucket = 0; bucket < MAX_BUCKETS; bucket++) {
            int lowest = bucket * length / MAX_BUCKETS;
            int highest = lowest;
            for (int i = lowest; i < (bucket + 1) * length / MAX_BUCKETS; i++) {
                lowest = y[i] < y[lowest] ? i : lowest;
                highest = y[i] > y[highest] ? i : highest;
            }
            kept.set(lowest);
            kept.set(highest);
        }
        return kept.stream().toArray();
    }

    private List<double[]> pixels(double[] x, double[] y, int[] kept) {
        return Arrays.stream(kept).mapToObj(i -> pixel(x[i], y[i])).toList();
    }

    /** Empty for a point that cannot be drawn. */
    private double[] pixel(double x, double y) {
        double[] at = {view.across(x), view.down(y)};
        return Double.isFinite(at[0] + at[1])
                ? Vectors.of(2, i -> Math.max(-FAR, Math.min(FAR, at[i])))
                : new double[0];
    }
}
