package org.tussle.gui.widgets;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.tussle.report.plot.Canvas;
import org.tussle.report.plot.Pen;

/** Draws plots with Java2D. */
public record ScreenCanvas(Graphics2D graphics) implements Canvas {
    /** DejaVu, which Java falls back on, is wider than the report's Helvetica. */
    private static final double TEXT_SCALE = 0.92;

    public static Graphics2D smooth(Graphics graphics) {
        Graphics2D smooth = (Graphics2D) graphics;
        smooth.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        smooth.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        smooth.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        return smooth;
    }

    public static Color colour(int rgb, double opacity) {
        return new Color(rgb | ((int) Math.round(255 * opacity) << 24), true);
    }

    @Override
    public void stroke(List<double[]> paths, Pen pen) {
        use(pen);
        paths.forEach(path -> graphics.draw(shape(path)));
    }

    @Override
    public void fill(double[] path, Pen pen) {
        use(pen);
        graphics.fill(shape(path));
    }

    @Override
    public void tiles(List<double[]> rectangles, int rgb) {
        graphics.setColor(new Color(rgb));
        rectangles.forEach(box -> graphics.fill(new Rectangle2D.Double(box[0], box[1], box[2], box[3]).getBounds()));
    }

    @Override
    public void circle(double x, double y, double radius, Pen pen, boolean ring) {
        Shape disc = new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
        use(ring ? Pen.solid(0xFFFFFF, 1) : pen);
        graphics.fill(disc);
        use(pen);
        graphics.draw(disc);
    }

    @Override
    public void text(String text, double x, double y, double size, boolean bold, Anchor anchor) {
        Graphics2D own = (Graphics2D) graphics.create();
        own.setColor(new Color(0x222222));
        own.setFont(new Font(Font.SANS_SERIF, bold ? Font.BOLD : Font.PLAIN, (int) Math.round(size * TEXT_SCALE)));
        own.translate(x, y);
        own.rotate(anchor == Anchor.UPWARD ? -Math.PI / 2 : 0);
        int width = own.getFontMetrics().stringWidth(text);
        own.drawString(text, anchor == Anchor.START ? 0 : anchor == Anchor.END ? -width : -width / 2, 0);
        own.dispose();
    }

    @Override
    public void clipped(double x, double y, double width, double height, Runnable drawing) {
        Shape before = graphics.getClip();
        graphics.clip(new Rectangle2D.Double(x, y, width, height));
        drawing.run();
        graphics.setClip(before);
    }

    private void use(Pen pen) {
        float[] dashes = new float[pen.dashes().size()];
        for (int i = 0; i < dashes.length; i++) {
            dashes[i] = pen.dashes().get(i).floatValue();
        }
        graphics.setColor(colour(pen.rgb(), pen.opacity()));
        graphics.setStroke(new BasicStroke(
                (float) pen.width(),
                BasicStroke.CAP_BUTT,
                BasicStroke.JOIN_BEVEL,
                1,
                dashes.length == 0 ? null : dashes,
                0));
    }

    private static Shape shape(double[] path) {
        Path2D.Double shape = new Path2D.Double();
        for (int i = 0; i < path.length; i += 2) {
            if (i == 0) {
                shape.moveTo(path[0], path[1]);
            } else {
                shape.lineTo(path[i], path[i + 1]);
            }
        }
        return shape;
    }
}
