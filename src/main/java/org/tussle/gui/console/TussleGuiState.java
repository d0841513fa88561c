package org.tussle.gui.console;

import java.util.ArrayList;
import java.util.List;
import javax.swing.SwingUtilities;
import org.tussle.gui.run.LiveRun;
import org.tussle.gui.widgets.Dialogs;
import org.tussle.model.RunFailure;
import sim.display.Console;
import sim.display.GUIState;
import sim.portrayal.Inspector;

/** MASON's view of the run. One of its steps is one frame, and holds as many of the engine's steps as the pace asks for. */
public final class TussleGuiState extends GUIState {
    private static final double SECONDS_PER_RUN = 30;
    private static final double SECONDS_PER_FRAME = 0.04;

    /** How long one attempt to revise stays on show, which is about as long as it takes to read. */
    private static final long MILLIS_PER_CONTEST = 3000;

    public final LiveRun live;
    public final Preview preview;
    public final ModelInspector inspector;
    /** As a multiple of the pace at which a run takes half a minute. */
    volatile double speed = 1;

    /** NaN for never. */
    volatile double pauseAt = Double.NaN;

    private final List<Runnable> views = new ArrayList<>();
    private volatile boolean slowMotion;
    private volatile boolean pauseDue;
    private volatile long restMillis;
    private volatile long lastFrame;
    private long lastFeature;

    public TussleGuiState(LiveRun live, Runnable reload) {
        super(live.run.state());
        this.live = live;
        preview = new Preview(live, this::refresh);
        inspector = new ModelInspector(this, reload);
    }

    /** MASON looks this up by name. */
    public static String getName() {
        return "Tussle";
    }

    @Override
    public Inspector getInspector() {
        return inspector;
    }

    @Override
    public void start() {
        synchronized (live.schedule) {
            live.begin();
        }
        super.start();
        refresh();
    }

    @Override
    public void finish() {
        super.finish();
        live.end();
        refresh();
    }

    @Override
    public boolean step() {
        synchronized (live.schedule) {
            // The console interrupts to pause, and only while it holds this lock. A step must not be cut short.
            if (Thread.currentThread().isInterrupted()) {
                return true;
            }
            try {
                advance();
            } catch (RunFailure failure) {
                SwingUtilities.invokeLater(() -> Dialogs.error(inspector, "The run has stopped", failure));
                return false;
            }
        }
        refresh();
        return !live.run.isOver();
    }

    /** Adds something to be brought up to date, on Swing's thread and with the run held still, after every frame. */
    public void addView(Runnable view) {
        views.add(view);
    }

    public void refresh() {
        SwingUtilities.invokeLater(() -> {
            synchronized (live.schedule) {
                if (!isPlaying()) {
                    live.watcher.feature();
                }
                views.forEach(Runnable::run);
            }
        });
    }

    void setSlowMotion(boolean slow) {
        slowMotion = slow;
        refresh();
    }

    public boolean isPlaying() {
        return controller instanceof Console console && console.getPlayState() == Console.PS_PLAYING;
    }

    public boolean isSlowMotion() {
        return slowMotion;
    }

    /** Whether the last frame reached the time to pause at. */
    boolean isPauseDue() {
        return pauseDue;
    }

    /** How long to rest before the next frame. */
    long restMillis() {
        return Math.max(0, restMillis - (System.nanoTime() - lastFrame) / 1_000_000);
    }

    private void advance() {
        lastFrame = System.nanoTime();
        double pace = speed * live.model().until() / SECONDS_PER_RUN;
        double from = live.run.time();
        double to = slowMotion
                ? from
                : Math.min(from + pace * SECONDS_PER_FRAME, from < pauseAt ? pauseAt : Double.POSITIVE_INFINITY);
        live.watcher.nextFrame(from);
        // The first step goes through MASON's own, which also updates the inspectors.
        super.step();
        while (!live.run.isOver() && live.run.time() < to && System.nanoTime() - lastFrame < 1e9 * SECONDS_PER_FRAME) {
            live.run.advance();
        }
        if (slowMotion
                || live.watcher.featured().isEmpty()
                || lastFrame - lastFeature > MILLIS_PER_CONTEST * 1_000_000) {
            lastFeature = lastFrame;
            live.watcher.feature();
        }
        pauseDue = from < pauseAt && live.run.time() >= pauseAt;
        // A step in which nobody revised has little to read.
        long reading = live.watcher.isWaiting() ? MILLIS_PER_CONTEST / 10 : MILLIS_PER_CONTEST;
        restMillis = (long)
                (slowMotion ? reading / Math.sqrt(speed) : Math.min(2000, 1000 * (live.run.time() - from) / pace));
    }
}
