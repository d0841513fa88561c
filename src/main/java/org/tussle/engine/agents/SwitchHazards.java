package org.tussle.engine.agents;

import java.util.BitSet;
import org.tussle.engine.RateBounds;
import org.tussle.expression.SharpParts;
import org.tussle.reaction.Group;

/**
 * Finds steps in which one phase could carry the state across a switch in another's rates. The other sees that up to
 * half a step early or late, an error of first order, which lasts for as long as the state slides along the switch.
 */
final class SwitchHazards {
    /** Events may be in doubt by this fraction of a class in one step, or by half an individual. */
    private static final double PART_OF_COUNT = 2e-4;

    private static final double HALF_AN_INDIVIDUAL = 0.5;

    /** A rate or the payoffs jump if their bounds differ by this fraction of the rate or of the payoffs' range. */
    private static final double JUMP = 0.25;

    /** Across such a jump, this fraction of a population may revise or hop in one step. */
    private static final double PART_OF_POPULATION = 0.01;

    private final SplitRates rates;
    private final SharpParts.Finder finder;
    private final RateBounds bounds;
    private final double epsilon;

    /** The caller sets the time of {@code bounds}, and each question then moves their box. */
    SwitchHazards(SplitRates rates, RateBounds bounds, SharpParts.Finder finder, double epsilon) {
        this.rates = rates;
        this.finder = finder;
        this.epsilon = epsilon;
        this.bounds = bounds;
    }

    /** Whether events could go wrong while revision moves each count by up to {@code shifts}. */
    boolean upsetEvents(double[] counts, double[] shifts, double step) {
        BitSet sharp = sharpAround(counts, shifts);
        for (int c = 0; c < counts.length; c++) {
            double doubt = width(sharp, rates.ownFluxAt(c)) + width(sharp, rates.inflowAt(c));
            if (doubt * step > Math.max(HALF_AN_INDIVIDUAL, PART_OF_COUNT * counts[c])) {
                return true;
            }
        }
        return false;
    }

    /** Whether revision or hops could go wrong while events move each count by up to {@code shifts}. */
    boolean upsetRevisionOrHops(double[] counts, double[] shifts, double step) {
        BitSet sharp = sharpAround(counts, shifts);
        if (sharp.isEmpty()) {
            return false;
        }
        double[] highest = bounds.highest();
        for (Group population : rates.layout.populations()) {
            int at = rates.at(population.population());
            boolean jumps = width(sharp, at + SplitRates.PAYOFFS) > JUMP * highest[at + SplitRates.RANGE];
            for (int rate = at; rate < at + SplitRates.RANGE; rate++) {
                jumps |= width(sharp, rate) > JUMP * highest[rate];
            }
            double moving = step * (rates.attempts(highest, population) / epsilon + rates.hops(highest, population));
            if (jumps
                    && Double.isFinite(moving)
                    && moving > Math.max(PART_OF_POPULATION, HALF_AN_INDIVIDUAL / population.sum(counts))) {
                return true;
            }
        }
        return false;
    }

    private BitSet sharpAround(double[] counts, double[] shifts) {
        for (int c = 0; c < counts.length; c++) {
            bounds.reach(c, counts[c], shifts[c]);
        }
        BitSet sharp = bounds.sharp(finder);
        if (!sharp.isEmpty()) {
            bounds.bound();
        }
        return sharp;
    }

    /** Bounds that are not finite say nothing. */
    private double width(BitSet sharp, int rate) {
        double width = sharp.get(rate) ? bounds.width(rate) : 0;
        return Double.isFinite(width) ? width : 0;
    }
}
