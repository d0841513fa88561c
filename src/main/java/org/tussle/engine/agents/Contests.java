package org.tussle.engine.agents;

import java.util.Arrays;
import org.tussle.engine.Dice;
import org.tussle.engine.Recorder;
import org.tussle.model.Imitation;
import org.tussle.model.Regime;
import org.tussle.scenario.Limits;

/**
 * The fast path for imitation, when nothing that a contest depends on but the players themselves can change between
 * two demographic steps. The number of attempts is then Poisson, and each is a few integer operations with no branch.
 */
final class Contests implements Phase {
    /** Two picks from one draw leave at least 23 bits over while there are no more pairs than this. */
    private static final long MOST_PAIRS_WITH_BITS_TO_SPARE = 1L << 40;

    private static final int LONGEST_BOUT = 4096;
    private static final byte[] ONE_CLASS = new byte[1];

    private final World world;
    private final Dice dice;
    private final Recorder recorder;
    private final double epsilon;
    private final Arena.All games;
    /** The payoffs, scaled so that their range is that of a 62-bit random number. */
    private final long[] scaled;

    private final int[] gained = new int[Limits.STRATEGIES];

    Contests(World world, Regime regime, double epsilon, Recorder recorder) {
        this.world = world;
        this.recorder = recorder;
        this.epsilon = epsilon;
        dice = world.individuals;
        games = new Arena.All(regime);
        scaled = new long
                [Arrays.stream(games.arenas)
                        .mapToInt(arena -> arena.payoffs.length)
                        .max()
                        .orElse(0)];
    }

    static boolean suits(Regime regime) {
        return regime.counts().games().stream().allMatch(game -> game.rule() instanceof Imitation)
                && regime.counts().gamesAreIndependent();
    }

    @Override
    public boolean act(double from, double span) {
        for (Patch patch : world.patches) {
            games.update(patch.counts, from);
            for (Arena arena : games.arenas) {
                revise(patch, arena, span / epsilon);
            }
        }
        return true;
    }

    private void revise(Patch patch, Arena arena, double fastTime) {
        long left = (long) dice.poisson((arena.attemptRate + arena.explorationRate) * fastTime);
        if (left == 0) {
            return;
        }
        recorder.work(left, 0);
        double scale = 0x1p62 / arena.range;
        for (int i = 0; i < arena.payoffs.length; i++) {
            scaled[i] = (long) ((arena.payoffs[i] - arena.lowest) * scale);
        }
        Roster roster = patch.roster(arena.players);
        double hazard = arena.explorationRate == 0 ? 0 : StrictMath.log1p(arena.explorationRate / arena.attemptRate);
        while (left > 0) {
            long run = hazard == 0 ? left : Math.min(left, (long) (dice.exponential() / hazard));
            for (left -= run; run > 0; run -= LONGEST_BOUT) {
                bout(patch, arena, roster, (int) Math.min(run, LONGEST_BOUT));
            }
            if (left-- > 0) {
                roster.adopt(dice.below(roster.size), dice.below(arena.players.width()), patch.counts);
            }
        }
        for (int s = 0; s < arena.players.width(); s++) {
            patch.counts[arena.players.from() + s] += gained[s];
            gained[s] = 0;
        }
    }

    /** Multiplying a random number by a bound gives an index in the high word, and fresh random bits in the low. */
    private void bout(Patch patch, Arena arena, Roster roster, int attempts) {
        int columns = arena.opponents.width();
        byte[] players = roster.strategies;
        byte[] opponents = columns > 1 ? patch.roster(arena.opponents).strategies : ONE_CLASS;
        long playerBound = 2L * roster.size;
        long opponentBound = columns > 1 ? 2L * patch.roster(arena.opponents).size : 2;
        boolean bitsToSpare = (playerBound / 2) * (opponentBound / 2) <= MOST_PAIRS_WITH_BITS_TO_SPARE;
        Witness witness = world.witness;
        for (int i = 0; i < attempts; i++) {
            long first = dice.bits() >>> 1;
            int player = (int) Math.multiplyHigh(first, playerBound);
            first = (first * playerBound) >>> 1;
            int own = players[player];
            int ownEntry = own * columns + opponents[(int) Math.multiplyHigh(first, opponentBound)];

            long second = dice.bits() >>> 1;
            int peer = (int) Math.multiplyHigh(second, playerBound);
            second = (second * playerBound) >>> 1;
            int model = players[peer];
            int peerEntry = model * columns + opponents[(int) Math.multiplyHigh(second, opponentBound)];

            long chance = (bitsToSpare ? second * opponentBound : dice.bits()) >>> 2;
            int copies = (int) ((chance + scaled[ownEntry] - scaled[peerEntry]) >> 63);
            int next = own ^ ((own ^ model) & copies);
            players[player] = (byte) next;
            gained[own]--;
            gained[next]++;
            if (witness != null) {
                roster.life(player).played(arena.payoffs[ownEntry]);
                roster.life(peer).played(arena.payoffs[peerEntry]);
                roster.life(player).adopt(roster.firstClass + next);
                witness.compared(roster.life(player), roster.life(peer), patch.index);
            }
        }
    }
}
