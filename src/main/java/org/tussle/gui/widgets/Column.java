package org.tussle.gui.widgets;

import java.awt.Component;
import java.awt.Dimension;
import java.awt.Insets;
import java.awt.Rectangle;
import java.util.Arrays;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.Scrollable;

/** Stacks components at its own width, so that nothing in it can push the rest out of sight. */
public final class Column extends JPanel implements Scrollable {
    private static final int SCROLL_STEP = 20;

    /** The height that it last asked for. */
    private int promised;

    public Column(Component... parts) {
        super(null);
        Arrays.stream(parts).forEach(this::add);
    }

    public JScrollPane scrolling() {
        JScrollPane scroll = new JScrollPane(this);
        scroll.setBorder(null);
        scroll.getViewport().setBackground(getBackground());
        return scroll;
    }

    @Override
    public void doLayout() {
        Insets margins = getInsets();
        int width = getWidth() - margins.left - margins.right;
        int down = margins.top;
        for (Component part : getComponents()) {
            int height = heightOf(part, width);
            part.setBounds(margins.left, down, width, height);
            down += height;
        }
        // Wrapped text knows its height only once it has its width.
        if (down + margins.bottom != promised) {
            promised = down + margins.bottom;
            revalidate();
        }
    }

    @Override
    public Dimension getPreferredSize() {
        Insets margins = getInsets();
        int width = getWidth() - margins.left - margins.right;
        promised = margins.top
                + margins.bottom
                + Arrays.stream(getComponents())
                        .mapToInt(part -> heightOf(part, width))
                        .sum();
        return new Dimension(20, promised);
    }

    private static int heightOf(Component part, int width) {
        if (width > 0 && part.getWidth() != width) {
            part.setSize(width, part.getHeight());
        }
        return part.isVisible() ? part.getPreferredSize().height : 0;
    }

    @Override
    public Dimension getPreferredScrollableViewportSize() {
        return getPreferredSize();
    }

    @Override
    public int getScrollableUnitIncrement(Rectangle visible, int orientation, int direction) {
        return SCROLL_STEP;
    }

    @Override
    public int getScrollableBlockIncrement(Rectangle visible, int orientation, int direction) {
        return visible.height;
    }

    @Override
    public boolean getScrollableTracksViewportWidth() {
        return true;
    }

    @Override
    public boolean getScrollableTracksViewportHeight() {
        return false;
    }
}
