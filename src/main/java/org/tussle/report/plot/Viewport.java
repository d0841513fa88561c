package org.tussle.report.plot;

/** Where a plot's data were drawn, in pixels, and the axes as they were fitted. */
public record Viewport(Scale x, Scale y, double left, double top, double width, double height) {
    public boolean contains(double across, double down) {
        return across >= left && across <= left + width && down >= top && down <= top + height;
    }

    double across(double value) {
        return left + x.fraction(value) * width;
    }

    double down(double value) {
        return top + (1 - y.fraction(value)) * height;
    }

    public double xAt(double across) {
        return x.at((across - left) / width);
    }

    public double yAt(double down) {
        return y.at(1 - (down - top) / height);
    }
}
