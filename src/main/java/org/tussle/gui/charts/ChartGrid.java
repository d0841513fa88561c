package org.tussle.gui.charts;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.List;
import javax.swing.JPanel;
import javax.swing.Scrollable;
import org.jspecify.annotations.Nullable;
import org.tussle.gui.widgets.ScreenCanvas;
import org.tussle.report.plot.PlotPainter;
import org.tussle.report.plot.Viewport;

/** The chosen charts in rows, which scroll if they would be too flat, with the values under the pointer. */
public final class ChartGrid extends JPanel implements Scrollable {
    private static final int MIN_HEIGHT = 165;

    /** Long names make legends and titles tall, so a grid that must scroll anyway has more room. */
    private static final int SCROLLED_HEIGHT = 230;

    private static final int MAX_LINES = 10;

    private List<Chart> charts = List.of();
    private @Nullable LivePlots plots;
    private @Nullable Point pointer;
    private List<String> readout = List.of();

    ChartGrid() {
        setBackground(Color.WHITE);
        MouseAdapter mouse = new MouseAdapter() {
            @Override
            public void mouseMoved(MouseEvent event) {
                pointer = event.getPoint();
                repaint();
            }

            @Override
            public void mouseExited(MouseEvent event) {
                pointer = null;
                repaint();
            }
        };
        addMouseListener(mouse);
        addMouseMotionListener(mouse);
    }

    void choose(List<Chart> chosen) {
        charts = chosen;
        revalidate();
        repaint();
    }

    public List<Chart> chosen() {
        return charts;
    }

    void draw(LivePlots latest) {
        plots = latest;
        repaint();
    }

    /** What was last shown beside the pointer. */
    public List<String> readout() {
        return readout;
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        super.paintComponent(graphics);
        readout = List.of();
        for (int i = 0; plots != null && i < charts.size(); i++) {
            int width = getWidth() / columns();
            int height = getHeight() / rows();
            Rectangle area = new Rectangle(i % columns() * width, i / columns() * height, width, height);
            if (graphics.hitClip(area.x, area.y, width, height)) {
                Graphics part = graphics.create(area.x, area.y, width, height);
                Viewport view = PlotPainter.paint(
                        charts.get(i).plot().apply(plots), new ScreenCanvas(ScreenCanvas.smooth(part)), width, height);
                part.dispose();
                if (pointer != null && !isPaintingForPrint() && view.contains(pointer.x - area.x, pointer.y - area.y)) {
                    readout = charts.get(i)
                            .readout()
                            .at(plots, view.xAt(pointer.x - area.x), view.yAt(pointer.y - area.y));
                    graphics.setColor(Color.GRAY);
                    graphics.drawLine(
                            pointer.x,
                            area.y + (int) view.top(),
                            pointer.x,
                            area.y + (int) (view.top() + view.height()));
                }
            }
        }
        if (pointer != null && !readout.isEmpty()) {
            paintReadout(
                    ScreenCanvas.smooth(graphics), pointer, readout.subList(0, Math.min(MAX_LINES, readout.size())));
        }
    }

    private void paintReadout(Graphics graphics, Point at, List<String> lines) {
        FontMetrics font = graphics.getFontMetrics();
        int width = 10 + lines.stream().mapToInt(font::stringWidth).max().orElse(0);
        int height = 6 + lines.size() * font.getHeight();
        Rectangle sight = getVisibleRect();
        int left = at.x + 14 + width < getWidth() ? at.x + 14 : Math.max(0, at.x - 8 - width);
        int top = Math.max(sight.y, Math.min(at.y + 8, sight.y + sight.height - height - 1));
        graphics.setColor(new Color(0xFFFFF0));
        graphics.fillRect(left, top, width, height);
        graphics.setColor(Color.DARK_GRAY);
        graphics.drawRect(left, top, width, height);
        for (int i = 0; i < lines.size(); i++) {
            graphics.drawString(lines.get(i), left + 5, top + 3 + font.getAscent() + i * font.getHeight());
        }
    }

    private int columns() {
        return charts.size() > 2 ? 2 : 1;
    }

    private int rows() {
        return Math.max(1, (charts.size() + columns() - 1) / columns());
    }

    @Override
    public Dimension getPreferredSize() {
        return new Dimension(100, rows() * SCROLLED_HEIGHT);
    }

    @Override
    public Dimension getPreferredScrollableViewportSize() {
        return getPreferredSize();
    }

    @Override
    public int getScrollableUnitIncrement(Rectangle visible, int orientation, int direction) {
        return SCROLLED_HEIGHT / 8;
    }

    @Override
    public int getScrollableBlockIncrement(Rectangle visible, int orientation, int direction) {
        return SCROLLED_HEIGHT;
    }

    @Override
    public boolean getScrollableTracksViewportWidth() {
        return true;
    }

    @Override
    public boolean getScrollableTracksViewportHeight() {
        return getParent().getHeight() >= rows() * MIN_HEIGHT;
    }
}
