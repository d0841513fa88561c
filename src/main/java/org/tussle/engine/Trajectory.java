package org.tussle.engine;

import java.util.Arrays;
import org.tussle.model.Observable;
import org.tussle.numerics.Vectors;

/**
 * One replicate's samples, each over all places together.
 *
 * @param values sample after sample, each with so many columns; it ends early if the run passed the limit
 * @param places the last sample, place after place; empty except for replicate 0 of a model with space
 */
public record Trajectory(
        int columns, double[] values, boolean overLimit, long revisions, long events, double[] places) {
    public int samples() {
        return values.length / columns;
    }

    /** In the run's own units: for a density, a number of individuals. */
    public double amount(int sample, Observable observable) {
        return observable.amountIn(values, sample * columns);
    }

    public double last(Observable observable) {
        return amount(samples() - 1, observable);
    }

    /** Its value at each sample. */
    public double[] series(Observable observable) {
        return Vectors.of(samples(), t -> amount(t, observable) / observable.scale());
    }

    /** The first sample from which it stays at 0, or the number of samples if it ends above 0. */
    public int zeroSince(Observable observable) {
        int since = samples();
        while (since > 0 && amount(since - 1, observable) == 0) {
            since--;
        }
        return since;
    }

    /** The count of each class, from which equations can go on. */
    public double[] counts(int sample) {
        return Arrays.copyOfRange(values, sample * columns, (sample + 1) * columns);
    }

    public double amountAt(int place, Observable observable) {
        return observable.amountIn(places, place * columns);
    }
}
