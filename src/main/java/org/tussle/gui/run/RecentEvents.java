package org.tussle.gui.run;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.tussle.engine.agents.Life;

/** A few of the latest kills and births, each kept for some frames so that the eye can catch it. */
public final class RecentEvents {
    public static final int FRAMES = 6;

    public enum Kind {
        KILL,
        BIRTH
    }

    public record Happening(Kind kind, Watcher.Actor who, int patch, int frame) {}

    private final Deque<Happening> kept = new ArrayDeque<>();
    private final Set<Kind> inFrame = EnumSet.noneOf(Kind.class);
    private final Set<Kind> seen = EnumSet.noneOf(Kind.class);
    private int frame;

    /** The first of its kind in a frame is kept. */
    void note(Kind kind, Life who, int patch) {
        if (inFrame.add(kind)) {
            kept.add(new Happening(kind, Watcher.Actor.of(who), patch, frame));
            seen.add(kind);
        }
    }

    void nextFrame() {
        inFrame.clear();
        frame++;
        kept.removeIf(happening -> age(happening) > FRAMES);
    }

    public int age(Happening happening) {
        return frame - happening.frame();
    }

    public boolean hasSeen(Kind kind) {
        return seen.contains(kind);
    }

    public List<Happening> all() {
        return List.copyOf(kept);
    }

    void clear() {
        kept.clear();
        inFrame.clear();
    }
}
