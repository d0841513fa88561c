package org.tussle.engine.agents;

import org.apache.commons.rng.core.source64.SplitMix64;
import org.jspecify.annotations.Nullable;
import org.tussle.engine.RandomStream;
import org.tussle.engine.revision.GameState;
import org.tussle.engine.revision.Games;
import org.tussle.engine.revision.RevisionWatcher;
import org.tussle.model.Imitation;
import org.tussle.model.Regime;
import org.tussle.scenario.Limits;

/**
 * The fast path for imitation, when nothing that a contest depends on but the players themselves can change between
 * two demographic steps. The number of attempts is then Poisson, and each is a few integer operations with no branch.
 */
final class ImitationKernel {
    /** Up to here, 32 random bits pick every member with the same chance to within 0.03%, whatever its strategy. */
    private static final int MAX_FOR_HALF_A_DRAW = 1 << 20;
    /** Tables have rows of this length. The masks need it to be a power of two. */
    private static final int ROW = Limits.STRATEGIES;

    private static final int TABLE = ROW * ROW;
    private static final long LOW_HALF = 0xFFFFFFFFL;
    private static final int GOLDEN = 0x9E3779B9;
    private static final int LONGEST_BOUT = 4096;
    private static final byte[] ONE_CLASS = new byte[1];

    private final RandomStream random;

    private final Games games;
    private final @Nullable LifeKeeper keeper;
    private final int[] seat = new int[1];
    /** The payoffs, scaled so that their range is that of a 30-bit random number. */
    private final int[] scaled = new int[TABLE];
    /** How many attempts went from each strategy to each. */
    private final int[] outcomes = new int[TABLE];

    ImitationKernel(Games games, RandomStream random, @Nullable LifeKeeper keeper) {
        this.games = games;
        this.random = random;
        this.keeper = keeper;
    }

    static boolean suits(Regime regime) {
        return regime.counts().games().stream()
                        .allMatch(game -> game.rule() instanceof Imitation
                                && game.tables().isMatrix()
                                && game.tables().replaces())
                && regime.counts().revisions().isIndependent();
    }

    /** Makes the attempts in a patch for which the games are up to date, and returns their number. */
    long attempts(Patch patch, double fastTime) {
        long made = 0;
        for (GameState gameState : games.states) {
            long due = (long) random.poisson((gameState.attemptRate + gameState.explorationRate) * fastTime);
            if (due > 0) {
                revise(patch, gameState, due);
            }
            made += due;
        }
        return made;
    }

    private void revise(Patch patch, GameState gameState, long attempts) {
        double scale = 0x1p30 / gameState.range;
        int columns = gameState.opponents.width();
        for (int row = 0; row < gameState.players.width(); row++) {
            for (int column = 0; column < columns; column++) {
                scaled[row * ROW + column] =
                        (int) ((gameState.payoffs[row * columns + column] - gameState.lowest) * scale);
            }
        }
        Roster roster = patch.roster(gameState.players);
        double hazard = gameState.explorationRate == 0
                ? 0
                : StrictMath.log1p(gameState.explorationRate / gameState.attemptRate);
        for (long left = attempts; left > 0; ) {
            long run = hazard == 0 ? left : Math.min(left, (long) (random.exponential() / hazard));
            for (left -= run; run > 0; run -= LONGEST_BOUT) {
                bout(patch, gameState, roster, (int) Math.min(run, LONGEST_BOUT));
            }
            if (left-- > 0) {
                int explorer = random.below(roster.size);
                int before = roster.strategies[explorer];
                roster.adopt(explorer, random.below(gameState.players.width()), patch.counts);
                if (keeper != null) {
                    keeper.revised(gameState, explorer, RevisionWatcher.NOBODY, before);
                }
            }
        }
        int first = gameState.players.from();
        for (int from = 0; from < gameState.players.width(); from++) {
            for (int to = 0; to < gameState.players.width(); to++) {
                patch.counts[first + from] -= outcomes[from * ROW + to];
                patch.counts[first + to] += outcomes[from * ROW + to];
                outcomes[from * ROW + to] = 0;
            }
        }
    }

