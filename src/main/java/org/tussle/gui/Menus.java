package org.tussle.gui;

import java.awt.EventQueue;
import java.awt.Toolkit;
import java.awt.event.KeyEvent;
import java.util.List;
import javax.swing.JComponent;
import javax.swing.JMenu;
import javax.swing.JMenuBar;
import javax.swing.JMenuItem;
import javax.swing.KeyStroke;
import org.jspecify.annotations.Nullable;
import org.tussle.gui.console.TussleConsole;
import org.tussle.gui.run.LiveRun;
import org.tussle.gui.widgets.Dialogs;
import org.tussle.scenario.Overrides;

/** The console's menus, which replace MASON's: those save by Java serialization and export broken PDF. Their keys work in every window. */
record Menus(RunWindows windows) {
    void install() {
        JMenu window = new JMenu("Window");
        item(window, "Show and arrange all", null, windows::arrange);
        JMenuBar bar = new JMenuBar();
        List.of(file(), run(), export(), window).forEach(bar::add);
        windows.console.setJMenuBar(bar);
    }

    private JMenu file() {
        JMenu file = new JMenu("File");
        item(
                file,
                "Open scenario...",
                command(KeyEvent.VK_O),
                () -> Chooser.choose(windows.console, Overrides.NONE).ifPresent(windows::replaceWith));
        item(
                file,
                "Open saved run...",
                null,
                () -> Dialogs.fileToOpen(windows.console, "Saved runs", "tussle")
                        .ifPresent(path -> windows.replaceWith(LiveRun.open(path.toString(), Overrides.NONE))));
        item(file, "Reload", KeyStroke.getKeyStroke(KeyEvent.VK_F5, 0), windows::reload);
        item(file, "Save run...", command(KeyEvent.VK_S), windows.exports::run);
        file.addSeparator();
        item(file, "Quit", command(KeyEvent.VK_Q), windows::quit);
        return file;
    }

    private JMenu run() {
        JMenu run = new JMenu("Run");
        TussleConsole console = windows.console;
        item(run, "Play or pause", KeyStroke.getKeyStroke(KeyEvent.VK_SPACE, 0), () -> {
            // A space that gets this far was typed into a field.
            if (!(EventQueue.getCurrentEvent() instanceof KeyEvent)) {
                console.playOrPause();
            }
        });
        item(run, "One step", command(KeyEvent.VK_T), console::stepOnce);
        item(run, "Stop", command(KeyEvent.VK_PERIOD), console::pressStop);
        item(run, "Start again", command(KeyEvent.VK_R), console::startAgain);
        item(
                run,
                "Slow motion on or off",
                command(KeyEvent.VK_L),
                () -> windows.guiState.inspector.slowMotion.doClick(0));
        run.addSeparator();
        item(run, "Compare", command(KeyEvent.VK_K), windows.verdict::compare);
        run.add(windows.verdict.opensReport);
        return run;
    }

    private JMenu export() {
        JMenu export = new JMenu("Export");
        Exports exports = windows.exports;
        item(export, "Scenario as edited...", null, exports::scenario);
        item(export, "Scenario for the next start...", null, exports::nextScenario);
        item(export, "Individuals' densities...", null, exports::densities);
        item(export, "Predictions...", null, exports::predictions);
        export.addSeparator();
        item(export, "Picture of the individuals...", null, exports::pictureOfIndividuals);
        item(export, "Picture of the charts...", null, exports::pictureOfCharts);
        item(export, "Record or end an animated GIF...", command(KeyEvent.VK_G), exports::toggleFilm);
        return export;
    }

    private void item(JMenu menu, String label, @Nullable KeyStroke key, Runnable action) {
        JMenuItem item = menu.add(label);
        item.addActionListener(event -> Dialogs.attempt(windows.console, "That could not be done", action));
        if (key != null) {
            item.setAccelerator(key);
            windows.frames.stream()
                    .skip(1)
                    .forEach(frame -> frame.getRootPane()
                            .registerKeyboardAction(event -> item.doClick(0), key, JComponent.WHEN_IN_FOCUSED_WINDOW));
        }
    }

    private static KeyStroke command(int key) {
        return KeyStroke.getKeyStroke(key, Toolkit.getDefaultToolkit().getMenuShortcutKeyMaskEx());
    }
}
