package org.tussle.gui;

import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Dimension;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.swing.JList;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.ListSelectionModel;
import org.jspecify.annotations.Nullable;
import org.tussle.gui.run.LiveRun;
import org.tussle.gui.widgets.Column;
import org.tussle.gui.widgets.Dialogs;
import org.tussle.gui.widgets.Paragraph;
import org.tussle.model.Model;
import org.tussle.scenario.Examples;
import org.tussle.scenario.Overrides;
import org.tussle.scenario.Scenario;

/** Offers the bundled scenarios, and a file chooser. */
final class Chooser {
    private static final String[] BUTTONS = {"Open", "From a file...", "Cancel"};

    private Chooser() {}

    /** Asks again if the choice cannot be opened. It is empty if the user cancels. */
    static Optional<LiveRun> choose(@Nullable Component parent, Overrides overrides) {
        JList<String> examples = new JList<>(Examples.NAMES.toArray(String[]::new));
        JTextArea about = new Paragraph("");
        examples.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
        examples.addListSelectionListener(event -> {
            Scenario scenario = Model.load(Examples.document(selected(examples)), Overrides.NONE)
                    .scenario();
            about.setText(scenario.description() + "\n\n" + scenario.source());
        });
        examples.setSelectedIndex(0);
        JPanel panel = new JPanel(new BorderLayout(10, 0));
        panel.add(new JScrollPane(examples), BorderLayout.WEST);
        panel.add(new Column(about).scrolling());
        panel.setPreferredSize(new Dimension(600, 400));
        List<LiveRun> opened = new ArrayList<>();
        while (opened.isEmpty()) {
            int button = Dialogs.ask(parent, panel, "Tussle: choose a scenario", JOptionPane.PLAIN_MESSAGE, BUTTONS);
            if (button != 0 && button != 1) {
                break;
            }
            Optional<String> name = button == 0
                    ? Optional.of(selected(examples))
                    : Dialogs.fileToOpen(parent, "Scenarios and saved runs", "yaml", "yml", "json", "tussle")
                            .map(Path::toString);
            name.ifPresent(chosen -> Dialogs.attempt(
                    parent, "That could not be opened", () -> opened.add(LiveRun.open(chosen, overrides))));
        }
        return opened.stream().findFirst();
    }

    private static String selected(JList<String> examples) {
        return Examples.NAMES.get(Math.max(0, examples.getSelectedIndex()));
    }
}
