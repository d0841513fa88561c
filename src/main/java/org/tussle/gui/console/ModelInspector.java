package org.tussle.gui.console;

import java.awt.BorderLayout;
import java.awt.Cursor;
import java.awt.Dimension;
import java.awt.GridLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;
import org.jspecify.annotations.Nullable;
import org.tussle.engine.RandomStream;
import org.tussle.gui.run.Draft;
import org.tussle.gui.run.LiveRun;
import org.tussle.gui.run.Start;
import org.tussle.gui.widgets.Column;
import org.tussle.gui.widgets.Dialogs;
import org.tussle.gui.widgets.Knob;
import org.tussle.gui.widgets.Paragraph;
import org.tussle.gui.widgets.ValueField;
import org.tussle.model.Model;
import org.tussle.reaction.Group;
import org.tussle.scenario.Formula;
import org.tussle.scenario.Position;
import org.tussle.scenario.Scenario;
import org.tussle.support.Numbers;
import org.tussle.support.Words;
import sim.portrayal.Inspector;

/** The console's Model tab: the pace, the parameters, the starting densities and the run settings. */
public final class ModelInspector extends Inspector {
    private static final int MAX_CHANGES_LISTED = 8;

    public final JCheckBox slowMotion = new JCheckBox("Slow motion");

    private final TussleGuiState guiState;
    private final LiveRun live;
    private final Column form = new Column();
    private final List<Runnable> updates = new ArrayList<>();

    ModelInspector(TussleGuiState guiState, Runnable reload) {
        this.guiState = guiState;
        live = guiState.live;
        setVolatile(false);
        form.setBorder(BorderFactory.createEmptyBorder(0, 8, 8, 8));
        playback();
        parameters();
        starts();
        settings();
        JPanel buttons = new JPanel(new GridLayout(1, 0, 6, 0));
        buttons.setBorder(BorderFactory.createEmptyBorder(4, 8, 4, 8));
        buttons.add(Dialogs.button("Reset", "Goes back to the file's values", () -> edit(live::reset)));
        buttons.add(Dialogs.button("Reload", "Reads the file again, and starts afresh", reload));
        setLayout(new BorderLayout());
        add(form.scrolling());
        add(buttons, BorderLayout.SOUTH);
        guiState.addView(this::updateInspector);
    }

    @Override
    public void updateInspector() {
        updates.forEach(Runnable::run);
    }

    private void playback() {
        form.add(Dialogs.heading("Playback"));
        JSlider speed = new JSlider(-20, 20, 0);
        speed.setName("pace");
        speed.addChangeListener(event -> guiState.speed = Math.pow(10, speed.getValue() / 13.0));
        row(new JLabel("slow to fast"), speed);
        slowMotion.setToolTipText("Shows one contest at a time");
        slowMotion.setRequestFocusEnabled(false);
        slowMotion.addItemListener(event -> guiState.setSlowMotion(slowMotion.isSelected()));
        ValueField pause = new ValueField(
                "pause at",
                () -> Double.isNaN(guiState.pauseAt) ? "" : Numbers.exact(guiState.pauseAt),
                text -> edit(() -> guiState.pauseAt =
                        text.isBlank() ? Double.NaN : Formula.number(text, Position.of("pause at"))));
        pause.setToolTipText("Pauses at the first step that reaches this time");
        updates.add(pause::update);
        JPanel line = new JPanel(new BorderLayout(6, 0));
        line.add(slowMotion, BorderLayout.WEST);
        line.add(new JLabel("pause at", JLabel.TRAILING));
        line.add(pause, BorderLayout.EAST);
        form.add(line);
    }

    private void parameters() {
        Scenario scenario = live.model().scenario();
        if (!scenario.parameters().isEmpty()) {
            form.add(Dialogs.heading("Parameters (take effect at once)"));
        }
        Scenario.Annotations about = scenario.annotations();
        for (String name : scenario.parameters().keySet()) {
            knob(
                    name,
                    about.notes().getOrDefault(name, ""),
                    about.ranges().get(name),
                    () -> live.parameters().getOrDefault(name, 0.0),
                    (draft, value) -> draft.withParameter(name, value),
                    value -> {
                        if (live.isRunning()) {
                            live.setParameter(name, value);
                        } else {
                            startWith(live.next().draft().withParameter(name, value));
                        }
                    });
        }
        Paragraph changes = new Paragraph("");
        form.add(changes);
        updates.add(() -> changes.say(changes()));
    }

