package org.tussle.engine.agents;

import java.util.stream.IntStream;
import org.tussle.engine.revision.GameState;
import org.tussle.engine.revision.RevisionWatcher;

/** Writes contests and switches into life histories, and tells the world's listener.  */
final class LifeKeeper implements RevisionWatcher {

    private final AgentListener listener;
    private Patch patch;

    LifeKeeper(World world, AgentListener listener) {

        this.listener = listener;
        patch = world.patches[0];
    }

    void enter(Patch next) {
        patch = next;
    }

    @Override
    public void played(GameState game, int member, int[] opponents, double payoff) {
        Life player = patch.roster(game.players).life(member);
        player.played(payoff);
        if (listener.wantsContestsOf(player)) {
            Roster others = patch.roster(game.opponents);
            // Which of several like opponents it met makes no difference, and must not draw on any stream.
            long spread = Long.hashCode(player.id * 31 + player.contests) & Integer.MAX_VALUE;
            listener.played(
                    player,
                    IntStream.range(0, opponents.length)
                            .mapToObj(seat -> others.life(
                                    opponents[seat] == NOBODY
                                            ? (int) ((spread * 7919 + seat) % others.size)
                                            : opponents[seat]))
                            .toList(),
                    payoff,
                    patch.index);
        }
    }

    @Override
    public void revised(GameState game, int member, int peer, int before) {
        Roster roster = patch.roster(game.players);
        Life player = roster.life(member);
        player.adopt(roster.klass(member));
        listener.revised(player, peer == NOBODY ? null : roster.life(peer), roster.firstClass + before, patch.index);
    }
}
