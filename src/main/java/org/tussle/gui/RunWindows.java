package org.tussle.gui;

import java.awt.Dimension;
import java.awt.Insets;
import java.awt.Rectangle;
import java.awt.Toolkit;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.List;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JSplitPane;
import org.tussle.gui.charts.ChartsView;
import org.tussle.gui.charts.VerdictView;
import org.tussle.gui.console.TussleConsole;
import org.tussle.gui.console.TussleGuiState;
import org.tussle.gui.individuals.FieldView;
import org.tussle.gui.individuals.GameView;
import org.tussle.gui.run.LiveRun;
import org.tussle.gui.widgets.Dialogs;
import org.tussle.gui.widgets.SpaceBar;
import sim.display.Console;

/** The three windows of one run, side by side: MASON's console, the individuals with their game, and the charts. */
final class RunWindows {
    private static final double[] COLUMNS = {0, 0.215, 0.555, 1};

    final TussleGuiState guiState;
    final TussleConsole console;
    final FieldView field;
    final ChartsView charts;
    final VerdictView verdict;
    final Exports exports;
    final List<JFrame> frames;
    private final Runnable onQuit;
    private final SpaceBar spaceBar;

    /** Call on Swing's thread. */
    RunWindows(LiveRun live, Runnable onQuit) {
        this.onQuit = onQuit;
        guiState = new TussleGuiState(live, this::reload);
        console = new TussleConsole(guiState, this::quit);
        exports = new Exports(this);
        field = new FieldView(guiState, () -> exports.pictureOfIndividuals(), () -> exports.toggleFilm());
        verdict = new VerdictView(guiState);
        charts = new ChartsView(guiState, verdict);
        String name = live.model().scenario().name();
        frames = List.of(console, frame("Individuals: " + name, individuals()), frame("Charts: " + name, charts));
        new Menus(this).install();
        spaceBar = new SpaceBar(frames, () -> Dialogs.attempt(console, "That could not be done", console::playOrPause));
        spaceBar.install();
        frames.forEach(frame -> frame.addWindowListener(new WindowAdapter() {
            @Override
            public void windowOpened(WindowEvent opened) {
                place(frame);
                frame.getRootPane().requestFocusInWindow();
            }
        }));
        arrange();
        if (live.isUnderWay()) {
            console.pressPause();
        }
        guiState.refresh();
    }

    /** Shows all windows in their first places. */
    void arrange() {
        for (JFrame frame : frames) {
            place(frame);
            frame.setVisible(true);
        }
    }

    /** Closes these windows and opens new ones on another run, unless the user would rather keep unsaved work. */
    void replaceWith(LiveRun other) {
        if (exports.mayDiscard()) {
            close();
            new RunWindows(other, onQuit);
        }
    }

    void reload() {
        Dialogs.attempt(console, "The file could not be read again", () -> replaceWith(guiState.live.reloaded()));
    }

    void quit() {
        if (exports.mayDiscard()) {
            close();
            onQuit.run();
        }
    }

    void close() {
        spaceBar.remove();
        console.pressStop();
        exports.endFilm();
        verdict.cancel();
        console.removeAllInspectors(true);
        frames.forEach(JFrame::dispose);
        Console.allControllers.remove(console);
    }

    /** Without their buttons. */
    JComponent[] individualsAndGame() {
        return frames.get(1).getContentPane() instanceof JSplitPane split
                ? new JComponent[] {field.picture, (JComponent) split.getBottomComponent()}
                : new JComponent[] {field.picture};
    }

    private JComponent individuals() {
        if (!GameView.hasAnythingFor(guiState.live.model())) {
            return field;
        }
        JSplitPane split = new JSplitPane(JSplitPane.VERTICAL_SPLIT, true, field, new GameView(guiState).scrolling());
        split.getTopComponent().setPreferredSize(new Dimension(1, 1));
        split.getBottomComponent().setPreferredSize(new Dimension(1, 1));
        split.getTopComponent().setMinimumSize(new Dimension(1, 1));
        split.setResizeWeight(0.56);
        return split;
    }

    private void place(JFrame frame) {
        Rectangle screen = frame.getGraphicsConfiguration().getBounds();
        Insets taken = Toolkit.getDefaultToolkit().getScreenInsets(frame.getGraphicsConfiguration());
        int width = Math.min(1920, screen.width - taken.left - taken.right);
        int column = frames.indexOf(frame);
        int left = (int) (COLUMNS[column] * width);
        frame.setBounds(
                screen.x + taken.left + left,
                screen.y + taken.top,
                (int) (COLUMNS[column + 1] * width) - left,
                Math.min(1080, screen.height - taken.top - taken.bottom));
    }

    private JFrame frame(String title, JComponent content) {
        JFrame frame = new JFrame(title);
        frame.setContentPane(content);
        console.registerFrame(frame);
        return frame;
    }
}
