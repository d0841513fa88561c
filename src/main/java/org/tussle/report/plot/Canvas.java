package org.tussle.report.plot;

import java.util.List;

/** Something to draw on, in pixels from the top left. A path is x and y in turn. */
public interface Canvas {
    enum Anchor {
        START,
        MIDDLE,
        END,
        UPWARD
    }

    void stroke(List<double[]> paths, Pen pen);

    void fill(double[] path, Pen pen);

    /** Fills rectangles, each given as x, y, width and height, with no seams between them. */
    void tiles(List<double[]> rectangles, int rgb);

    /** A ring is white inside. */
    void circle(double x, double y, double radius, Pen pen, boolean ring);

    /** {@code UPWARD} text is centred and turned to read from below. */
    void text(String text, double x, double y, double size, boolean bold, Anchor anchor);

    /** Runs some drawing with everything outside a rectangle cut off. */
    void clipped(double x, double y, double width, double height, Runnable drawing);
}
