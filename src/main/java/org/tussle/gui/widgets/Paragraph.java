package org.tussle.gui.widgets;

import java.awt.Dimension;
import java.awt.Insets;
import javax.swing.BorderFactory;
import javax.swing.JTextArea;
import javax.swing.text.DefaultCaret;
import javax.swing.text.View;

/** Text that wraps to its parent's width and is always tall enough. It is never read as HTML. */
public final class Paragraph extends JTextArea {
    public Paragraph(String text) {
        ((DefaultCaret) getCaret()).setUpdatePolicy(DefaultCaret.NEVER_UPDATE);
        setText(text);
        setEditable(false);
        setFocusable(false);
        setLineWrap(true);
        setWrapStyleWord(true);
        setOpaque(false);
        setBorder(BorderFactory.createEmptyBorder(3, 6, 3, 6));
    }

    /** Empty text takes no room. */
    public void say(String text) {
        if (!text.equals(getText())) {
            setText(text);
        }
        setVisible(!text.isEmpty());
    }

    @Override
    public Dimension getPreferredSize() {
        Insets margins = getInsets();
        int room = getParent() == null
                ? 0
                : getParent().getWidth()
                        - getParent().getInsets().left
                        - getParent().getInsets().right;
        View view = getUI().getRootView(this);
        view.setSize((room > 0 ? room : 300) - margins.left - margins.right, Short.MAX_VALUE);
        int height = Math.max((int) view.getPreferredSpan(View.Y_AXIS), getRows() * getRowHeight());
        return new Dimension(20, height + margins.top + margins.bottom);
    }
}
