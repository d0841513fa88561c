package org.tussle.engine.agents;

import java.util.Arrays;
import org.tussle.engine.Dice;
import org.tussle.engine.Recorder;
import org.tussle.model.Group;
import org.tussle.model.Player;
import org.tussle.model.Regime;

/**
 * Revision under any rule: one attempt at a time, at its exact moment, with every game brought up to date after each
 * switch. It is also the reference for {@link Contests}.
 */
final class Encounters implements Phase, Player {
    private final World world;
    private final Dice dice;
    private final Recorder recorder;
    private final double epsilon;
    private final Arena.All games;
    /** Kept for each game until someone switches. */
    private final double[][] logitWeights;

    private final double[] logitTotals;

    private int game;
    private Arena arena;
    private Patch patch;
    private Roster roster;
    private int member;
    private int peer;

    Encounters(World world, Regime regime, double epsilon, Recorder recorder) {
        this.world = world;
        this.recorder = recorder;
        this.epsilon = epsilon;
        dice = world.individuals;
        games = new Arena.All(regime);
        logitWeights = Arrays.stream(games.arenas)
                .map(each -> new double[each.players.width()])
                .toArray(double[][]::new);
        logitTotals = new double[games.arenas.length];
        arena = games.arenas[0];
        patch = world.patches[0];
        roster = patch.roster(arena.players);
    }

    @Override
    public boolean act(double from, double span) {
        for (Patch each : world.patches) {
            patch = each;
            long attempts = 0;
            double total = update(from);
            for (double left = span / epsilon - dice.exponential() / total;
                    left > 0;
                    left -= dice.exponential() / total) {
                attempts++;
                if (attempt(dice.uniform() * total)) {
                    total = update(from);
                }
            }
            recorder.work(attempts, 0);
        }
        return true;
    }

    private double update(double time) {
        Arrays.fill(logitTotals, 0);
        return games.update(patch.counts, time);
    }

    /** Returns whether the player switched. */
    private boolean attempt(double point) {
        double sum = 0;
        for (game = 0; game < games.arenas.length; game++) {
            arena = games.arenas[game];
            double before = sum;
            sum += arena.attemptRate + arena.explorationRate;
            if (point < sum) {
                roster = patch.roster(arena.players);
                member = dice.below(roster.size);
                int next = point < before + arena.explorationRate ? dice.below(strategies()) : arena.rule.revise(this);
                if (next == strategy()) {
                    return false;
                }
                roster.adopt(member, next, patch.counts);
                return true;
            }
        }
        return false;
    }

    @Override
    public int strategy() {
        return roster.strategies[member];
    }

    @Override
    public int strategies() {
        return arena.players.width();
    }

    @Override
    public int pickPeer() {
        peer = dice.below(roster.size);
        if (world.witness != null) {
            world.witness.compared(roster.life(member), roster.life(peer), patch.index);
        }
        return roster.strategies[peer];
    }

    @Override
    public double play() {
        return contest(member);
    }

    @Override
    public double watchPeer() {
        return contest(peer);
    }

    private double contest(int player) {
        int columns = arena.opponents.width();
        int opponent = 0;
        if (columns > 1) {
            Roster opponents = patch.roster(arena.opponents);
            opponent = opponents.strategies[dice.below(opponents.size)];
        }
        double payoff = arena.payoffs[roster.strategies[player] * columns + opponent];
        if (roster.isWatched()) {
            roster.life(player).played(payoff);
        }
        return payoff;
    }

    @Override
    public double payoffRange() {
        return arena.range;
    }

    @Override
    public double expectedPayoff(int strategy) {
        Group opponents = arena.opponents;
        double sum = 0;
        for (int k = 0; k < opponents.width(); k++) {
            sum += arena.payoffs[strategy * opponents.width() + k] * patch.counts[opponents.from() + k];
        }
        return sum / opponents.sum(patch.counts);
    }

    @Override
    public double sharpness() {
        return arena.sharpness;
    }

    @Override
    public double uniform() {
        return dice.uniform();
    }

    @Override
    public int drawByLogit(boolean amongPeers) {
        double[] weights = logitWeights[game];
        if (logitTotals[game] == 0) {
            double top = Double.NEGATIVE_INFINITY;
            for (int s = 0; s < weights.length; s++) {
                weights[s] =
                        amongPeers && playing(s) == 0 ? Double.NEGATIVE_INFINITY : arena.sharpness * expectedPayoff(s);
                top = Math.max(top, weights[s]);
            }
            for (int s = 0; s < weights.length; s++) {
                weights[s] = (amongPeers ? playing(s) : 1) * StrictMath.exp(weights[s] - top);
                logitTotals[game] += weights[s];
            }
        }
        return dice.weighted(weights, weights.length, logitTotals[game]);
    }

    private double playing(int strategy) {
        return patch.counts[arena.players.from() + strategy];
    }
}
