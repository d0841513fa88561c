package org.tussle.gui;

import java.awt.Component;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import javax.swing.JOptionPane;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import org.tussle.comparison.Runs;
import org.tussle.gui.charts.Scene;
import org.tussle.gui.run.LiveRun;
import org.tussle.gui.widgets.Dialogs;
import org.tussle.gui.widgets.Film;
import org.tussle.gui.widgets.Pictures;
import org.tussle.report.findings.CsvFiles;
import org.tussle.storage.AtomicFiles;
import org.tussle.storage.Workspace;

/** Everything that the windows write to files. Each asks where, in front of the window that it is about. */
final class Exports {
    private final RunWindows windows;
    private final LiveRun live;
    private @Nullable Film film;

    Exports(RunWindows windows) {
        this.windows = windows;
        live = windows.guiState.live;
        windows.guiState.addView(this::shoot);
    }

    /** Returns whether it was saved. */
    boolean run() {
        return save(windows.console, "", LiveRun.SAVED_ENDING, path -> {
            live.checkpoint().write(path);
            live.noteRunSaved();
        });
    }

    void scenario() {
        save(windows.console, "-edited", ".yaml", path -> {
            AtomicFiles.writeString(path, live.scenario());
            // The scenario repeats the run, so nothing of it can be lost any more.
            live.noteRunSaved();
        });
    }

    boolean nextScenario() {
        return save(windows.console, "-next", ".yaml", path -> {
            AtomicFiles.writeString(path, live.next().scenario());
            live.noteNextSaved();
        });
    }

    void densities() {
        save(
                windows.console,
                "-trajectories",
                ".csv",
                path -> AtomicFiles.writeText(
                        path, out -> CsvFiles.trajectories(out, live.model(), Runs.of(List.of(live.trajectory())))));
    }

    void predictions() {
        save(windows.console, "-predictions", ".csv", path -> {
            Scene scene = Scene.of(windows.guiState);
            AtomicFiles.writeText(
                    path,
                    out -> CsvFiles.predictions(
                            out, scene.model(), scene.forecast().curves()));
        });
    }

    void pictureOfIndividuals() {
        save(windows.field, "-individuals", ".png", path -> png(path, Pictures.of(2, windows.field.picture)));
    }

    void pictureOfCharts() {
        save(windows.charts, "-charts", ".png", path -> png(path, windows.charts.picture(2)));
    }

    void toggleFilm() {
        if (film != null) {
            endFilm();
        } else {
            Dialogs.fileToSave(windows.field, name(), ".gif").ifPresent(path -> {
                film = new Film(path);
                windows.field.showFilming(true);
                windows.guiState.refresh();
            });
        }
    }

    void endFilm() {
        Film ended = film;
        film = null;
        windows.field.showFilming(false);
        if (ended != null) {
            Dialogs.attempt(windows.field, "The GIF was not saved", ended::end);
        }
    }

    /** Offers to save whatever would be lost. Returns false if the user would rather stay. */
    boolean mayDiscard() {
        windows.console.hold();
        while (live.isRunUnsaved() || live.isNextUnsaved()) {
            boolean ofRun = live.isRunUnsaved();
            String[] buttons = {"Save...", "Don't save", "Cancel"};
            String question =
                    ofRun ? "This run has not been saved." : "Your edits for the next start have not been saved.";
            int answer = Dialogs.ask(windows.console, question, "Unsaved work", JOptionPane.WARNING_MESSAGE, buttons);
            if (answer != 0) {
                return answer == 1;
            }
            if (!(ofRun ? run() : nextScenario())) {
                return false;
            }
        }
        return true;
    }

    private void shoot() {
        Film filming = film;
        if (filming == null) {
            return;
        }
        boolean last = filming.hasMoved() && !live.isUnderWay();
        filming.offer(
                live.run.time(),
                last,
                () -> Pictures.beside(Pictures.of(1, windows.individualsAndGame()), windows.charts.picture(1)));
        if (last || filming.isOver()) {
            SwingUtilities.invokeLater(this::endFilm);
        }
    }

    private static void png(Path path, BufferedImage image) {
        AtomicFiles.write(path, out -> ImageIO.write(image, "png", out));
    }

    private String name() {
        return Workspace.plainName(live.model().scenario().name());
    }

    /** Pauses first, so that what is saved is what was on the screen when the user asked. */
    private boolean save(Component parent, String suffix, String ending, Consumer<Path> writing) {
        windows.console.hold();
        return Dialogs.fileToSave(parent, name() + suffix, ending)
                .map(path -> Dialogs.attempt(parent, "The file was not saved", () -> {
                    synchronized (live.schedule) {
                        writing.accept(path);
                    }
                }))
                .orElse(false);
    }
}
