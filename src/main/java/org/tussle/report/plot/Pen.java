package org.tussle.report.plot;

import java.util.List;

/** A colour, as 0xRRGGBB, and a way of drawing with it. */
public record Pen(int rgb, double width, double opacity, List<Double> dashes) {
    public static Pen solid(int rgb, double width) {
        return new Pen(rgb, width, 1, List.of());
    }

    public Pen dashed(Double... pattern) {
        return new Pen(rgb, width, opacity, List.of(pattern));
    }

    public Pen faded(double newOpacity) {
        return new Pen(rgb, width, newOpacity, dashes);
    }

    public Pen wide(double newWidth) {
        return new Pen(rgb, newWidth, opacity, dashes);
    }
}
