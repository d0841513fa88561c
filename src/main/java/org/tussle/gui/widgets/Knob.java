package org.tussle.gui.widgets;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.DoubleSupplier;
import javax.swing.BorderFactory;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;
import org.jspecify.annotations.Nullable;
import org.tussle.scenario.Formula;
import org.tussle.scenario.Position;
import org.tussle.scenario.Scenario;
import org.tussle.support.Numbers;

/** A number's name, slider and field. The slider reaches further once the value has been put outside it. */
public final class Knob extends JPanel {
    /** Keeps rounding in a logarithm from adding a decimal to a step such as 0.01. */
    private static final double LOG_ROUNDING = 1e-9;

    private static final int NOTCHES = 100;

    /** A longer name has a line of its own. */
    private static final int NAME_WIDTH = 72;

    /** What a knob turns. */
    public interface Target {
        double value();

        /** Hears of each value that the slider passes while it is held. */
        void preview(double value);

        void set(DoubleSupplier value);
    }

    private final Target target;
    private final JSlider slider = new JSlider(0, NOTCHES);
    private final ValueField field;
    private Scenario.Range range;
    private double held = Double.NaN;
    private boolean updating;

    public Knob(String name, String note, Scenario.@Nullable Range given, Target target) {
        super(new BorderLayout(2, 1));
        this.target = target;
        range = given != null ? given : around(target.value());
        field = new ValueField(
                name,
                () -> Numbers.exact(Double.isNaN(held) ? target.value() : held),
                text -> target.set(() -> Formula.number(text, Position.of(name))));
        JLabel label = Dialogs.label(name);
        boolean fits = label.getPreferredSize().width <= NAME_WIDTH;
        label.setPreferredSize(new Dimension(NAME_WIDTH, label.getPreferredSize().height));
        add(label, fits ? BorderLayout.WEST : BorderLayout.NORTH);
        add(slider);
        add(field, BorderLayout.EAST);
        setBorder(BorderFactory.createEmptyBorder(1, 0, 1, 0));
        slider.setName(name);
        slider.addChangeListener(event -> moved());
        List.of(label, slider, field).forEach(part -> part.setToolTipText(note.isEmpty() ? name : name + ": " + note));
        update();
    }

    public void update() {
        field.update();
        if (!slider.getValueIsAdjusting()) {
            double value = target.value();
            range = new Scenario.Range(Math.min(range.least(), value), Math.max(range.most(), value));
            updating = true;
            slider.setValue((int) Math.round(NOTCHES * (value - range.least()) / (range.most() - range.least())));
            updating = false;
        }
    }

    /** From 0 to a round number two to five times the value. */
    private static Scenario.Range around(double value) {
        double end = value == 0 ? 1 : Numbers.significant(2.5 * Math.min(Math.abs(value), 1e300), 1);
        return value < 0 ? new Scenario.Range(-end, 0) : new Scenario.Range(0, end);
    }

    private void moved() {
        if (updating) {
            return;
        }
        double value = notch();
        if (slider.getValueIsAdjusting()) {
            // A press alone must not round the value.
            boolean stirred = !Double.isNaN(held)
                    || Math.abs(value - target.value()) > 0.75 * (range.most() - range.least()) / NOTCHES;
            if (stirred) {
                held = value;
                field.update();
                target.preview(value);
            }
        } else if (!Double.isNaN(held)
                || slider.getValue()
                        != Math.round(NOTCHES * (target.value() - range.least()) / (range.most() - range.least()))) {
            held = Double.NaN;
            target.set(() -> value);
        }
    }

    /** The slider's value, to no more decimals than tell its notches apart. */
    private double notch() {
        double step = (range.most() - range.least()) / NOTCHES;
        double exact = range.least() + slider.getValue() * step;
        double rounded = BigDecimal.valueOf(exact)
                .setScale((int) Math.ceil(-Math.log10(step) - LOG_ROUNDING), RoundingMode.HALF_UP)
                .doubleValue();
        return Math.max(range.least(), Math.min(range.most(), rounded));
    }
}