    private void starts() {
        form.add(Dialogs.heading("Densities at the next start"));
        for (Group klass : live.model().layout().classes()) {
            double whole = live.model()
                    .layout()
                    .populationOf(klass.from())
                    .sum(live.model().initialDensities());
            knob(
                    klass.name(),
                    "its density at time 0",
                    new Scenario.Range(0, whole > 0 ? Numbers.significant(2.5 * whole, 1) : 1),
                    () -> live.next().model().initialDensities()[klass.from()],
                    (draft, value) -> draft.withStart(klass.name(), value),
                    value -> startWith(live.next().draft().withStart(klass.name(), value)));
        }
    }

    private void settings() {
        form.add(Dialogs.heading("Settings at the next start"));
        Model model = live.model();
        setting("size", "Individuals for each unit of density. The fewer, the noisier.");
        if (model.hasRevision() || model.hasFastEvents()) {
            if (model.scenario().isDiscrete()) {
                setting("rounds", "Rounds of the " + model.fastName() + " in each generation");
            } else {
                setting("epsilon", "The smaller, the faster the " + model.fastName());
            }
        }
        setting("until", "When a run ends");
        setting("replicates", "How many runs Compare makes");
        setting("seed", "The same seed gives the same run");
        Runnable drawSeed = () -> set("seed", Long.toString(Math.floorMod(RandomStream.drawSeed(), 1_000_000L)));
        row(new JLabel(), Dialogs.button("Draw a new seed", "Makes the next run a different one", drawSeed));
    }

    private void setting(String key, String note) {
        ValueField field = new ValueField(
                key, () -> live.next().model().settings().asText().getOrDefault(key, ""), text -> set(key, text));
        field.setToolTipText(note);
        updates.add(field::update);
        row(new JLabel(key), field);
    }

    private void set(String key, String text) {
        edit(() -> startWith(live.next().draft().withSetting(key, text)));
    }

    private void knob(
            String name,
            String note,
            Scenario.@Nullable Range range,
            DoubleSupplier now,
            BiFunction<Draft, Double, Draft> drafting,
            DoubleConsumer setter) {
        Knob knob = new Knob(name, note, range, new Knob.Target() {
            @Override
            public double value() {
                return now.getAsDouble();
            }

            @Override
            public void preview(double value) {
                guiState.preview.show(drafting.apply(live.next().draft(), value));
            }

            @Override
            public void set(DoubleSupplier value) {
                guiState.preview.end();
                edit(() -> setter.accept(value.getAsDouble()));
            }
        });
        updates.add(knob::update);
        form.add(knob);
    }

    private void startWith(Draft draft) {
        live.startWith(guiState.preview.ready(draft).orElseGet(() -> Start.of(draft)));
    }

    /** The scenario's own changes of parameters, and those made in this run, around the present. */
    private String changes() {
        List<Scenario.Change> all = live.model().scenario().changes().stream()
                .filter(change -> !change.set().isEmpty())
                .toList();
        long made =
                all.stream().filter(change -> change.at() <= live.run.time()).count();
        long first = Math.max(0, Math.min(made - MAX_CHANGES_LISTED / 2, all.size() - MAX_CHANGES_LISTED));
        return Stream.concat(
                        all.stream()
                                .skip(first)
                                .limit(MAX_CHANGES_LISTED)
                                .map(change -> "◆ at " + Numbers.rounded(change.at(), 4) + ", "
                                        + Words.list(change.set().entrySet().stream()
                                                .map(set -> set.getKey() + " = " + Numbers.exact(set.getValue()))
                                                .toList())),
                        Stream.of("and " + (all.size() - MAX_CHANGES_LISTED) + " more changes")
                                .filter(more -> all.size() > MAX_CHANGES_LISTED))
                .collect(Collectors.joining("\n"));
    }

    private void row(JLabel label, JComponent editor) {
        JPanel row = new JPanel(new BorderLayout());
        row.setBorder(BorderFactory.createEmptyBorder(1, 0, 1, 0));
        label.setPreferredSize(new Dimension(84, 1));
        row.add(label, BorderLayout.WEST);
        row.add(editor);
        form.add(row);
    }

    private void edit(Runnable change) {
        setCursor(Cursor.getPredefinedCursor(Cursor.WAIT_CURSOR));
        Dialogs.attempt(this, "That value was not taken", () -> {
            try {
                synchronized (live.schedule) {
                    change.run();
                }
            } finally {
                setCursor(null);
            }
        });
        guiState.refresh();
    }
}
