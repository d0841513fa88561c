package org.tussle.gui.widgets;

import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.swing.JTextField;

/** A field that takes its value on Enter or on losing the focus, and is left alone while the user types in it. */
public final class ValueField extends JTextField {
    private final Supplier<String> value;
    private String shown;

    public ValueField(String name, Supplier<String> value, Consumer<String> setter) {
        super(value.get(), 5);
        this.value = value;
        shown = getText();
        setName(name);
        addActionListener(event -> {
            commit(setter);
            // The space bar is for play and pause again.
            getRootPane().requestFocusInWindow();
        });
        addFocusListener(new FocusAdapter() {
            @Override
            public void focusGained(FocusEvent event) {
                selectAll();
            }

            @Override
            public void focusLost(FocusEvent event) {
                if (!event.isTemporary()) {
                    commit(setter);
                }
            }
        });
    }

    public void update() {
        String now = value.get();
        if (!now.equals(shown)) {
            shown = now;
            setText(now);
            setCaretPosition(0);
        }
    }

    private void commit(Consumer<String> setter) {
        String typed = getText();
        if (!typed.equals(shown)) {
            setText(shown);
            setter.accept(typed);
        }
    }
}
