package org.tussle.engine.agents;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.tussle.engine.DirectMethod;
import org.tussle.engine.RateBounds;
import org.tussle.expression.SharpParts;
import org.tussle.expression.TimedEvaluator;
import org.tussle.model.Model;
import org.tussle.model.Regime;
import org.tussle.numerics.Vectors;
import org.tussle.reaction.Group;

/**
 * Chooses the default step from the counts alone, so that a saved run goes on as it would have. One thread uses it.
 *
 * <p>With a step h, Strang splitting errs in the density of a class by about (eh)²/12 + feh²/24, where e is the rate
 * per head at which events turn the class over, and f that of its revisions and hops.
 */
public final class StepControl {
    /** The most of eh, which holds the first term to 0.1%. */
    private static final double MAX_TURNOVER = 0.1;

    /** The most of feh², which holds the second to 0.2%. */
    private static final double MAX_INTERPLAY = 0.05;

    /** Those terms are the error only while each individual revises about once in a step, or less. */
    private static final double MAX_ATTEMPTS = 1;

    /** Lower, because a hop changes who meets whom in the revision that is split from it. */
    private static final double MAX_HOPS = 0.5;

    /** A class that fills from nothing counts as holding this many broods, so that a step can bring it one. */
    private static final double FEWEST_BROODS = 10;

    /** Past this many in a patch the step shrinks with their fourth root, so that its bias falls as their noise does. */
    private static final double CROWD = 4000;

    /** Bounds are too wide, so a step is cut for the rates ahead only if it is this many times too long for them. */
    private static final double SLACK_AHEAD = 4;

    /** How many standard deviations of noise are looked ahead. */
    private static final double REACH = 3;

    /** A class that slides along a switch stays within about this many individuals of it. */
    private static final double JITTER = 10;

    /** A rate whose exponents change by less than this in a step stays within the slack. */
    private static final double SMOOTH_CHANGE = 1;

    /** A jump in time is an error of first order, so the step that holds it is this many times shorter. */
    private static final double FINER_AT_JUMPS = 4;

    /** No step is below this fraction of the run, so that time moves on whatever the rates. */
    private static final double SHORTEST = 1e-9;

    /** With nothing to split, steps are only the GUI's frames: about this many, and never a step for a few events. */
    private static final double FRAMES = 500;

    private static final double EVENTS_PER_FRAME = 8;

    private final SplitRates rates;
    private final TimedEvaluator evaluator;
    private final SharpParts.Finder sharp;
    private final RateBounds bounds;
    private final TimedEvaluator revision;
    private final SwitchHazards hazards;
    private final Group[] populations;
    private final double epsilon;
    private final double until;
    private final double[] mean;
    private final double[] probe;

    /** How far events, and revision, may move each class of the mean patch in a step. */
    private final double[] byEvents;

    private final double[] byRevision;
    /** For each class, sums over the patches: of its members, and of the two errors' squared rates for each. */
    private final double[] members;

    private final double[] turnover;
    private final double[] interplay;
    /** The highest rate of attempts or hops, as a multiple of what a step may hold. */
    private double fastest;

    private double time;

    /** The classes that had members at the last look, and those that can have any. */
    private BitSet present = new BitSet();

    private BitSet reachable;

    /** With {@code compiled} it is quick to ask and slow to make. The answers are the same. */
    public StepControl(Regime regime, boolean compiled) {
        Model model = regime.model();
        rates = SplitRates.SHARED.of(regime);
        evaluator = rates.kinetics.timed(compiled ? rates.program.evaluator() : rates.program.interpreter());
        sharp = rates.sharpParts.finder(SMOOTH_CHANGE);
        bounds = new RateBounds(rates.program, model.layout().classCount());
        populations = model.layout().populations().toArray(Group[]::new);
        epsilon = model.settings().epsilon();
        until = model.until();
        revision = rates.kinetics.timed(rates.revision.tiered());
        hazards = new SwitchHazards(rates, bounds, sharp, epsilon);
        int classes = model.layout().classCount();
        reachable = rates.reachable(present);
        mean = new double[classes];
        probe = new double[classes];

        byEvents = new double[classes];
        byRevision = new double[classes];
        members = new double[classes];
        turnover = new double[classes];
        interplay = new double[classes];
    }

    /**
     * The longest step that suits the patches' counts, of those that come from halving {@code interval}.
     *
     * @param occupied gives the counts of those patches that are not empty
     */
    public double step(Supplier<List<double[]>> occupied, int patchCount, double now, double interval) {
        time = now;

        if (!rates.splits) {
            return halved(
                    interval,
                    patchCount > 1 ? until / FRAMES : frame(occupied.get().get(0)));
        }
        List<double[]> patches = occupied.get();
        survey(patches, patchCount);
        clear();
        for (double[] counts : patches) {
            add(valuesAround(counts), probe, 1);
        }
        if (patches.size() < patchCount) {
            add(valuesAround(new double[mean.length]), probe, patchCount - patches.size());
        }
        double refinement = Math.min(1, Math.sqrt(Math.sqrt(CROWD / DirectMethod.total(mean))));
        double step = halved(interval, refinement * longest());
        if (rates.kinetics.isForced()) {
            step = forced(step, refinement);
        }
        bounds.during(now, now);
        while (step > SHORTEST * until && !rates.sharpParts.isEmpty() && meetsTrouble(step)) {
            step /= 2;
        }
        return step;
    }

