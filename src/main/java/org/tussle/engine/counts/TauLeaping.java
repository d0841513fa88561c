package org.tussle.engine.counts;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tussle.engine.DirectMethod;
import org.tussle.engine.Envelope;
import org.tussle.engine.RandomStream;
import org.tussle.engine.ReactionTable;
import org.tussle.engine.Recorder;
import org.tussle.model.Kinetics;
import org.tussle.model.Model;
import org.tussle.model.Regime;
import org.tussle.numerics.Vectors;
import org.tussle.reaction.Reaction;
import org.tussle.support.Lazy;

/**
 * Tau-leaping, with leaps whose length depends on the model's time scales and not on its size.
 *
 * <p>Jumps that change a rare class, or bring a brood that is large for its class, are critical (Cao, Gillespie and Petzold, 2005): they happen one at a time, and
 * each ends a leap. The others fire in Poisson numbers around their {@link MeanPath}, and the rates then respond to
 * that noise for half a leap, which makes the variance right to second order. A {@link LeapGuard} shortens leaps near a switch. Where a leap would hold few jumps, the
 * direct method takes over. Beside a fast process at rest, {@link StiffLeaps} are far longer.
 */
final class TauLeaping extends Stepper {
    /** A jump is critical if it changes a count by more than one part in this many. */
    private static final double RARE = 100;
    /** A leap costs about as much as this many single jumps. */
    private static final double WORTHWHILE = 60;

    private static final double JUMPS_BETWEEN_LOOKS = 500;

    /** A stiff leap must be this many ordinary ones long, and more with many classes, to be worth its matrices. */
    private static final double STIFF_COST = 120;

    private static final double FIRST_PATIENCE = 100;
    private static final double MAX_PATIENCE = 5000;

    private final ReactionTable table;

    private final ExactJumps direct;
    private final @Nullable Envelope envelope;
    private final MeanPath path;
    private final LeapGuard guard;
    private final boolean[] rare;
    private final boolean[] critical;
    private final double[] firings;
    private final double[] trial;
    /** The jumps that change some class by more than one. */
    private final int[] broods;
    /** Half the last leap that the guard refused, doubled at each try since. It saves halving from the top each time. */
    private double ceiling = Double.POSITIVE_INFINITY;

    private final Lazy<StiffLeaps> stiff;

    /** The ordinary leaps until a stiff one is tried again, and how many that was the last time. */
    private double waiting;

    private double patience = FIRST_PATIENCE;

    TauLeaping(Regime regime, double[][] patches, RandomStream random, Recorder recorder) {
        super(regime, patches, random, recorder);
        Model model = regime.model();
        Kinetics kinetics = regime.counts();
        table = ReactionTable.EVENTS_AND_SWITCHES.of(regime);
        waiting = (model.hasRevision() || model.hasFastEvents()) && StiffLeaps.suits(kinetics)
                ? 0
                : Double.POSITIVE_INFINITY;
        direct = new ExactJumps(regime, patches, random, recorder);
        envelope = table.isForced() ? table.envelope() : null;
        int classes = kinetics.layout().classCount();
        rare = new boolean[classes];
        critical = new boolean[table.size()];
        path = new MeanPath(table, rare, critical);
        guard = new LeapGuard(regime, table, critical);
        stiff = new Lazy<>(() -> new StiffLeaps(regime, table, guard, random));
        firings = new double[table.size()];
        trial = new double[classes];
        broods = IntStream.range(0, table.size()).filter(this::isBrood).toArray();
    }

    @Override
    double jump(double time, double end, boolean fresh) {
        return direct.jump(time, end, fresh);
    }

    @Override
    boolean advance(double from, double to) {
        double[] counts = patches[0];
        double left = to - from;
        while (left > 0) {
            classify(counts);
            if (!path.startAt(counts, to - left)) {
                throw table.explain(counts, to - left);
            }
            double taken = leap(counts, to - left, left);
            if (taken == 0) {
                taken = envelope != null
                        ? envelope.spanOf(JUMPS_BETWEEN_LOOKS, counts, to - left, left)
                        : Math.min(left, JUMPS_BETWEEN_LOOKS / (path.leapingRate() + path.criticalRate()));
                if (!direct.advanceBy(taken, to - left + taken)) {
                    return false;
                }
            } else if (DirectMethod.total(counts) > limit) {
                return false;
            }
            left -= taken;
        }
        return true;
    }

    private void classify(double[] counts) {
        boolean changed = false;
        for (int c = 0; c < rare.length; c++) {
            changed |= rare[c] != counts[c] < RARE;
            rare[c] = counts[c] < RARE;
        }
        for (int i = 0; i < broods.length && !changed; i++) {
            changed = critical[broods[i]] != isCritical(broods[i], counts);
        }
        if (changed) {
            for (int j = 0; j < critical.length; j++) {
                critical[j] = isCritical(j, counts);
            }
            path.forgetStiffness();
        }
    }

