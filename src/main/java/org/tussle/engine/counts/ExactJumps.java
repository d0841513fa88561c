package org.tussle.engine.counts;

import org.jspecify.annotations.Nullable;
import org.tussle.engine.DirectMethod;
import org.tussle.engine.RandomStream;
import org.tussle.engine.ReactionTable;
import org.tussle.engine.Recorder;
import org.tussle.model.Kinetics;
import org.tussle.model.Regime;
import org.tussle.support.Lazy;

/**
 * Exact jumps in one patch. A small game's switches are reactions like any other. A large game has too many to sum after
 * each, so its players make attempts, unless so few of those succeed that summing is the quicker after all.
 */
public final class ExactJumps extends Stepper {
    /** With more individuals than this, lineups would take too much memory. */
    public static final double MAX_LINED_UP = 5e7;

    /** Up to this many kinds of switch, the fused loop is quicker than attempts. */
    private static final int FEW_SWITCHES = 12;

    /** Attempts are made in bouts of this many, after each of which their success is judged. */
    private static final int BOUT = 20_000;

    /** One attempt costs about as much as summing this many kinds of switch. */
    private static final double SWITCHES_PER_ATTEMPT = 5;

    /** Where summing wins, it goes on for this many times as long as the bout lasted. */
    private static final double PATIENCE = 100;

    private final boolean summable;
    private final int switches;
    private final @Nullable AttemptLoop attempts;
    private final Lazy<DirectMethod> direct;
    private double summingUntil = Double.NEGATIVE_INFINITY;
    private double boutStart = Double.NaN;

    ExactJumps(Regime regime, double[][] patches, RandomStream random, Recorder recorder) {
        super(regime, patches, random, recorder);
        direct = new Lazy<>(
                () -> new DirectMethod(ReactionTable.EVENTS_AND_SWITCHES.of(regime), random, recorder, null));
        Kinetics kinetics = regime.counts();
        summable = kinetics.revisions().hasSummedSwitches();
        switches = kinetics.games().stream()
                .mapToInt(game -> game.strategies() * (game.strategies() - 1))
                .sum();
        boolean large = switches > FEW_SWITCHES || !kinetics.revisions().switchesAreWrittenOut();
        attempts = large && !kinetics.isForced() ? new AttemptLoop(regime, random, recorder) : null;
    }

    @Override
    boolean advance(double from, double to) {
        return advanceBy(to - from, to);
    }

    /** Advances the counts by {@code span}, to the time {@code end}. Returns false if their total passes the limit. */
    boolean advanceBy(double span, double end) {
        double[] counts = patches[0];
        if (attempts == null || (summable && DirectMethod.total(counts) > MAX_LINED_UP)) {
            return direct.get().advance(counts, span, end, limit);
        }
        for (double time = end - span; time < end && DirectMethod.total(counts) <= limit; ) {
            if (time < summingUntil) {
                double stop = Math.min(end, summingUntil);
                direct.get().advance(counts, stop - time, stop, limit);
                time = stop;
            } else {
                boutStart = Double.isNaN(boutStart) ? time : boutStart;
                time = attempts.advance(counts, time, end, limit, BOUT, true);
                judge(attempts, time);
            }
        }
        return DirectMethod.total(counts) <= limit;
    }

    @Override
    double jump(double time, double end, boolean fresh) {
        return attempts == null || summable
                ? direct.get().jump(patches[0], time, end, fresh)
                : attempts.advance(patches[0], time, end, Double.POSITIVE_INFINITY, 1, fresh);
    }

    private void judge(AttemptLoop made, double time) {
        if (made.tried >= BOUT) {
            if (summable && SWITCHES_PER_ATTEMPT * (double) made.tried > (double) made.jumps * switches) {
                summingUntil = time + PATIENCE * (time - boutStart);
            }
            made.tried = 0;
            made.jumps = 0;
            boutStart = Double.NaN;
        }
    }
}