    /** Halves a step until it suits the highest rates that time brings within it, and is short beside their changes. */
    private double forced(double longest, double refinement) {
        valuesAround(mean);
        bounds.at(probe);
        double step = longest;
        for (; step > SHORTEST * until; step /= 2) {
            clear();
            add(bounds.during(time, time + step).bound().highest(), probe, 1);
            if (step <= refinement * longest() / (bounds.sharp(sharp).isEmpty() ? 1 : FINER_AT_JUMPS)) {
                break;
            }
        }
        return step;
    }

    private double halved(double interval, double longest) {
        double step = interval;
        while (step > longest && step > SHORTEST * until) {
            step /= 2;
        }
        return step;
    }

    private double frame(double[] counts) {
        double[] values = evaluator.evaluate(counts, time);
        double rate = usable(rates.events(values));
        for (Group population : populations) {
            rate += usable(rates.attempts(values, population)) / epsilon * population.sum(counts);
        }
        return Math.max(until / FRAMES, EVENTS_PER_FRAME / rate);
    }

    /** Finds the mean patch, and which classes can have members. */
    private void survey(List<double[]> patches, int patchCount) {
        Arrays.fill(mean, 0);
        for (double[] counts : patches) {
            for (int c = 0; c < mean.length; c++) {
                mean[c] += counts[c];
            }
        }
        for (int c = 0; c < mean.length; c++) {
            mean[c] /= patchCount;
        }
        BitSet found = Vectors.positive(mean);
        if (!found.equals(present)) {
            present = found;
            reachable = rates.reachable(found);
        }
    }

    /** The rates with one more in each class that can get one, since it matters what would befall a newcomer. */
    private double[] valuesAround(double[] counts) {
        for (int c = 0; c < probe.length; c++) {
            probe[c] = reachable.get(c) ? counts[c] + 1 : 0;
        }
        double[] values = evaluator.evaluate(probe, time);
        // The run may never be in that state, so the rates need not be valid there.
        return Double.isFinite(rates.events(values)) ? values : evaluator.evaluate(counts, time);
    }

    private void clear() {
        Arrays.fill(members, 0);
        Arrays.fill(turnover, 0);
        Arrays.fill(interplay, 0);
        fastest = 0;
    }

    /** Takes in so many patches with these counts. */
    private void add(double[] values, double[] counts, int alike) {
        for (Group population : populations) {
            double attempts = usable(rates.attempts(values, population)) / epsilon;
            double hops = usable(rates.hops(values, population));
            double fast = attempts + hops;
            for (int c = population.from(); c < population.to(); c++) {
                if (reachable.get(c)) {
                    double own = usable(values[rates.ownFluxAt(c)]) / counts[c];
                    double inflow = usable(values[rates.inflowAt(c)]);
                    double events = own;
                    double mixed = own;
                    if (inflow > 0) {
                        events += inflow / Math.max(counts[c], FEWEST_BROODS * rates.largestBrood[c]);
                        // One member is the newcomer. In an empty class, revision and hops set the turnover.
                        mixed += counts[c] > 1 ? Math.min(inflow / counts[c], fast) : fast;
                    }
                    members[c] += alike * counts[c];
                    turnover[c] += alike * counts[c] * events * events;
                    interplay[c] += alike * counts[c] * fast * mixed;
                    fastest = Math.max(fastest, Math.max(attempts / MAX_ATTEMPTS, hops / MAX_HOPS));
                }
            }
        }
    }

    /** A class's error is the mean of its members' errors, in whichever patches they are. */
    private double longest() {
        double squared = fastest * fastest;
        for (int c = 0; c < members.length; c++) {
            if (reachable.get(c)) {
                double worse = Math.max(turnover[c] / (MAX_TURNOVER * MAX_TURNOVER), interplay[c] / MAX_INTERPLAY);
                squared = Math.max(squared, worse / members[c]);
            }
        }
        return 1 / Math.sqrt(squared);
    }

    /** Whether the mean patch could meet a switch within this step, which calls for a shorter one. */
    private boolean meetsTrouble(double step) {
        double[] drift = revision.evaluate(mean, time);
        double[] values = valuesAround(mean);
        for (Group population : populations) {
            double attempts = usable(rates.attempts(values, population)) / epsilon;
            for (int c = population.from(); c < population.to(); c++) {
                double moved = step * (usable(values[rates.ownFluxAt(c)]) + usable(values[rates.inflowAt(c)]));
                byEvents[c] = moved;
                double shift = step * usable(Math.abs(drift[c])) / epsilon;
                byRevision[c] = shift + Math.min(JITTER, REACH * Math.sqrt(step * attempts * probe[c]));
                double noise = Math.sqrt(moved * rates.largestBrood[c] + step * attempts * probe[c]);
                double reach = moved + shift + REACH * noise;
                bounds.reach(c, mean[c], reach);
                bounds.high[c] = reachable.get(c) ? probe[c] + reach : 0;
            }
        }
        if (bounds.sharp(sharp).isEmpty()) {
            return false;
        }
        clear();
        add(bounds.bound().highest(), bounds.high, 1);
        return step > SLACK_AHEAD * longest()
                || hazards.upsetEvents(mean, byRevision, step)
                || hazards.upsetRevisionOrHops(mean, byEvents, step);
    }

    /** A bad rate is left for the phase that meets it to explain. */
    private static double usable(double rate) {
        return rate > 0 && rate < Double.POSITIVE_INFINITY ? rate : 0;
    }
}
