package org.tussle.engine.agents;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.tussle.reaction.Group;
import org.tussle.reaction.Reaction;

/** Carries out on the rosters what jumps have already done to the counts. */
final class Consequences {
    private final World world;
    private final Group[] classes;

    Consequences(World world) {
        this.world = world;
        classes = world.layout.classes().toArray(Group[]::new);
    }

    boolean touchesRosters(Reaction reaction) {
        return (reaction.fate() != Reaction.STAYS
                        && world.hasRoster(requireNonNull(reaction.actor()).from()))
                || (reaction.fate() >= 0 && world.hasRoster(reaction.fate()))
                || (reaction.victim() != Reaction.NOBODY && world.hasRoster(reaction.victim()))
                || (reaction.converted() >= 0 && world.hasRoster(reaction.converted()))
                || reaction.litters().stream().anyMatch(litter -> world.hasRoster(litter.klass()))
                || world.listener != null;
    }

    /** The partner leaves its roster first, so that the actor is always someone else. */
    void carryOut(Reaction reaction, Patch patch, double time) {
        Life partner = null;
        if (reaction.victim() != Reaction.NOBODY) {
            Group victims = classes[reaction.victim()];
            Roster roster = patch.rosters[victims.population()];
            partner = roster == null ? null : roster.take(victims);
        }
        if (reaction.converted() == Reaction.DIES) {
            bury(partner, reaction, true, patch, time);
        }
        Group actors = reaction.actor();
        Roster roster = actors == null ? null : patch.rosters[actors.population()];
        Life actor = null;
        if (actors != null && roster != null) {
            if (reaction.fate() != Reaction.STAYS) {
                actor = roster.take(actors);
            } else if (world.listener != null) {
                actor = roster.life(roster.pick(actors, roster.size, world.aside));
            }
        }
        befall(reaction, actor, patch, time);
        if (reaction.converted() >= 0) {
            move(partner, reaction.converted(), patch);
        }
    }

    /** Gives an actor its offspring and its fate. One whose fate is not to stay has already left its roster. */
    void befall(Reaction reaction, @Nullable Life actor, Patch patch, double time) {
        for (int i = 0; i < reaction.litters().size(); i++) {
            Reaction.Litter litter = reaction.litters().get(i);
            for (int child = 0; child < litter.count(); child++) {
                enrol(litter.klass(), bear(litter.klass(), actor, patch, time), patch);
            }
        }
        if (reaction.fate() == Reaction.DIES) {
            bury(actor, reaction, false, patch, time);
        } else if (reaction.fate() != Reaction.STAYS) {
            move(actor, reaction.fate(), patch);
        }
    }

    private void move(@Nullable Life life, int klass, Patch patch) {
        if (life != null) {
            life.klass = klass;
        }
        enrol(klass, life, patch);
    }

    void enrol(int klass, @Nullable Life life, Patch patch) {
        Roster roster = patch.rosters[classes[klass].population()];
        if (roster != null) {
            roster.add(klass, life);
        }
    }

    private @Nullable Life bear(int klass, @Nullable Life parent, Patch patch, double time) {
        if (world.listener == null) {
            return null;
        }
        Life child = new Life(world.nextId++, parent == null ? Life.NO_PARENT : parent.id, klass, time);
        if (parent != null) {
            parent.offspring++;
        }
        world.listener.born(child, patch.index);
        return child;
    }

    private void bury(@Nullable Life dead, Reaction reaction, boolean killed, Patch patch, double time) {
        if (dead != null && world.listener != null) {
            dead.died = time;
            dead.cause = reaction.label();
            world.listener.died(dead, killed, patch.index);
        }
    }
}
