package org.tussle.model;

import org.tussle.expression.Op;
import org.tussle.expression.Term;

/** Comparing expected payoffs with one peer. */
final class Fermi implements ContinuousRule {
    @Override
    public String name() {
        return "fermi";
    }

    @Override
    public Switching switching(Game game) {
        return (from, to) -> {
            Term shortfall = game.payoffs().get(from).minus(game.payoffs().get(to));
            return game.shares()
                    .get(to)
                    .over(Term.one()
                            .plus(Term.apply(Op.EXP, game.option(SHARPNESS).times(shortfall))));
        };
    }

    @Override
    public int revise(Player player) {
        int own = player.strategy();
        int peer = player.pickPeer();
        if (peer == own) {
            return own;
        }
        double shortfall = player.expectedPayoff(own) - player.expectedPayoff(peer);
        return player.uniform() * (1 + StrictMath.exp(player.sharpness() * shortfall)) < 1 ? peer : own;
    }
}
