package org.tussle.engine.agents;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tussle.engine.GenerationSampler;
import org.tussle.engine.RandomStream;
import org.tussle.model.Game;
import org.tussle.model.Regime;
import org.tussle.reaction.Group;
import org.tussle.scenario.Limits;

/** A generation's rounds, in each of which every player draws its strategy anew, and then the fast events happen. */
final class Rounds implements Phase {
    private final World world;
    private final int rounds;
    private final List<Game> games;

    private final GenerationSampler generation;
    private final @Nullable Phase moves;
    private final long[] thresholds = new long[Limits.STRATEGIES];
    private final int[] tally = new int[Limits.STRATEGIES];

    Rounds(World world, Regime regime) {
        this.world = world;
        rounds = regime.model().settings().rounds();

        games = regime.counts().games();
        generation = GenerationSampler.ofRound(regime);
        moves = generation.table().size() == 0
                ? null
                : new AgentGeneration(world, generation, Double.POSITIVE_INFINITY);
    }

    @Override
    public boolean act(double from, double span) {
        for (int round = 0; round < rounds; round++) {
            for (Patch patch : world.patches) {
                double[] weights = generation.roundWeights(patch.counts, from);
                for (Game game : games) {
                    redraw(patch, game, weights);
                }
            }
            if (moves != null) {
                moves.act(from, 0);
            }
        }
        return true;
    }

    private void redraw(Patch patch, Game game, double[] weights) {
        Group players = game.players();
        double total = players.sum(weights);
        if (total == 0) {
            return;
        }
        int last = players.width() - 1;
        double sum = 0;
        for (int s = 0; s < last; s++) {
            sum += weights[players.from() + s];
            thresholds[s] = (long) (sum / total * 0x1p62) - 1;
        }
        Roster roster = patch.roster(players);
        RandomStream random = world.individuals;
        Arrays.fill(tally, 0, last + 1, 0);
        for (int member = 0; member < roster.size; member++) {
            long point = random.bits() >>> 2;
            int strategy = 0;
            for (int s = 0; s < last; s++) {
                strategy += (int) ((thresholds[s] - point) >>> 63);
            }
            roster.strategies[member] = (byte) strategy;
            tally[strategy]++;
            if (world.listener != null) {
                Life player = roster.life(member);
                int before = player.klass;
                player.adopt(players.from() + strategy);
                world.listener.revised(player, null, before, patch.index);
            }
        }
        for (int s = 0; s <= last; s++) {
            patch.counts[players.from() + s] = tally[s];
        }
        world.recorder.work(roster.size, 0);
    }
}
