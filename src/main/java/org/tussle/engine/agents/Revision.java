package org.tussle.engine.agents;

import org.jspecify.annotations.Nullable;
import org.tussle.engine.DirectMethod;
import org.tussle.engine.Envelope;
import org.tussle.engine.RandomStream;
import org.tussle.engine.revision.Games;
import org.tussle.engine.revision.Reviser;
import org.tussle.model.Regime;

/** Revision under any rule, patch by patch. The {@link Reviser} is also the reference for {@link ImitationKernel}. */
final class Revision implements Phase {
    private final World world;
    private final RandomStream random;

    private final double epsilon;
    private final Reviser reviser;
    private final @Nullable ImitationKernel kernel;
    private final @Nullable Envelope envelope;
    private final @Nullable LifeKeeper keeper;

    Revision(World world, Regime regime) {
        this.world = world;

        epsilon = regime.model().settings().epsilon();
        random = world.individuals;
        keeper = world.listener == null ? null : new LifeKeeper(world, world.listener);
        Games games = new Games(regime);
        reviser = new Reviser(games, random, keeper);
        kernel = ImitationKernel.suits(regime) ? new ImitationKernel(games, random, keeper) : null;
        envelope = games.envelope();
    }

    @Override
    public boolean act(double from, double span) {
        for (int p = world.busy.nextSetBit(0); p >= 0; p = world.busy.nextSetBit(p + 1)) {
            Patch patch = world.patches[p];
            if (DirectMethod.total(patch.counts) > 0) {
                if (keeper != null) {
                    keeper.enter(patch);
                }
                reviser.enter(patch.counts, patch.rosters, from);
                world.recorder.work(attempts(patch, from, span), 0);
            }
        }
        return true;
    }

    /** Returns their number. At a steady rate that is Poisson, and no attempt needs a time. */
    private long attempts(Patch patch, double from, double span) {
        double fastTime = span / epsilon;
        if (kernel != null) {
            return kernel.attempts(patch, fastTime);
        }
        if (envelope != null) {
            return thinned(envelope, patch, from, from + span);
        }
        if (reviser.isSteady()) {
            long attempts = (long) random.poisson(reviser.rate() * fastTime);
            reviser.attempt(attempts);
            return attempts;
        }
        long attempts = 0;
        for (double left = fastTime - random.exponential() / reviser.rate();
                left > 0;
                left -= random.exponential() / reviser.rate()) {
            attempts++;
            reviser.attemptAt(random.uniform() * reviser.rate());
        }
        return attempts;
    }

    /** The same for games that change with time. */
    private long thinned(Envelope bounds, Patch patch, double from, double to) {
        long attempts = 0;
        bounds.reset();
        for (double time = bounds.next(patch.counts, from, to, random);
                time < to;
                time = bounds.next(patch.counts, time, to, random)) {
            double point = random.uniform() * bounds.bound() * epsilon;
            reviser.reread(time);
            attempts += point < reviser.rate() ? 1 : 0;
            reviser.attemptAt(point);
        }
        return attempts;
    }
}
