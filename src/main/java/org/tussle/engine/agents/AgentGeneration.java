package org.tussle.engine.agents;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tussle.engine.DirectMethod;
import org.tussle.engine.GenerationSampler;
import org.tussle.engine.ReactionTable;
import org.tussle.reaction.Group;
import org.tussle.reaction.Reaction;

/** The events of one generation, or the fast ones of a round, all at once: everyone breeds, and then each meets at most one fate. */
final class AgentGeneration implements Phase {
    private final World world;
    private final double limit;

    private final GenerationSampler generation;
    private final ReactionTable table;
    private final int[][] fatesOfClass;
    private final int[] present;
    private final int[] dealt;
    private final List<List<Life>> fated;
    private final double[] undecided;

    AgentGeneration(World world, GenerationSampler generation, double limit) {
        this.world = world;
        this.limit = limit;

        this.generation = generation;
        table = generation.table();
        fatesOfClass = world.layout.classes().stream()
                .map(klass -> IntStream.range(0, table.size())
                        .filter(j -> table.reaction(j).kind() == Reaction.Kind.FATE
                                && klass.equals(table.reaction(j).actor()))
                        .toArray())
                .toArray(int[][]::new);
        present = new int[world.layout.populations().size()];
        dealt = new int[table.size()];
        fated = Stream.<List<Life>>generate(ArrayList::new).limit(table.size()).toList();
        undecided = new double[fatesOfClass.length];
    }

    @Override
    public boolean act(double from, double span) {
        double total = 0;
        List<Group> populations = world.layout.populationsByName();
        for (Patch patch : world.patches) {
            System.arraycopy(patch.counts, 0, undecided, 0, undecided.length);
            Arrays.setAll(present, p -> (int) world.layout.populations().get(p).sum(undecided));
            double[] firings = generation.fire(patch.counts, from, world.events, world.recorder);
            total += DirectMethod.total(patch.counts);
            if (total > limit) {
                return false;
            }
            breed(patch, firings, from + span);
            for (Group population : populations) {
                dealFates(patch, population, firings);
            }
            // Arrivals come last and in order of jumps, so that a roster's order cannot depend on who is watched.
            for (int j = 0; j < firings.length; j++) {
                meetFate(patch, j, firings[j], from + span);
            }
        }
        return true;
    }

    private void breed(Patch patch, double[] firings, double time) {
        for (int j = 0; j < firings.length; j++) {
            Reaction reaction = table.reaction(j);
            Group parents = reaction.actor();
            if (reaction.kind() == Reaction.Kind.EVENT && world.consequences.touchesRosters(reaction)) {
                Roster roster = parents == null || world.listener == null ? null : patch.roster(parents);
                for (double i = firings[j]; i > 0; i--) {
                    Life parent = parents == null || roster == null
                            ? null
                            : roster.life(roster.pick(parents, present[parents.population()], world.aside));
                    world.consequences.befall(reaction, parent, patch, time);
                }
            }
        }
    }

    /** Deals the drawn fates out among those who were there before, as from an urn. */
    private void dealFates(Patch patch, Group population, double[] firings) {
        Roster roster = patch.rosters[population.population()];
        for (int member = present[population.population()] - 1; roster != null && member >= 0; member--) {
            int klass = roster.klass(member);
            double ticket = roster.random.below((int) undecided[klass]--);
            for (int fate : fatesOfClass[klass]) {
                ticket -= firings[fate] - dealt[fate];
                if (ticket < 0) {
                    dealt[fate]++;
                    Life life = roster.remove(member);
                    if (life != null) {
                        fated.get(fate).add(life);
                    }
                    break;
                }
            }
        }
    }

    private void meetFate(Patch patch, int index, double firings, double time) {
        Reaction reaction = table.reaction(index);
        List<Life> lives = fated.get(index);
        if (reaction.kind() == Reaction.Kind.FATE && world.consequences.touchesRosters(reaction)) {
            for (int i = 0; i < firings; i++) {
                world.consequences.befall(reaction, lives.isEmpty() ? null : lives.get(i), patch, time);
            }
        }
        lives.clear();
        dealt[index] = 0;
    }
}
