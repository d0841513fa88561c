package org.tussle.gui.widgets;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;

/** Shapes about the origin, of radius 1. */
public final class Shapes {
    public static final Shape DISC = new Ellipse2D.Double(-1, -1, 2, 2);
    public static final Shape SQUARE = new Rectangle2D.Double(-1, -1, 2, 2);
    public static final Shape DASH = new Line2D.Double(-1, 0, 1, 0);
    public static final Shape CROSS = cross();

    private static final List<Shape> SPECIES = List.of(
            new Ellipse2D.Double(-0.8, -0.8, 1.6, 1.6),
            polygon(3, 1.35, 0),
            polygon(4, 1.15, 0.5),
            polygon(4, 1.2, 0),
            polygon(3, 1.35, 0.5),
            polygon(5, 1.1, 0));

    private Shapes() {}

    public static Shape species(int population) {
        return SPECIES.get(population % SPECIES.size());
    }

    public static Shape placed(Shape shape, Point2D at, double radius) {
        return new AffineTransform(radius, 0, 0, radius, at.getX(), at.getY()).createTransformedShape(shape);
    }

    private static Shape polygon(int corners, double radius, double turn) {
        Path2D.Double path = new Path2D.Double();
        for (int corner = 0; corner < corners; corner++) {
            double angle = 2 * Math.PI * (corner + turn) / corners;
            Point2D at = new Point2D.Double(radius * Math.sin(angle), -radius * Math.cos(angle));
            path.append(new Line2D.Double(at, at), true);
        }
        path.closePath();
        return path;
    }

    private static Shape cross() {
        Path2D.Double path = new Path2D.Double(new Line2D.Double(-1, -1, 1, 1));
        path.append(new Line2D.Double(-1, 1, 1, -1), false);
        return path;
    }
}
