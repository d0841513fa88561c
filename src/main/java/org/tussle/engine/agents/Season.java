package org.tussle.engine.agents;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tussle.engine.DirectMethod;
import org.tussle.engine.Generation;
import org.tussle.engine.JumpTable;
import org.tussle.engine.Recorder;
import org.tussle.model.Group;
import org.tussle.model.Jump;
import org.tussle.model.Regime;

/** The events of one generation, all at once: everyone breeds, and then each meets at most one fate. */
final class Season implements Phase {
    private final World world;
    private final double limit;
    private final Recorder recorder;
    private final Generation generation;
    private final JumpTable table;
    private final Consequences consequences;
    private final int[][] fatesOfClass;
    private final int[] present;
    private final int[] dealt;
    private final List<List<Life>> fated;
    private final double[] undecided;

    Season(World world, Regime regime, double limit, Recorder recorder) {
        this.world = world;
        this.limit = limit;
        this.recorder = recorder;
        generation = new Generation(regime);
        JumpTable jumps = generation.table();
        table = jumps;
        consequences = new Consequences(world);
        fatesOfClass = world.layout.classes().stream()
                .map(klass -> IntStream.range(0, jumps.size())
                        .filter(j -> jumps.jump(j).kind() == Jump.Kind.FATE
                                && klass.equals(jumps.jump(j).actor()))
                        .toArray())
                .toArray(int[][]::new);
        present = new int[world.layout.populations().size()];
        dealt = new int[jumps.size()];
        fated = Stream.<List<Life>>generate(ArrayList::new).limit(jumps.size()).toList();
        undecided = new double[fatesOfClass.length];
    }

    @Override
    public boolean act(double from, double span) {
        double total = 0;
        List<Group> populations = world.layout.populationsByName();
        for (Patch patch : world.patches) {
            System.arraycopy(patch.counts, 0, undecided, 0, undecided.length);
            Arrays.setAll(present, p -> (int) world.layout.populations().get(p).sum(undecided));
            double[] firings = generation.fire(patch.counts, from, world.events, recorder);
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
            Jump jump = table.jump(j);
            Group parents = jump.actor();
            if (jump.kind() == Jump.Kind.EVENT && consequences.touchesRosters(jump)) {
                Roster roster = parents == null || world.witness == null ? null : patch.roster(parents);
                for (double i = firings[j]; i > 0; i--) {
                    Life parent = parents == null || roster == null
                            ? null
                            : roster.life(roster.pick(parents, present[parents.population()], world.aside));
                    consequences.befall(jump, parent, patch, time);
                }
            }
        }
    }

    /** Deals the drawn fates out among those who were there before, as from an urn. */
    private void dealFates(Patch patch, Group population, double[] firings) {
        Roster roster = patch.rosters[population.population()];
        for (int member = present[population.population()] - 1; roster != null && member >= 0; member--) {
            int klass = roster.klass(member);
            double ticket = roster.dice.below((int) undecided[klass]--);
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
        Jump jump = table.jump(index);
        List<Life> lives = fated.get(index);
        if (jump.kind() == Jump.Kind.FATE && consequences.touchesRosters(jump)) {
            for (int i = 0; i < firings; i++) {
                consequences.befall(jump, lives.isEmpty() ? null : lives.get(i), patch, time);
            }
        }
        lives.clear();
        dealt[index] = 0;
    }
}
