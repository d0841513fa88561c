package org.tussle.gui.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tussle.engine.agents.AgentListener;
import org.tussle.engine.agents.Life;

/** Hears what the individuals do, and keeps a little of it to be shown. It draws on none of the run's streams. */
public final class Watcher implements AgentListener {
    public final RecentEvents recent = new RecentEvents();

    private static final int DIARY_LENGTH = 12;

    private final List<Contest> open = new ArrayList<>();
    private final Deque<Revision> diary = new ArrayDeque<>();
    private @Nullable Revision latest;
    private @Nullable Revision featured;
    private double frameStart;
    private @Nullable Life followed;
    private boolean wanted = true;
    private long revisions;
    private long passedOver;

    /** An individual as it was at the time. */
    public record Actor(long id, int klass) {
        static Actor of(Life life) {
            return new Actor(life.id(), life.klass());
        }
    }

    public record Contest(Actor player, List<Actor> opponents, double payoff) {}

    /** One attempt to revise, in the frame that began at {@code time}, after which the player is in the class {@code after}. Only imitation has contests. */
    public record Revision(
            Actor player, @Nullable Actor peer, List<Contest> contests, int after, int patch, double time) {
        /** Whether each who took part is of a class that still has members. */
        public boolean isAmong(double[] counts) {
            return counts[after] > 0
                    && (peer == null || counts[peer.klass()] > 0)
                    && contests.stream()
                            .flatMap(contest -> contest.opponents().stream())
                            .allMatch(opponent -> counts[opponent.klass()] > 0);
        }

        public boolean switched() {
            return after != player.klass();
        }
    }

    @Override
    public void born(Life child, int patch) {
        recent.note(RecentEvents.Kind.BIRTH, child, patch);
    }

    @Override
    public void died(Life dead, boolean killed, int patch) {
        if (killed) {
            recent.note(RecentEvents.Kind.KILL, dead, patch);
        }
    }

    /** Whoever plays after the followed one, in the same attempt, is its peer. */
    @Override
    public boolean wantsContestsOf(Life player) {
        return followed == null ? wanted : player.equals(followed) || !open.isEmpty();
    }

    @Override
    public void played(Life player, List<Life> opponents, double payoff, int patch) {
        open.add(new Contest(Actor.of(player), opponents.stream().map(Actor::of).toList(), payoff));
    }

    @Override
    public void revised(Life player, @Nullable Life peer, int before, int patch) {
        revisions++;
        boolean ofFollowed = player.equals(followed);
        if (ofFollowed || (wanted && followed == null)) {
            Revision revision = new Revision(
                    new Actor(player.id(), before),
                    peer == null ? null : Actor.of(peer),
                    List.copyOf(open),
                    player.klass(),
                    patch,
                    frameStart);
            if (wanted) {
                latest = revision;
                wanted = false;
                passedOver = revisions - 1;
                revisions = 0;
            }
            if (ofFollowed) {
                write(revision);
            }
        } else if (followed != null && !open.isEmpty()) {
            // It played as another's peer, and so revises nothing.
            write(new Revision(Actor.of(followed), null, List.copyOf(open), followed.klass(), patch, frameStart));
        }
        open.clear();
    }

    /** The frame's first attempt to revise is kept. */
    public void nextFrame(double time) {
        recent.nextFrame();
        frameStart = time;
        wanted = true;
    }

    /** Puts the latest attempt on show. */
    public void feature() {
        featured = latest;
    }

    public boolean isWaiting() {
        return wanted;
    }

    public Optional<Revision> featured() {
        return Optional.ofNullable(featured);
    }

    /** The attempts between the one on show and the one before it. */
    public long passedOver() {
        return passedOver;
    }

    /** From now on only this one's contests are shown; with null, anyone's. */
    public void follow(@Nullable Life life) {
        followed = life;
        if (life != null) {
            latest = null;
            featured = null;
        }
        diary.clear();
    }

    /** Stops following, and keeps the diary. */
    public void release() {
        followed = null;
    }

    public Optional<Life> followed() {
        return Optional.ofNullable(followed);
    }

    /** What an individual did while it was followed, the latest first. */
    public List<Revision> diary(Life life) {
        return diary.stream().filter(entry -> entry.player().id() == life.id()).toList();
    }

    void clear() {
        recent.clear();
        follow(null);
        latest = null;
        featured = null;
        revisions = 0;
    }

    private void write(Revision entry) {
        diary.addFirst(entry);
        if (diary.size() > DIARY_LENGTH) {
            diary.removeLast();
        }
    }
}
