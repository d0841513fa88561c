package org.tussle.theory.orbit;

import java.util.ArrayList;
import java.util.List;
import org.tussle.theory.equations.State;

/**
 * Tells when an orbit has begun to switch back and forth without getting anywhere, so that it must slide instead. That
 * is so at once where both sides push toward a surface, and after a while where swings across one die down.
 */
final class Chatter {
    /** So many switches in a row that get nowhere show that both sides push toward the surface. */
    private static final int STUCK_COUNT = 6;

    /** A move of less than this fraction of the state between two switches gets nowhere. */
    private static final double STUCK_MOVE = 1e-5;

    /** So many small swings, which come ever faster, show that they are dying down. */
    private static final int FADING_COUNT = 24;

    /** Swings across a switch count as dying down once they are below this fraction of the state. */
    private static final double FADING_MOVE = 1e-3;

    /** Damped swings shorten in proportion to their size. Less than this times their size is rounding error. */
    private static final double FADING_RATE = 0.1;

    /** {@code surface} is -1 for an event that is not the crossing of one. */
    record Switch(int surface, double duration, double move, State state) {}

    private final List<Switch> recent = new ArrayList<>();

    /** Notes a switch, and returns those that make up chatter, if they do. */
    List<Switch> note(Switch latest) {
        if (!(latest.move() < FADING_MOVE)) {
            recent.clear();
            return List.of();
        }
        recent.add(latest);
        if (recent.size() > FADING_COUNT) {
            recent.remove(0);
        }
        int size = recent.size();
        List<Switch> last = List.copyOf(recent.subList(Math.max(0, size - STUCK_COUNT), size));
        boolean stuck =
                size >= STUCK_COUNT && last.stream().allMatch(each -> each.move() < STUCK_MOVE) && repeats(last);
        boolean fading = size == FADING_COUNT
                && duration(size / 2, size) < (1 - FADING_RATE * latest.move()) * duration(0, size / 2)
                && repeats(recent);
        List<Switch> chatter = stuck ? last : fading ? List.copyOf(recent) : List.of();
        if (!chatter.isEmpty()) {
            recent.clear();
        }
        return chatter;
    }

    /** Many surfaces may be crossed at one moment, each once, and that is no chatter. */
    private static boolean repeats(List<Switch> switches) {
        return 2 * switches.stream().map(Switch::surface).distinct().count() <= switches.size();
    }

    private double duration(int from, int to) {
        return recent.subList(from, to).stream().mapToDouble(Switch::duration).sum();
    }
}
