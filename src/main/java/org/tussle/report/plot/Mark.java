package org.tussle.report.plot;

import java.util.function.UnaryOperator;

/** Something drawn in a plot, in the data's own units. Points that are not finite are left out. */
public sealed interface Mark {
    double[] x();

    double[] y();

    record Line(Pen pen, double[] x, double[] y) implements Mark {}

    /** A smooth line, none of whose bends may be thinned away. With {@code arrows} it shows which way it goes. */
    record Path(Pen pen, double[] x, double[] y, boolean arrows) implements Mark {}

    /** Which way each point of the plot moves: a grid of arrows, and for each coordinate the line on which it stands still. */
    record Field(UnaryOperator<double[]> change, Pen arrows, Pen stillAcross, Pen stillUp) implements Mark {
        @Override
        public double[] x() {
            return new double[0];
        }

        @Override
        public double[] y() {
            return new double[0];
        }
    }

    /** The area between {@code low} and {@code y}. */
    record Band(Pen pen, double[] x, double[] low, double[] y) implements Mark {}

    /** A vertical bar from {@code low} to {@code y} at each x. */
    record Whiskers(Pen pen, double[] x, double[] low, double[] y) implements Mark {}

    record Dots(Pen pen, Glyph glyph, double radius, double[] x, double[] y) implements Mark {}

    /** A grid with these edges, and a colour for each cell, row after row. */
    record Cells(double[] x, double[] y, int[] rgb) implements Mark {}

    /** Text at a point or, if it names a mark there, {@code beside} it. */
    record Label(String text, double[] x, double[] y, boolean beside) implements Mark {}
}
