package org.tussle.gui.charts;

import org.jspecify.annotations.Nullable;
import org.tussle.engine.Trajectory;
import org.tussle.gui.console.TussleGuiState;
import org.tussle.gui.run.Forecast;
import org.tussle.gui.run.LiveRun;
import org.tussle.gui.run.PastRun;
import org.tussle.model.Model;

/**
 * What the charts are about at one moment: the run on show, or the next start with that run in grey.
 *
 * @param run null for a start that has not been played
 */
public record Scene(
        Model model,
        Forecast forecast,
        @Nullable Trajectory run,
        @Nullable PastRun past) {
    /** Call with the run held still. */
    public static Scene of(TussleGuiState guiState) {
        LiveRun live = guiState.live;
        PastRun earlier = live.past().orElse(null);
        return guiState.preview
                .subject()
                .map(start -> new Scene(
                        start.model(),
                        start.forecast(),
                        null,
                        live.hasBegun() ? new PastRun(live.model(), live.trajectory()) : earlier))
                .orElseGet(() -> new Scene(live.model(), live.forecast(), live.trajectory(), earlier));
    }
}
