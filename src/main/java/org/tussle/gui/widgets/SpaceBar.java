package org.tussle.gui.widgets;

import java.awt.Component;
import java.awt.KeyEventDispatcher;
import java.awt.KeyboardFocusManager;
import java.awt.event.KeyEvent;
import java.util.List;
import javax.swing.JFrame;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;

/**
 * Makes the space bar play or pause in all of a run's windows. Lists, buttons and fields would each take it for themselves
 * once they had the focus, so it is caught before them, unless the user is in the middle of typing a value.
 */
public final class SpaceBar implements KeyEventDispatcher {
    private final List<JFrame> frames;
    private final Runnable action;
    private @Nullable Component typedInto;

    public SpaceBar(List<JFrame> frames, Runnable action) {
        this.frames = frames;
        this.action = action;
    }

    public void install() {
        KeyboardFocusManager.getCurrentKeyboardFocusManager().addKeyEventDispatcher(this);
    }

    public void remove() {
        KeyboardFocusManager.getCurrentKeyboardFocusManager().removeKeyEventDispatcher(this);
    }

    @Override
    public boolean dispatchKeyEvent(KeyEvent event) {
        Component target = event.getComponent();
        if (event.getKeyCode() != KeyEvent.VK_SPACE && event.getKeyChar() != ' ') {
            if (event.getID() == KeyEvent.KEY_TYPED) {
                typedInto = target instanceof JTextField && event.getKeyChar() != '\n' ? target : null;
            }
            return false;
        }
        if (target.equals(typedInto)
                || !(SwingUtilities.getRoot(target) instanceof JFrame frame && frames.contains(frame))) {
            return false;
        }
        if (event.getID() == KeyEvent.KEY_PRESSED) {
            action.run();
        }
        return true;
    }
}
