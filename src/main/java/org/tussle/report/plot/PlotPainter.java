package org.tussle.report.plot;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tussle.report.plot.Canvas.Anchor;

/** Lays a plot out: title, legend, axes and colour bar. Text is measured by rule of thumb, so no fonts are needed. */
public final class PlotPainter {
    private static final double LETTER = Lettering.LETTER;
    private static final double ROW = 17;
    private static final double LANE_HEIGHT = 10;
    private static final double LANE_RADIUS = 3.5;
    private static final int MAX_KEYS = 16;

    /** Lines down from more marks than this would hide the data. */
    private static final int MAX_RULES = 12;

    private static final Pen AXIS = Pen.solid(0x555555, 1);
    private static final Pen GRID = Pen.solid(0xE6E9EC, 1);

    private final Plot plot;
    private final Canvas canvas;
    private final Lettering lettering;
    private final Scale x;
    private final Scale y;
    private double left;
    private double top;
    private double width;
    private double height;

    private PlotPainter(Plot plot, Canvas canvas) {
        this.plot = plot;
        this.canvas = canvas;
        lettering = new Lettering(canvas);
        x = plot.x.fitted(plot.marks.stream().flatMapToDouble(mark -> Arrays.stream(mark.x())));
        y = plot.y.fitted(plot.marks.stream().flatMapToDouble(mark -> Arrays.stream(mark.y())));
    }

    public static Viewport paint(Plot plot, Canvas canvas, double width, double height) {
        return new PlotPainter(plot, canvas).paint(width, height);
    }

    private Viewport paint(double outerWidth, double outerHeight) {
        canvas.text(shortened(plot.title, (outerWidth - 12) / 8), 6, 17, 14, true, Anchor.START);
        List<Scale.Tick> yTicks = y.ticks(outerHeight < 240 && plot.keys.size() > 2 ? 2 : outerHeight < 300 ? 4 : 5);
        boolean bare = plot.frame == Plot.Frame.BARE;
        double widest = LETTER
                * yTicks.stream().mapToInt(tick -> tick.text().length()).max().orElse(1);
        left = bare ? 8 : 32 + widest;
        top = legend(outerWidth) + 12 + (bare || plot.lanes.isEmpty() ? 0 : LANE_HEIGHT * (plot.lanes.size() + 0.5));
        width = Math.max(20, outerWidth - left - barWidth());
        height = Math.max(20, outerHeight - top - (bare ? 4 : 42));
        if (plot.frame != Plot.Frame.WIDE) {
            double unit = Math.min(width / (x.most() - x.least()), height / (y.most() - y.least()));
            left += (width - unit * (x.most() - x.least())) / 2;
            width = unit * (x.most() - x.least());
            height = unit * (y.most() - y.least());
        }
        Viewport view = new Viewport(x, y, left, top, width, height);
        if (!bare) {
            axes(yTicks, widest);
            lanes(view);
        }
        for (Mark mark : plot.marks) {
            if (mark instanceof Mark.Label label && label.beside()) {
                lettering.avoid(view.across(label.x()[0]), view.down(label.y()[0]), 4);
            }
        }
        MarkPainter marks = new MarkPainter(canvas, view, lettering);
        canvas.clipped(left - 6, top - 6, width + 12, height + 12, () -> plot.marks.forEach(marks::paint));
        if (plot.colourBar != null) {
            colourBar(plot.colourBar);
        }
        return view;
    }

    /** Returns where the legend ends. */
    private double legend(double outerWidth) {
        double across = 6;
        double down = plot.keys.isEmpty() ? 20 : 37;
        for (Plot.Key key : plot.keys.subList(0, Math.min(MAX_KEYS, plot.keys.size()))) {
            String label = shortened(key.label(), Math.min(36, (outerWidth - 40) / LETTER));
            double swatch = key.glyph() == Glyph.LINE ? 24 : 13;
            double needed = swatch + 5 + LETTER * label.length();
            if (across > 6 && across + needed > outerWidth) {
                across = 6;
                down += ROW;
            }
            double middle = down - 4;
            switch (key.glyph()) {
                case LINE -> canvas.stroke(List.of(new double[] {across, middle, across + swatch, middle}), key.pen());
                case AREA ->
                    canvas.fill(
                            new double[] {
                                across,
                                middle - 6,
                                across + swatch,
                                middle - 6,
                                across + swatch,
                                middle + 6,
                                across,
                                middle + 6
                            },
                            key.pen());
                default -> MarkPainter.dot(canvas, key.glyph(), across + swatch / 2, middle, 4, key.pen());
            }
            lettering.write(label, across + swatch + 5, down, Anchor.START);
            across += needed + 10;
        }
        return down;
    }

