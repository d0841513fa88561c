package org.tussle.engine;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Draws a patch in proportion to its weight, at a cost that does not grow with their number. Each patch holds enough
 * tickets to cover its weight, and a draw that falls past the weight is void and may take a spare ticket back. Where
 * weights swing too widely for that, a {@link SumTree} takes over until the next deal. One thread uses it.
 */
final class PatchSampler {
    /** More tickets make fewer draws void, and change hands more often. */
    private static final double TICKETS_EACH = 3;

    /** Tickets are dealt anew past this many for each patch of the last deal, or this much waste for each good draw. */
    private static final int MAX_TICKETS_EACH = 16;

    private static final int MAX_WASTE = 2;

    /** The patches that the limits allow for, however few were dealt in. */
    private static final int FEWEST = 16;

    private final double[] weights;
    private final int[] held;

    /** The patches that have had a weight since the last deal. */
    private final BitSet entered = new BitSet();

    private int[] tickets = new int[0];
    private int count;
    private int dealtIn;
    private double worth;
    private long good;
    private long waste;
    private double rest;
    private @Nullable SumTree tree;
    private boolean byTree;

    PatchSampler(int patches) {
        weights = new double[patches];
        held = new int[patches];
    }

    /** The sum of the weights, with that of the void draws. */
    double total() {
        return byTree ? requireNonNull(tree).total() : count * worth;
    }

    void set(int patch, double weight) {
        weights[patch] = weight;
        if (byTree) {
            entered.set(patch);
            requireNonNull(tree).set(patch, weight);
        } else if (weight > held[patch] * worth) {
            cover(patch);
        }
    }

    /** Sets a weight that counts only from the next deal. */
    void put(int patch, double weight) {
        weights[patch] = weight;
        entered.set(patch);
    }

    /** After this, draws depend on the weights alone and not on how they came about, so a saved run goes on exactly. */
    void deal() {
        double sum = 0;
        dealtIn = 0;
        for (int patch = entered.nextSetBit(0); patch >= 0; patch = entered.nextSetBit(patch + 1)) {
            held[patch] = 0;
            sum += weights[patch];
            if (byTree) {
                requireNonNull(tree).set(patch, 0);
            }
            if (weights[patch] > 0) {
                dealtIn++;
            } else {
                entered.clear(patch);
            }
        }
        byTree = false;
        worth = dealtIn == 0 ? 0 : Math.max(Double.MIN_NORMAL, sum / (TICKETS_EACH * dealtIn));
        count = 0;
        good = 0;
        waste = 0;
        if (tickets.length < room()) {
            tickets = new int[2 * room()];
        }
        for (int patch = entered.nextSetBit(0); patch >= 0; patch = entered.nextSetBit(patch + 1)) {
            grant(patch, (int) (weights[patch] / worth) + 1);
        }
    }

    /** The patch for a uniform number. The draw is void unless {@link #rest} is below that patch's weight. */
    int draw(double uniform) {
        if (byTree) {
            SumTree sums = requireNonNull(tree);
            int patch = Math.min(sums.find(uniform * sums.total()), weights.length - 1);
            rest = sums.rest();
            return patch;
        }
        double place = uniform * count;
        int ticket = (int) place;
        int patch = tickets[ticket];
        rest = (place - ticket) * held[patch] * worth;
        if (rest < weights[patch]) {
            good++;
        } else {
            takeBack(ticket, patch);
        }
        return patch;
    }

    /** How far into its patch's share the last draw fell. */
    double rest() {
        return rest;
    }

    private void takeBack(int ticket, int patch) {
        if ((held[patch] - 1) * worth >= weights[patch]) {
            held[patch]--;
            tickets[ticket] = tickets[--count];
        }
        if (isWasteful((double) ++waste)) {
            startOver();
        }
    }

    private void cover(int patch) {
        entered.set(patch);
        double more = Math.floor(weights[patch] / worth) + 1 - held[patch];
        if (count + more > room() || isWasteful((double) waste + more)) {
            startOver();
        } else {
            waste += (long) more;
            grant(patch, (int) more);
        }
    }

    private void grant(int patch, int more) {
        held[patch] += more;
        for (int i = 0; i < more; i++) {
            tickets[count++] = patch;
        }
    }

    private int room() {
        return MAX_TICKETS_EACH * Math.max(FEWEST, dealtIn);
    }

    private boolean isWasteful(double wasted) {
        return wasted > (double) (MAX_WASTE * (good + Math.max(FEWEST, dealtIn)));
    }

    /** A deal is worth its cost only if the last one lasted. */
    private void startOver() {
        if (good >= dealtIn) {
            deal();
        } else {
            SumTree sums = tree == null ? new SumTree(weights.length) : tree;
            entered.stream().forEach(patch -> sums.set(patch, weights[patch]));
            tree = sums;
            byTree = true;
        }
    }
}
