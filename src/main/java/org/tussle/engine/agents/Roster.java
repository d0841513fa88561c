package org.tussle.engine.agents;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tussle.engine.RandomStream;
import org.tussle.engine.revision.Lineup;
import org.tussle.reaction.Group;

/** The members of one population in one patch, with their life histories if anyone watches. */
final class Roster extends Lineup {
    /** Picks members. Without strategies that matters only to a listener, so it must not use the run's own stream. */
    final RandomStream random;

    private @Nullable Life @Nullable [] lives;

    Roster(Group population, int capacity, RandomStream random, boolean watched) {
        super(population, capacity);
        this.random = random;
        lives = watched ? new Life[strategies.length] : null;
    }

    Life life(int member) {
        return requireNonNull(requireNonNull(lives)[member]);
    }

    void add(int klass, @Nullable Life life) {
        add(klass);
        if (lives != null) {
            lives = lives.length < size ? Arrays.copyOf(lives, strategies.length) : lives;
            lives[size - 1] = life;
        }
    }

    /** The last member takes the empty place. */
    @Nullable
    Life remove(int member) {
        drop(member);
        if (lives == null) {
            return null;
        }
        Life removed = lives[member];
        lives[member] = lives[size];
        lives[size] = null;
        return removed;
    }

    /** Removes a random member of a group. */
    @Nullable
    Life take(Group group) {
        return remove(pick(group, size, random));
    }
}
