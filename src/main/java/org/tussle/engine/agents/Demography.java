package org.tussle.engine.agents;

import org.tussle.engine.DirectMethod;
import org.tussle.engine.ReactionTable;
import org.tussle.model.Model;
import org.tussle.reaction.Reaction;

/** The slow events of one step, or the fast ones of half a step, in continuous time and without space, one by one at their exact moments. */
final class Demography implements Phase, DirectMethod.Listener {
    /** When a life history says that an event happened. The half steps around the slow events keep their order so. */
    enum Dating {
        EXACT,
        START_OF_STEP,
        END_OF_STEP
    }

    private final World world;
    private final Dating dating;
    private final double limit;
    private final ReactionTable table;
    private final DirectMethod direct;
    private double date;

    Demography(World world, Model model, ReactionTable table, Dating dating) {
        this.world = world;
        this.dating = dating;
        limit = (double) model.limit();
        this.table = table;
        direct = new DirectMethod(table, world.events, world.recorder, this);
    }

    @Override
    public boolean act(double from, double span) {
        date = dating == Dating.END_OF_STEP ? from + span : from;
        return direct.advance(world.patches[0].counts, span, from + span, limit);
    }

    @Override
    public boolean wants(Reaction reaction) {
        return world.consequences.touchesRosters(reaction);
    }

    @Override
    public void fired(int reaction, double time) {
        world.consequences.carryOut(table.reaction(reaction), world.patches[0], dating == Dating.EXACT ? time : date);
    }
}
