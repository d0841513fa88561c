package org.tussle.gui;

import com.formdev.flatlaf.FlatLightLaf;
import java.awt.AWTError;
import java.awt.GraphicsEnvironment;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import org.tussle.gui.run.LiveRun;
import org.tussle.scenario.InputException;
import org.tussle.scenario.Overrides;
import org.tussle.scenario.Problem;

/** Opens the windows. */
public final class Gui {
    /** Held, so that its level lasts. MASON reads preferences, and the JDK announces creating their folder. */
    private static final Logger PREFERENCES = Logger.getLogger("java.util.prefs");

    private Gui() {}

    /** Shows a scenario or a saved run, or offers a choice if none is named, and returns when the user quits. */
    public static void run(@Nullable String name, Overrides overrides, Consumer<Problem> warnings) {
        LiveRun named = name == null ? null : LiveRun.open(name, overrides);
        requireDisplay();
        if (named != null) {
            named.model().warnings().forEach(warnings);
        }
        CompletableFuture<Void> quit = new CompletableFuture<>();
        SwingUtilities.invokeLater(() -> {
            try {
                prepare();
                Optional.ofNullable(named)
                        .or(() -> Chooser.choose(null, overrides))
                        .ifPresentOrElse(
                                live -> new RunWindows(live, () -> quit.complete(null)), () -> quit.complete(null));
            } catch (RuntimeException failure) {
                quit.completeExceptionally(failure);
            }
        });
        quit.join();
    }

    static void prepare() {
        PREFERENCES.setLevel(Level.OFF);
        // Frames that the window manager decorates can be laid out with it, and frames without one need no title.
        System.setProperty("flatlaf.useWindowDecorations", "false");
        FlatLightLaf.setup();
    }

    private static void requireDisplay() {
        try {
            if (!GraphicsEnvironment.isHeadless()
                    && GraphicsEnvironment.getLocalGraphicsEnvironment().getScreenDevices().length > 0) {
                return;
            }
        } catch (AWTError | UnsatisfiedLinkError unreachable) {
            // A display that is named but cannot be reached is no display.
        }
        throw new InputException(
                "there is no display to open windows on. Without one, use 'tussle run' or 'tussle compare', and open the report that it writes.");
    }
}