    private void axes(List<Scale.Tick> yTicks, double widest) {
        double bottom = top + height;
        for (Scale.Tick tick : yTicks) {
            double at = bottom - y.fraction(tick.value()) * height;
            canvas.stroke(List.of(new double[] {left, at, left + width, at}), GRID);
            canvas.stroke(List.of(new double[] {left - 4, at, left, at}), AXIS);
            lettering.write(tick.text(), left - 7, at + 4, Anchor.END);
        }
        for (Scale.Tick tick : x.ticks(width < 330 ? 4 : 6)) {
            double at = left + x.fraction(tick.value()) * width;
            canvas.stroke(List.of(new double[] {at, bottom, at, bottom + 4}), AXIS);
            lettering.write(tick.text(), at, bottom + 18, Anchor.MIDDLE);
        }
        canvas.stroke(List.of(new double[] {left, top, left, bottom, left + width, bottom}), AXIS);
        lettering.write(
                axisLabel(x.label(), Math.min(60, (width + 30) / LETTER)),
                left + width / 2,
                bottom + 35,
                Anchor.MIDDLE);
        lettering.write(
                axisLabel(y.label(), Math.min(44, (height + 16) / LETTER)),
                left - widest - 16,
                top + height / 2,
                Anchor.UPWARD);
    }

    private void lanes(Viewport view) {
        boolean few = plot.lanes.stream()
                        .flatMapToDouble(lane -> Arrays.stream(lane.x()))
                        .distinct()
                        .count()
                <= MAX_RULES;
        for (int row = 0; row < plot.lanes.size(); row++) {
            Plot.Lane lane = plot.lanes.get(row);
            double[] places = Arrays.stream(lane.x()).map(view::across).toArray();
            double middle = top - 2 - LANE_HEIGHT * (row + 0.5);
            // Without a rail, a lone mark looks like a part of the legend.
            canvas.stroke(List.of(new double[] {left, middle, left + width, middle}), GRID);
            if (few) {
                Pen rule = lane.pen().faded(0.45).dashed(2.0, 3.0);
                canvas.stroke(uprights(Arrays.stream(places), middle, top + height), rule);
            }
            // Glyphs that would run together become ticks, at most two to a pixel.
            if (IntStream.range(2, places.length).anyMatch(i -> places[i] - places[i - 2] < 4 * LANE_RADIUS)) {
                DoubleStream ticks =
                        Arrays.stream(places).map(at -> Math.rint(at * 2) / 2).distinct();
                canvas.stroke(uprights(ticks, middle - LANE_RADIUS, middle + LANE_RADIUS), lane.pen());
            } else {
                for (double at : places) {
                    MarkPainter.dot(canvas, lane.glyph(), at, middle, LANE_RADIUS, lane.pen());
                }
            }
        }
    }

    private static List<double[]> uprights(DoubleStream places, double from, double to) {
        return places.mapToObj(at -> new double[] {at, from, at, to}).toList();
    }

    private void colourBar(Scale scale) {
        double at = left + width + 14;
        double part = height / Palette.HEAT_LEVELS;
        for (int level = 0; level < Palette.HEAT_LEVELS; level++) {
            canvas.tiles(
                    List.of(new double[] {at, top + height - (level + 1) * part, 12, part}),
                    Palette.heat((level + 0.5) / Palette.HEAT_LEVELS));
        }
        lettering.write(
                shortened(scale.label(), Math.min(44, (height + 16) / LETTER)),
                left + width + barWidth() - 8,
                top + height / 2,
                Anchor.UPWARD);
        scale.ticks(4)
                .forEach(tick -> lettering.write(
                        tick.text(), at + 16, top + (1 - scale.fraction(tick.value())) * height + 4, Anchor.START));
    }

    /** The room at the right for the colour bar, its ticks and its label. */
    private double barWidth() {
        return plot.colourBar == null
                ? 18
                : 58
                        + plot.colourBar.ticks(4).stream()
                                .mapToDouble(tick -> Lettering.width(tick.text()))
                                .max()
                                .orElse(0);
    }

    /** Where "density of prey" is too long, it keeps the half that the title does not give. */
    private String axisLabel(String label, double letters) {
        String[] halves = label.split(" of ", 2);
        boolean halved = label.length() > letters && halves.length == 2;
        return shortened(!halved ? label : plot.title.contains(halves[1]) ? halves[0] : halves[1], letters);
    }

    private static String shortened(String text, double letters) {
        int most = Math.max(2, (int) letters);
        return text.codePointCount(0, text.length()) <= most
                ? text
                : text.substring(0, text.offsetByCodePoints(0, most - 1)) + "…";
    }
}
