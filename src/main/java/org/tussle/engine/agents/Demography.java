package org.tussle.engine.agents;

import org.tussle.engine.DirectMethod;
import org.tussle.engine.ReactionTable;
import org.tussle.model.Model;

/** The slow events of one step, or the fast ones of half a step, in continuous time and without space, one by one at their exact moments. */
final class Demography implements Phase, DirectMethod.Listener {
    /** When a life history says that an event happened. The half steps around the slow events keep their order so. */
    enum Dating {
        EXACT,
        START_OF_STEP,
        END_OF_STEP
    }

    private final Dating dating;
    private final double limit;
    private final ReactionTable table;
    private final Consequences consequences;
    private final DirectMethod direct;
    private final Patch patch;
    private double date;

    Demography(World world, Model model, ReactionTable table, Dating dating) {
        this.dating = dating;
        limit = (double) model.limit();
        this.table = table;
        consequences = new Consequences(world);
        patch = world.patches[0];
        direct = new DirectMethod(table, world.events, world.recorder, consequences::touchesRosters, this);
    }

    @Override
    public boolean act(double from, double span) {
        date = dating == Dating.END_OF_STEP ? from + span : from;
        return direct.advance(patch.counts, span, from + span, limit);
    }

    @Override
    public void fired(int reaction, double time) {
        consequences.carryOut(table.reaction(reaction), patch, dating == Dating.EXACT ? time : date);
    }
}
