package org.tussle.gui.widgets;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.Shape;
import java.util.List;
import javax.swing.JComponent;
import javax.swing.UIManager;
import org.jspecify.annotations.Nullable;

/** What the colours and shapes of a picture mean, in as many rows as that needs. */
public final class LegendPanel extends JComponent {
    /** A shape about the origin, of radius 1, that is filled or only outlined. */
    public record Entry(String label, Shape shape, int rgb, boolean filled) {}

    private static final int ROW = 19;
    private static final int MAX_ENTRIES = 24;

    private List<Entry> entries = List.of();

    private int laidFor;

    public void show(List<Entry> next) {
        entries = next.subList(0, Math.min(MAX_ENTRIES, next.size()));
        int height = ROW * lay(null) + 8;
        // Counts come and go, and the picture above should not jump with them.
        if (height > getPreferredSize().height || getWidth() != laidFor) {
            laidFor = getWidth();
            setPreferredSize(new Dimension(10, height));
            revalidate();
        }
        repaint();
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        lay(ScreenCanvas.smooth(graphics));
    }

    /** Returns the number of rows, and draws them if given something to draw on. */
    private int lay(@Nullable Graphics2D graphics) {
        Font font = UIManager.getFont("Label.font");
        int x = 8;
        int row = 1;
        for (Entry entry : entries) {
            int width = 17 + getFontMetrics(font).stringWidth(entry.label());
            if (x > 8 && x + width > getWidth()) {
                x = 8;
                row++;
            }
            if (graphics != null) {
                Shape shape = Shapes.placed(entry.shape(), new Point(x + 6, row * ROW - 4), 5.5);
                graphics.setColor(new Color(entry.rgb()));
                graphics.setStroke(new BasicStroke(1.6f));
                if (entry.filled()) {
                    graphics.fill(shape);
                } else {
                    graphics.draw(shape);
                }
                graphics.setColor(Color.DARK_GRAY);
                graphics.setFont(font);
                graphics.drawString(entry.label(), x + 16, row * ROW);
            }
            x += width + 12;
        }
        return row;
    }
}
