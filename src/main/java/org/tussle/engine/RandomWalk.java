package org.tussle.engine;

import org.tussle.space.Places;

/** Where hops lead.  One thread uses it. */
public final class RandomWalk {
    /** More hops than this, for one individual in one step, are taken to be infinitely many. */
    public static final double MAX_HOPS = 1e9;

    /** Past this mean, a number of hops is drawn again until it is not 0. */
    private static final double FEW = 10;

    private final Places places;
    private double lastMean = Double.NaN;
    private double chanceOfOneHop;

    public RandomWalk(Places places) {
        this.places = places;
    }

    /** Where so many hops lead, each to a neighbour drawn at random. */
    public int after(int start, int hops, RandomStream random) {
        int place = start;
        for (int hop = 0; hop < hops; hop++) {
            place = places.neighbour(place, random.below(places.degree(place)));
        }
        return place;
    }

    /** Where a Poisson number of hops lead, given that it is not 0. */
    public int afterLeaving(int start, double mean, RandomStream random) {
        int hops = 0;
        if (mean > FEW) {
            while (hops == 0) {
                hops = (int) random.poisson(mean);
            }
            return after(start, hops, random);
        }
        if (mean != lastMean) {
            lastMean = mean;
            chanceOfOneHop = mean / StrictMath.expm1(mean);
        }
        double chance = chanceOfOneHop;
        hops = 1;
        for (double left = random.uniform() - chance; left > 0 && chance > 0; left -= chance) {
            chance *= mean / ++hops;
        }
        return after(start, hops, random);
    }
}
