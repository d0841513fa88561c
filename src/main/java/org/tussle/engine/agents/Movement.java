package org.tussle.engine.agents;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tussle.engine.RandomStream;
import org.tussle.engine.RandomWalk;
import org.tussle.model.Kinetics;
import org.tussle.model.Regime;
import org.tussle.reaction.Group;

/** Hops between neighbouring patches. Everyone leaves before anyone arrives, so no direction is favoured. */
final class Movement implements Phase {

    private final World world;
    private final RandomStream random;
    private final RandomWalk walk;
    private final Kinetics kinetics;
    private final HopRates rates;
    private final List<Group> populations;
    private final List<@Nullable Life> travellers = new ArrayList<>();
    /** Each traveller's destination and class. */
    private int[] bound = new int[64];

    Movement(World world, Regime regime) {
        this.world = world;
        walk = new RandomWalk(regime.model().places());
        random = world.individuals;
        kinetics = regime.counts();
        rates = new HopRates(regime);
        populations = world.layout.populationsByName();
    }

    @Override
    public boolean act(double from, double span) {
        for (int index = world.busy.nextSetBit(0); index >= 0; index = world.busy.nextSetBit(index + 1)) {
            Patch patch = world.patches[index];
            double[] hops = rates.over(patch.counts, from, span);
            for (int p = 0; p < populations.size(); p++) {
                double mean = hops[populations.get(p).population()];
                if (!(mean < RandomWalk.MAX_HOPS)) {
                    throw kinetics.validator().explain(patch.counts, from);
                }
                if (mean > 0) {
                    depart(patch, populations.get(p), mean);
                }
            }
        }
        for (int i = 0; i < travellers.size(); i++) {
            Patch patch = world.patches[bound[2 * i]];
            int klass = bound[2 * i + 1];
            patch.counts[klass]++;
            world.wake(patch.index);
            world.consequences.enrol(klass, travellers.get(i), patch);
        }
        travellers.clear();
        return true;
    }

    private void depart(Patch patch, Group population, double mean) {
        Roster roster = patch.rosters[population.population()];
        for (double leaving = random.successes(population.sum(patch.counts), mean); leaving > 0; leaving--) {
            int klass = population.from();
            Life life = null;
            if (roster != null) {
                int member = roster.random.below(roster.size);
                klass = roster.klass(member);
                life = roster.remove(member);
            }
            patch.counts[klass]--;
            int at = 2 * travellers.size();
            bound = at < bound.length ? bound : Arrays.copyOf(bound, 2 * at);
            bound[at] = walk.afterLeaving(patch.index, mean, random);
            bound[at + 1] = klass;
            travellers.add(life);
        }
    }
}
