package org.tussle.gui.individuals;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JTabbedPane;
import org.jspecify.annotations.Nullable;
import org.tussle.engine.agents.Life;
import org.tussle.gui.console.TussleConsole;
import org.tussle.gui.console.TussleGuiState;
import org.tussle.gui.run.LiveRun;
import org.tussle.space.Lattice;
import sim.util.Bag;

/** The individual or the patch that was last clicked, and its inspectors. Use it with the run held still. */
final class Selection {
    static final int NO_PATCH = -1;
    private static final int MAX_INSPECTED = 12;

    private final TussleGuiState guiState;
    private final LiveRun live;
    private int patch = NO_PATCH;
    private @Nullable Life life;
    private int starts;
    private boolean begun;

    Selection(TussleGuiState guiState) {
        this.guiState = guiState;
        live = guiState.live;
        starts = live.starts();
    }

    int patch() {
        return patch;
    }

    Optional<Life> life() {
        return Optional.ofNullable(life);
    }

    /** A second click on the same individual lets it go. */
    void choose(Life chosen) {
        set(chosen.equals(life) ? null : chosen, NO_PATCH);
    }

    void choosePatch(int chosen) {
        set(null, chosen == patch ? NO_PATCH : chosen);
    }

    /** A new start has new individuals. One that was chosen at time 0 is found again by its number. */
    void update() {
        if (starts != live.starts()) {
            starts = live.starts();
            Life before = begun ? null : life;
            if (life != null || patch != NO_PATCH) {
                JTabbedPane tabs = ((TussleConsole) guiState.controller).getTabPane();
                int tab = tabs.getSelectedIndex();
                set(before == null ? null : find(before.id()), patch);
                tabs.setSelectedIndex(tab);
            }
        }
        begun = live.hasBegun();
        // Once the one who was followed is dead, anyone's contests are shown again.
        if (live.watcher
                .followed()
                .filter(followed -> !Double.isNaN(followed.story().died()))
                .isPresent()) {
            live.watcher.release();
        }
    }

    /** Counted from 1, from the top left. */
    String patchName() {
        Lattice lattice = live.model().lattice();
        return "Patch in column " + (lattice.column(patch) + 1) + ", row " + (lattice.row(patch) + 1);
    }

    private @Nullable Life find(long id) {
        return IntStream.range(0, live.model().places().count())
                .boxed()
                .flatMap(within -> members(within, Integer.MAX_VALUE))
                .filter(each -> each.id() == id)
                .findFirst()
                .orElse(null);
    }

    private Stream<Life> members(int within, int mostOfEach) {
        return live.model().layout().populations().stream()
                .flatMap(population ->
                        live.run.members(within, population).stream().limit(mostOfEach));
    }

    private void set(@Nullable Life chosen, int chosenPatch) {
        life = chosen;
        patch = chosenPatch;
        boolean revises = chosen != null
                && live.model().regimeAt(0).counts().games().stream()
                        .anyMatch(game -> game.players().contains(chosen.klass()));
        live.watcher.follow(revises ? chosen : null);
        List<FactsInspector> inspectors = new ArrayList<>();
        if (chosen != null) {
            inspectors.add(FactsInspector.of(live, chosen));
        } else if (patch != NO_PATCH) {
            inspectors.add(FactsInspector.ofPatch(live, patch, patchName()));
            members(patch, MAX_INSPECTED / 2)
                    .limit(MAX_INSPECTED)
                    .forEach(each -> inspectors.add(FactsInspector.of(live, each)));
        }
        if (inspectors.isEmpty()) {
            ((TussleConsole) guiState.controller).removeAllInspectors(false);
        } else {
            guiState.controller.setInspectors(
                    new Bag(inspectors),
                    new Bag(inspectors.stream().map(FactsInspector::getTitle).toList()));
        }
    }
}
