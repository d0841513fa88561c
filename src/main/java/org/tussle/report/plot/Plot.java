package org.tussle.report.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.tussle.storage.Workspace;

/** A chart as data. The report draws it as SVG and the GUI on the screen, so the two look alike. */
public final class Plot {
    /** The shape of the plotting area. */
    public enum Frame {
        WIDE,
        EQUAL_UNITS,
        BARE
    }

    record Key(String label, Pen pen, Glyph glyph) {}

    /** A row of marks above a plot, where they hide no data however many there are. */
    record Lane(Pen pen, Glyph glyph, double[] x) {}

    final String title;
    final Scale x;
    final Scale y;
    final List<Mark> marks = new ArrayList<>();
    final List<Key> keys = new ArrayList<>();
    final List<Lane> lanes = new ArrayList<>();
    Frame frame = Frame.WIDE;

    @Nullable
    Scale colourBar;

    private final String id;
    private String caption = "";

    /** The name becomes a file's, so only plain letters and digits are kept of it. */
    public Plot(String name, String title, Scale x, Scale y) {
        id = Workspace.plainName(name).toLowerCase(Locale.ROOT);
        this.title = title;
        this.x = x;
        this.y = y;
    }

    public String id() {
        return id;
    }

    public String caption() {
        return caption;
    }

    public Plot caption(String text) {
        caption = text;
        return this;
    }

    /** The grey level line below which a distance counts as agreement. */
    public Plot tolerance(double[] across, double level) {
        return line(
                "tolerance",
                Pen.solid(0xAAAAAA, 1),
                across,
                Arrays.stream(across).map(each -> level).toArray());
    }

    public Plot withoutKeys() {
        return withKeys(0);
    }

    /** Keeps only the first keys. */
    public Plot withKeys(int count) {
        keys.subList(Math.min(count, keys.size()), keys.size()).clear();
        return this;
    }

    /** Adds a mark behind the others. */
    public Plot under(Mark mark) {
        marks.add(0, mark);
        return this;
    }

    public Plot frame(Frame shape) {
        frame = shape;
        return this;
    }

    public Plot add(Mark mark) {
        marks.add(mark);
        return this;
    }

    /** Adds a line, and its key unless the label is empty. */
    public Plot line(String label, Pen pen, double[] xs, double[] ys) {
        return add(new Mark.Line(pen, xs, ys)).key(label, pen, Glyph.LINE);
    }

    /** Adds a line with a dot at each of its points. */
    public Plot dottedLine(String label, Pen pen, double radius, double[] xs, double[] ys) {
        return line(label, pen, xs, ys).dots("", pen, Glyph.DISC, radius, xs, ys);
    }

    public Plot dot(Pen pen, Glyph glyph, double radius, double across, double up) {
        return dots("", pen, glyph, radius, new double[] {across}, new double[] {up});
    }

    /** Adds a smooth line, with arrows if it is not against time. */
    public Plot path(String label, Pen pen, double[] xs, double[] ys, boolean arrows) {
        return add(new Mark.Path(pen, xs, ys, arrows)).key(label, pen, Glyph.LINE);
    }

    public Plot dots(String label, Pen pen, Glyph glyph, double radius, double[] xs, double[] ys) {
        return xs.length == 0
                ? this
                : add(new Mark.Dots(pen, glyph, radius, xs, ys)).key(label, pen, glyph);
    }

    /** Marks places along the x axis, in rising order, in a row of their own above the plot. */
    public Plot lane(String label, Pen pen, Glyph glyph, double[] xs) {
        if (xs.length == 0) {
            return this;
        }
        lanes.add(new Lane(pen, glyph, xs));
        return key(label, pen, glyph);
    }

    public Plot key(String label, Pen pen, Glyph glyph) {
        if (!label.isEmpty() && keys.stream().noneMatch(key -> key.label().equals(label))) {
            keys.add(new Key(label, pen, glyph));
        }
        return this;
    }

    /** Adds a heat map of values, row after row, with its colour bar. */
    public Plot heat(double[] xEdges, double[] yEdges, double[] values, Scale scale) {
        double most = Double.isNaN(scale.most())
                ? Arrays.stream(values).filter(Double::isFinite).max().orElse(1)
                : scale.most();
        double least = Double.isNaN(scale.least())
                ? Arrays.stream(values).filter(Double::isFinite).min().orElse(0)
                : scale.least();
        Scale fitted = Scale.between(scale.label(), least, most).fitted(DoubleStream.empty());
        colourBar = fitted;
        return add(new Mark.Cells(
                xEdges,
                yEdges,
                Arrays.stream(values)
                        .mapToInt(value -> Palette.heat(fitted.fraction(value)))
                        .toArray()));
    }
}
