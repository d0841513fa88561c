package org.tussle.engine.agents;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tussle.engine.DirectMethod;
import org.tussle.engine.RandomStream;
import org.tussle.engine.Recorder;
import org.tussle.model.Layout;
import org.tussle.model.Model;
import org.tussle.reaction.Group;

/** All of one replicate's individuals, and the random streams that decide their fates. */
final class World {
    final Layout layout;
    final Patch[] patches;
    /** Decides which events happen. */
    final RandomStream events;
    /** Decides contests and hops, and to whom an event happens when that affects the run. */
    final RandomStream individuals;
    /** Decides what only a listener can tell, so that watching changes nothing. */
    final RandomStream aside;

    final @Nullable AgentListener listener;

    /** Holds every patch that is not empty, so that phases can pass the others by. */
    final BitSet busy = new BitSet();

    final Recorder recorder;
    final Consequences consequences;
    long nextId;

    /** An empty world. */
    World(Model model, long seed, int replicate, @Nullable AgentListener listener) {
        layout = model.layout();
        this.listener = listener;
        recorder = new Recorder(model);
        events = new RandomStream(seed, replicate, 0);
        individuals = new RandomStream(seed, replicate, 1);
        aside = new RandomStream(seed, replicate, 2);
        patches = new Patch[model.places().count()];
        consequences = new Consequences(this);
        wakeAll();
        double[] start = model.initialCounts();
        for (int p = 0; p < patches.length; p++) {
            patches[p] =
                    new Patch(p, new double[start.length], layout.populations().size());
            for (Group population : layout.populations()) {
                if (hasRoster(population.from())) {
                    RandomStream picks = hasStrategies(population.from()) ? individuals : aside;
                    patches[p].rosters[population.population()] =
                            new Roster(population, (int) (population.sum(start) * 1.02), picks, listener != null);
                }
            }
        }
    }

    boolean hasRoster(int klass) {
        return listener != null || hasStrategies(klass);
    }

    List<RandomStream> streams() {
        return List.of(events, individuals, aside);
    }

    void populate(double[] start) {
        for (Patch patch : patches) {
            System.arraycopy(start, 0, patch.counts, 0, start.length);
            for (Group population : layout.populationsByName()) {
                Roster roster = patch.rosters[population.population()];
                for (int c = population.from(); roster != null && c < population.to(); c++) {
                    for (long i = (long) start[c]; i > 0; i--) {
                        roster.add(c, listener == null ? null : new Life(nextId++, Life.NO_PARENT, c, 0));
                    }
                }
            }
        }
    }

    void wake(int patch) {
        if (!busy.get(patch)) {
            busy.set(patch);
        }
    }

    void wakeAll() {
        busy.set(0, patches.length);
    }

    /** The counts of each patch that is not empty. The others go to sleep, unless there is only the one. */
    List<double[]> occupied() {
        List<double[]> occupied = new ArrayList<>();
        for (int p = busy.nextSetBit(0); p >= 0; p = busy.nextSetBit(p + 1)) {
            if (patches.length > 1 && DirectMethod.total(patches[p].counts) == 0) {
                busy.clear(p);
            } else {
                occupied.add(patches[p].counts);
            }
        }
        return occupied;
    }

    double[] totals() {
        double[] totals = new double[layout.classCount()];
        for (int p = busy.nextSetBit(0); p >= 0; p = busy.nextSetBit(p + 1)) {
            for (int c = 0; c < totals.length; c++) {
                totals[c] += patches[p].counts[c];
            }
        }
        return totals;
    }

    private boolean hasStrategies(int klass) {
        return !layout.isPopulation(layout.classes().get(klass));
    }

    /** The counts of each patch, as they stand. */
    double[][] counts() {
        return Arrays.stream(patches).map(patch -> patch.counts).toArray(double[][]::new);
    }
}
