package org.tussle.engine.agents;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.tussle.model.Group;
import org.tussle.model.Jump;

/** Carries out on the rosters what jumps have already done to the counts. */
final class Consequences {
    private final World world;
    private final Group[] classes;

    Consequences(World world) {
        this.world = world;
        classes = world.layout.classes().toArray(Group[]::new);
    }

    boolean touchesRosters(Jump jump) {
        return (jump.fate() != Jump.STAYS
                        && world.hasRoster(requireNonNull(jump.actor()).from()))
                || (jump.fate() >= 0 && world.hasRoster(jump.fate()))
                || (jump.victim() != Jump.NOBODY && world.hasRoster(jump.victim()))
                || jump.litters().stream().anyMatch(litter -> world.hasRoster(litter.klass()))
                || world.witness != null;
    }

    /** The victim goes first, so that the actor is always someone else. */
    void carryOut(Jump jump, Patch patch, double time) {
        if (jump.victim() != Jump.NOBODY) {
            Group victims = classes[jump.victim()];
            Roster roster = patch.rosters[victims.population()];
            if (roster != null) {
                bury(roster.remove(roster.pick(victims, roster.size, roster.dice)), jump, true, patch, time);
            }
        }
        Group actors = jump.actor();
        Roster roster = actors == null ? null : patch.rosters[actors.population()];
        Life actor = null;
        if (actors != null && roster != null) {
            if (jump.fate() != Jump.STAYS) {
                actor = roster.remove(roster.pick(actors, roster.size, roster.dice));
            } else if (roster.isWatched()) {
                actor = roster.life(roster.pick(actors, roster.size, world.aside));
            }
        }
        befall(jump, actor, patch, time);
    }

    /** Gives an actor its offspring and its fate. One whose fate is not to stay has already left its roster. */
    void befall(Jump jump, @Nullable Life actor, Patch patch, double time) {
        for (int i = 0; i < jump.litters().size(); i++) {
            Jump.Litter litter = jump.litters().get(i);
            for (int child = 0; child < litter.count(); child++) {
                enrol(litter.klass(), bear(litter.klass(), actor, patch, time), patch);
            }
        }
        if (jump.fate() == Jump.DIES) {
            bury(actor, jump, false, patch, time);
        } else if (jump.fate() != Jump.STAYS) {
            if (actor != null) {
                actor.klass = jump.fate();
            }
            enrol(jump.fate(), actor, patch);
        }
    }

    private void enrol(int klass, @Nullable Life life, Patch patch) {
        Roster roster = patch.rosters[classes[klass].population()];
        if (roster != null) {
            roster.add(klass, life);
        }
    }

    private @Nullable Life bear(int klass, @Nullable Life parent, Patch patch, double time) {
        if (world.witness == null) {
            return null;
        }
        Life child = new Life(world.nextId++, parent == null ? Life.NO_PARENT : parent.id, klass, time);
        if (parent != null) {
            parent.offspring++;
        }
        world.witness.born(child, patch.index);
        return child;
    }

    private void bury(@Nullable Life dead, Jump jump, boolean killed, Patch patch, double time) {
        if (dead != null && world.witness != null) {
            dead.died = time;
            dead.cause = jump.label();
            world.witness.died(dead, killed, patch.index);
        }
    }
}
