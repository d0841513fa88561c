package org.tussle.engine.agents;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.tussle.reaction.Group;

/** One well-mixed place. A population without strategies has no roster unless it is watched: its count is all there is to know. */
final class Patch {
    final int index;
    final double[] counts;
    final @Nullable Roster[] rosters;

    Patch(int index, double[] counts, int populations) {
        this.index = index;
        this.counts = counts;
        rosters = new Roster[populations];
    }

    Roster roster(Group group) {
        return requireNonNull(rosters[group.population()]);
    }
}