    private void bout(Patch patch, GameState gameState, Roster roster, int attempts) {
        boolean oneClass = gameState.opponents.width() == 1;
        byte[] opponents = oneClass ? ONE_CLASS : patch.roster(gameState.opponents).strategies;
        int opponentCount = oneClass ? 1 : patch.roster(gameState.opponents).size;
        if (keeper == null && Math.max(roster.size, opponentCount) <= MAX_FOR_HALF_A_DRAW) {
            unwatched(roster.strategies, roster.size, opponents, opponentCount, attempts);
            return;
        }
        SplitMix64 source = new SplitMix64(random.bits());
        for (int i = 0; i < attempts; i++) {
            long first = source.next();
            long second = source.next();
            int player = pick(first >>> 32, roster.size);
            int peer = pick(second >>> 32, roster.size);
            int own = roster.strategies[player];
            int model = roster.strategies[peer];
            int ownMet = pick(first & LOW_HALF, opponentCount);
            int peerMet = pick(second & LOW_HALF, opponentCount);
            int ownOpponent = opponents[ownMet];
            int peerOpponent = opponents[peerMet];
            int next =
                    revised(own, model, second, scaled[model * ROW + peerOpponent] - scaled[own * ROW + ownOpponent]);
            roster.strategies[player] = (byte) next;
            outcomes[own * ROW + next]++;
            if (keeper != null) {
                int columns = gameState.opponents.width();
                seat[0] = oneClass ? RevisionWatcher.NOBODY : ownMet;
                keeper.played(gameState, player, seat, gameState.payoffs[own * columns + ownOpponent]);
                seat[0] = oneClass ? RevisionWatcher.NOBODY : peerMet;
                keeper.played(gameState, peer, seat, gameState.payoffs[model * columns + peerOpponent]);
                keeper.revised(gameState, player, peer, own);
            }
        }
    }

    /** The loop above, draw for draw. The masks change nothing, but with the test they let the compiler drop bounds checks. */
    private void unwatched(byte[] players, long playerCount, byte[] opponents, long opponentCount, int attempts) {
        // A generator with one word of state stays in a register.
        SplitMix64 source = new SplitMix64(random.bits());
        int[] payoffs = scaled;
        int[] tally = outcomes;
        if (payoffs.length != TABLE || tally.length != TABLE) {
            throw new IllegalStateException();
        }
        for (int i = 0; i < attempts; i++) {
            long first = source.next();
            long second = source.next();
            int player = (int) (((first >>> 32) * playerCount) >>> 32);
            int own = players[player];
            int ownEntry = own * ROW + opponents[(int) (((first & LOW_HALF) * opponentCount) >>> 32)];
            int model = players[(int) (((second >>> 32) * playerCount) >>> 32)];
            int peerEntry = model * ROW + opponents[(int) (((second & LOW_HALF) * opponentCount) >>> 32)];
            int next = revised(
                    own,
                    model,
                    second,
                    payoffs[peerEntry & (payoffs.length - 1)] - payoffs[ownEntry & (payoffs.length - 1)]);
            players[player] = (byte) next;
            tally[(own * ROW + next) & (tally.length - 1)]++;
        }
    }

    /**
     * The model's strategy with a chance of its lead over the range, and otherwise the player's own. A pick reads a
     * draw's high bits, and the golden ratio spreads the thousands of values behind each pick evenly, so the same draw
     * serves again.
     */
    private static int revised(int own, int model, long draw, int lead) {
        int chance = ((int) draw * GOLDEN) >>> 2;
        return own ^ ((own ^ model) & ((chance - lead) >> 31));
    }

    private int pick(long halfDraw, int among) {
        return among <= MAX_FOR_HALF_A_DRAW ? (int) ((halfDraw * among) >>> 32) : random.below(among);
    }
}
