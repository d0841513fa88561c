package org.tussle.engine.agents;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import org.tussle.engine.DirectMethod;
import org.tussle.engine.PatchLoop;
import org.tussle.engine.ReactionTable;
import org.tussle.model.Model;
import org.tussle.reaction.Group;
import org.tussle.reaction.Reaction;

/** The events of a step over all patches, and the hops too if its table has them, one by one at their exact moments. */
final class SpatialDemography implements Phase, PatchLoop.Listener {
    private final World world;
    private final ReactionTable table;
    private final Demography.Dating dating;
    private final double limit;
    private final boolean alone;
    private final int[] touchesRosters;
    private final PatchLoop loop;

    /** The patches that were not empty when the loop last knew them. At first it knows none. */
    private BitSet known = new BitSet();

    private double date;

    /** With {@code alone}, no other phase changes any count. */
    SpatialDemography(World world, Model model, ReactionTable table, Demography.Dating dating, boolean alone) {
        this.world = world;
        this.table = table;
        this.dating = dating;
        limit = (double) model.limit();
        this.alone = alone;
        touchesRosters = table.marks(world.consequences::touchesRosters);
        loop = new PatchLoop(table, world.counts(), model.places(), world.events, world.recorder, this);
        known.set(0, world.patches.length);
    }

    @Override
    public boolean act(double from, double span) {
        date = dating == Demography.Dating.END_OF_STEP ? from + span : from;
        if (!alone) {
            known.or(world.busy);
        }
        loop.reread(
                known.stream(),
                alone && known.isEmpty() ? loop.individuals() : DirectMethod.total(world.totals()),
                from);
        loop.advance(from, from + span, limit, Long.MAX_VALUE);
        known = alone ? new BitSet() : (BitSet) world.busy.clone();
        return loop.individuals() <= limit;
    }

    @Override
    public void fired(int reaction, int patch, int arrival, double time) {
        world.wake(arrival < 0 ? patch : arrival);
        if (touchesRosters[reaction] == 0) {
            return;
        }
        Reaction fired = table.reaction(reaction);
        if (arrival < 0) {
            world.consequences.carryOut(fired, world.patches[patch], dating == Demography.Dating.EXACT ? time : date);
        } else {
            Group klass = requireNonNull(fired.actor());
            Life traveller = world.patches[patch].roster(klass).take(klass);
            world.consequences.enrol(klass.from(), traveller, world.patches[arrival]);
        }
    }
}
