package org.tussle.engine.counts;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.tussle.engine.RateBounds;
import org.tussle.engine.ReactionTable;
import org.tussle.expression.Program;
import org.tussle.expression.SharpParts;
import org.tussle.expression.Term;
import org.tussle.model.Derived;
import org.tussle.model.Kinetics;
import org.tussle.model.Regime;
import org.tussle.numerics.Vectors;
import org.tussle.reaction.Reaction;

/**
 * Refuses a leap whose path or noise could meet a switch or a steep part of a rate, unless the bounds on that rate show
 * that it makes no difference. It looks before anything is drawn, so it favours no outcome. One thread uses it.
 */
final class LeapGuard {
    /** Noise passes this many standard deviations in one leap of 30,000. */
    private static final double REACH = 4;

    /** Where an exponent changes by this much, Simpson's rule has the top of a bell to 0.4%. */
    private static final double SMOOTH_FOR_EVENTS = 0.25;

    /** Rules take exponents of sums of shares, whose bounds are several times too wide. */
    private static final double SMOOTH_FOR_SWITCHES = 2;

    /** Doubt about a class's change is harmless at this fraction of the leap's own noise. */
    private static final double PART_OF_NOISE = 0.25;

    /** Or at this fraction of its count. Without that, a billion individuals on a threshold would go one at a time. */
    private static final double PART_OF_COUNT = 1e-6;

    /** Doubt about a critical jump is harmless at this fraction of its chance, or below the chance after that. */
    private static final double PART_OF_CHANCE = 0.01;

    private static final double NEGLIGIBLE_CHANCE = 1e-4;

    /** The propensities, of which the events come first. */
    private record Rates(Program program, int events, SharpParts ofEvents, SharpParts ofSwitches) {}

    private static final Derived<Rates> RATES = new Derived<>(regime -> rates(regime.counts()));

    private final ReactionTable table;
    private final boolean[] critical;
    private final Rates rates;
    private final SharpParts.Finder inEvents;
    private final SharpParts.Finder inSwitches;
    private final RateBounds bounds;
    private final BitSet sharp = new BitSet();
    private final double[] low;
    private final double[] high;
    /** A wider box that was found to hold nothing sharp, which spares a look at every leap within it. */
    private final double[] calmLow;

    private final double[] calmHigh;
    private final double[] variance;
    private final double[] eventVariance;
    private final double[] doubt;
    private boolean knowsCalm;

    /** The caller keeps {@code critical} up to date. */
    LeapGuard(Regime regime, ReactionTable table, boolean[] critical) {
        this.table = table;
        this.critical = critical;
        rates = RATES.of(regime);
        inEvents = rates.ofEvents().finder(SMOOTH_FOR_EVENTS);
        inSwitches = rates.ofSwitches().finder(SMOOTH_FOR_SWITCHES);

        int classes = regime.counts().clock();
        int inputs = classes + 1;
        bounds = new RateBounds(rates.program(), classes);
        low = bounds.low;
        high = bounds.high;
        calmLow = new double[inputs];
        calmHigh = new double[inputs];
        variance = new double[classes];
        eventVariance = new double[classes];
        doubt = new double[classes];
    }

    /** Whether the leap that the path has just followed from these counts can be trusted. */
    boolean allows(MeanPath path, double[] counts, double length) {
        if (rates.ofEvents().isEmpty() && rates.ofSwitches().isEmpty()) {
            return true;
        }
        enclose(path, length);
        if (isInCalm() || findCalm() || !findSharp(low, high)) {
            return true;
        }
        bounds.bound();
        // Switches cancel in a population's total, so their noise cannot hide an error in its events.
        return isHarmless(0, rates.events(), eventVariance, counts, length)
                && isHarmless(rates.events(), table.size(), variance, counts, length);
    }

    /** Whether no rate has a switch or a steep part within a box of counts and a span of time. */
    boolean isCalm(double[] from, double[] to, double time, double span) {
        return !findSharp(Vectors.join(from, time), Vectors.join(to, time + span));
    }

    private void enclose(MeanPath path, double length) {
        Arrays.fill(variance, 0);
        Arrays.fill(eventVariance, 0);
        for (int j = 0; j < critical.length; j++) {
            for (int i = 0; !critical[j] && i < table.classes(j).length; i++) {
                double added = table.changes(j)[i] * table.changes(j)[i] * path.expected(j);
                variance[table.classes(j)[i]] += added;
                eventVariance[table.classes(j)[i]] += j < rates.events() ? added : 0;
            }
        }
        if (table.isForced()) {
            bounds.during(path.start(), path.start() + length);
        }
        for (int c = 0; c < variance.length; c++) {
            // A small Poisson number has a longer tail than a normal one.
            double noise = variance[c] > 0 ? REACH * Math.sqrt(variance[c]) + 1 : 0;
            low[c] = Math.max(0, path.lowest(c) - noise);
            high[c] = path.highest(c) + noise;
        }
    }

    private boolean isInCalm() {
        boolean inside = knowsCalm;
        for (int c = 0; inside && c < low.length; c++) {
            inside = low[c] >= calmLow[c] && high[c] <= calmHigh[c];
        }
        return inside;
    }

    private boolean findCalm() {
        for (int c = 0; c < low.length; c++) {
            calmLow[c] = Math.max(0, low[c] - (high[c] - low[c]) / 2);
            calmHigh[c] = high[c] + (high[c] - low[c]) / 2;
        }
        knowsCalm = !findSharp(calmLow, calmHigh);
        return knowsCalm;
    }

    private boolean findSharp(double[] from, double[] to) {
        sharp.clear();
        sharp.or(inEvents.within(from, to));
        inSwitches.within(from, to).stream().forEach(j -> sharp.set(rates.events() + j));
        return !sharp.isEmpty();
    }

    private boolean isHarmless(int first, int end, double[] variances, double[] counts, double length) {
        Arrays.fill(doubt, 0);
        for (int j = sharp.nextSetBit(first); j >= 0 && j < end; j = sharp.nextSetBit(j + 1)) {
            double firings = bounds.width(j) * length;
            if (critical[j] && !(firings <= NEGLIGIBLE_CHANCE + PART_OF_CHANCE * bounds.lowest(j) * length)) {
                return false;
            }
            for (int i = 0; !critical[j] && i < table.classes(j).length; i++) {
                doubt[table.classes(j)[i]] += Math.abs(table.changes(j)[i]) * firings;
            }
        }
        for (int c = 0; c < doubt.length; c++) {
            if (!(doubt[c] <= Math.max(PART_OF_NOISE * Math.sqrt(variances[c]), PART_OF_COUNT * counts[c]))) {
                return false;
            }
        }
        return true;
    }

    private static Rates rates(Kinetics kinetics) {
        // The payoffs' sum has the sharp parts of a large game's leads, and varies at least as much.
        List<Term> terms = kinetics.revisions()
                .withLeads(Reaction.propensities(kinetics.eventsAndSwitches()), game -> Term.sum(game.entries()));
        int events = kinetics.events().size();
        return new Rates(
                new Program(terms),
                events,
                new SharpParts(new Program(terms.subList(0, events))),
                new SharpParts(new Program(terms.subList(events, terms.size()))));
    }
}
