package org.tussle.model;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.tussle.expression.Term;

/** Pairwise proportional imitation, whose mean field is the replicator equation. */
public final class Imitation implements ContinuousRule {
    @Override
    public String name() {
        return "imitation";
    }

    @Override
    public Map<String, OptionalDouble> options() {
        return Map.of(RATE, OptionalDouble.of(1), EXPLORATION, OptionalDouble.of(0));
    }

    @Override
    public Switching switching(Game game) {
        return (from, to) -> game.shares().get(to).times(game.lead(to, from));
    }

    @Override
    public List<Term> flow(Game game) {
        Term mean = game.meanPayoff();
        return IntStream.range(0, game.strategies())
                .mapToObj(i -> game.shares().get(i).times(game.payoffs().get(i).minus(mean)))
                .toList();
    }

    @Override
    public double attempts(double payoffRange) {
        return payoffRange;
    }

    /** The payoffs come from two separate contests. The two sides of one contest would give the game A - A'. */
    @Override
    public int revise(Player player) {
        int peer = player.pickPeer();
        double lead = player.watchPeer() - player.play();
        return player.uniform() * player.payoffRange() < lead ? peer : player.strategy();
    }
}