    private boolean isCritical(int reaction, double[] counts) {
        for (int i = 0; i < table.classes(reaction).length; i++) {
            if (counts[table.classes(reaction)[i]] < RARE * Math.abs(table.changes(reaction)[i])) {
                return true;
            }
        }
        return false;
    }

    private boolean isBrood(int reaction) {
        return Vectors.norm(table.changes(reaction)) > 1;
    }

    /** Takes one leap and returns its length, or 0 if none is worth taking. */
    private double leap(double[] counts, double time, double left) {
        if (!isWorthwhile(left)) {
            return 0;
        }
        double longest = path.longestLeap();
        double slow = waiting-- > 0 ? 0 : leapSlowly(counts, time, longest, left);
        if (slow > 0) {
            return slow;
        }
        ceiling = 2 * Math.max(ceiling, WORTHWHILE / path.leapingRate());
        for (double length = Math.min(Math.min(left, ceiling), longest); isWorthwhile(length); length /= 2) {
            if (!path.follow(length)) {
                path.forgetStiffness();
                continue;
            }
            if (!guard.allows(path, counts, length)) {
                ceiling = length / 2;
                path.forgetStiffness();
                continue;
            }
            double hazard = path.criticalHazard();
            double threshold = hazard > 0 ? random.exponential() : 1;
            double taken = threshold < hazard ? timeOfHazard(threshold, hazard, length) : length;
            if ((taken == length || path.follow(taken)) && draw(counts, taken)) {
                System.arraycopy(trial, 0, counts, 0, counts.length);
                for (int j = 0; j < firings.length; j++) {
                    count(j, firings[j]);
                }
                if (threshold < hazard) {
                    fireCritical(counts);
                }
                return Math.max(taken, Double.MIN_VALUE);
            }
        }
        return 0;
    }

    /** Tries a leap on the slow time scale, and after a failure waits ever longer before the next try. */
    private double leapSlowly(double[] counts, double time, double ordinary, double left) {
        double least = ordinary * (STIFF_COST + (double) counts.length * counts.length / 4);
        if (!(least < left)) {
            return 0;
        }

        double taken = stiff.get().leap(counts, time, least, left);
        for (int j = 0; taken > 0 && j < firings.length; j++) {
            count(j, stiff.get().firings[j]);
        }
        waiting = taken > 0 ? 0 : patience;
        patience = taken > 0 ? FIRST_PATIENCE : Math.min(MAX_PATIENCE, 1.2 * patience);
        return taken;
    }

    private boolean isWorthwhile(double length) {
        return path.leapingRate() * Math.min(length, 1 / path.criticalRate()) >= WORTHWHILE;
    }

    /** Takes the critical rate to change steadily over the leap. */
    private double timeOfHazard(double threshold, double hazard, double length) {
        double initial = path.criticalRate() * length;
        return length
                * 2
                * threshold
                / (initial + Math.sqrt(Math.max(0, initial * initial + 4 * (hazard - initial) * threshold)));
    }

    /** Draws the leap's end into {@code trial}. Returns false if that is no state that the model could be in. */
    private boolean draw(double[] counts, double length) {
        System.arraycopy(path.middle(), 0, trial, 0, trial.length);
        for (int j = 0; j < firings.length; j++) {
            firings[j] = critical[j] ? 0 : random.poisson(path.expected(j));
            table.apply(j, critical[j] ? 0 : firings[j] - path.expected(j), trial);
        }
        double[] disturbed = path.ratesAt(trial, 0.5);
        System.arraycopy(counts, 0, trial, 0, trial.length);
        for (int j = 0; j < firings.length; j++) {
            if (!critical[j]) {
                double response = length / 2 * (disturbed[j] - path.middleRate(j));
                firings[j] = Math.max(0, firings[j] + Math.floor(response + random.uniform()));
                table.apply(j, firings[j], trial);
            }
        }
        return path.isPossible(trial);
    }

    private void fireCritical(double[] counts) {
        double[] rates = path.ratesAt(counts, 1);
        double total = 0;
        for (int j = 0; j < firings.length; j++) {
            firings[j] = critical[j] ? rates[j] : 0;
            total += firings[j];
        }
        if (total > 0) {
            int reaction = random.weighted(firings, firings.length, total);
            table.apply(reaction, 1, counts);
            count(reaction, 1);
            if (isBrood(reaction)) {
                path.forgetStiffness();
            }
        }
    }

    private void count(int reaction, double times) {
        boolean revises = table.reaction(reaction).kind() == Reaction.Kind.REVISION;
        recorder.work(revises ? (long) times : 0, revises ? 0 : (long) times);
    }
}
