package org.tussle.gui.console;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tussle.gui.run.Draft;
import org.tussle.gui.run.LiveRun;
import org.tussle.gui.run.Start;
import org.tussle.gui.widgets.Background;

/** The predictions for a value that a slider is being held at, while nothing runs. It is for Swing's thread. */
public final class Preview {
    private final LiveRun live;
    private final Background<Draft, Start> solver;
    private @Nullable Draft held;
    private @Nullable Start before;

    Preview(LiveRun live, Runnable onAnswer) {
        this.live = live;
        solver = new Background<>(Start::of, onAnswer);
    }

    void show(Draft draft) {
        if (!live.isRunning()) {
            before = held == null ? solver.latest().orElse(null) : before;
            held = draft;
            solver.ask(draft);
        }
    }

    void end() {
        held = null;
    }

    /** The start for a draft, if it has already been worked out. */
    Optional<Start> ready(Draft draft) {
        return solver.latest().filter(start -> start.draft().equals(draft));
    }

    /** What the charts should show in place of the run, if anything: a held value, or edits that wait for Play. */
    public Optional<Start> subject() {
        if (live.isRunning()) {
            return Optional.empty();
        }
        return solver.latest()
                .filter(start ->
                        held != null && (!start.equals(before) || start.draft().equals(held)))
                .or(() -> Optional.of(live.next()).filter(next -> live.wouldStartOtherwise()));
    }

    /** Why the held value has no predictions, if it has none. */
    public String failure() {
        return held == null ? "" : solver.failure();
    }
}
