package org.tussle.report.plot;

/** Something drawn in a plot, in the data's own units. Points that are not finite are left out. */
public sealed interface Mark {
    double[] x();

    double[] y();

    record Line(Pen pen, double[] x, double[] y) implements Mark {}

    /** The area between {@code low} and {@code y}. */
    record Band(Pen pen, double[] x, double[] low, double[] y) implements Mark {}

    /** A vertical bar from {@code low} to {@code y} at each x. */
    record Whiskers(Pen pen, double[] x, double[] low, double[] y) implements Mark {}

    record Dots(Pen pen, Glyph glyph, double radius, double[] x, double[] y) implements Mark {}

    /** A grid with these edges, and a colour for each cell, row after row. */
    record Cells(double[] x, double[] y, int[] rgb) implements Mark {}

    record Label(String text, double[] x, double[] y) implements Mark {}
}
