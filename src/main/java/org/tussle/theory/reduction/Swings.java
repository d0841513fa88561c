package org.tussle.theory.reduction;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tussle.numerics.Vectors;
import org.tussle.theory.equations.Dynamics;

/** Watches an orbit for evidence that it swings, and whether the swings fade. It compares stretches that double in length. */
final class Swings {
    /** Two stretches with at least this many turns each can show that the swings keep their width. */
    private static final int MANY_TURNS = 40;

    /** Fewer turns than this in all are no swinging. */
    private static final int SOME_TURNS = 4;

    /** Widths that differ by less than this fraction are the same. Swings that fade more slowly would outlast any budget. */
    private static final double STEADY = 0.01;

    /** A move in a logarithm below this is the solver's error. */
    private static final double NOISE = 1e-5;

    private final boolean isMap;
    private final double[] low;
    private final double[] high;
    private final double[] extremes;
    private final boolean[] rising;
    private final int[] turns;
    private int wanted = MANY_TURNS;
    private int allTurns;
    private double[] widths = {};
    private boolean steady;

    Swings(double[] logs, Dynamics dynamics) {
        isMap = dynamics == Dynamics.MAP;
        low = logs.clone();
        high = logs.clone();
        extremes = logs.clone();
        rising = new boolean[logs.length];
        turns = new int[logs.length];
    }

    /** Takes the logarithms after each step. */
    void see(double[] logs) {
        for (int i = 0; i < logs.length; i++) {
            low[i] = Math.min(low[i], logs[i]);
            high[i] = Math.max(high[i], logs[i]);
            double onward = rising[i] ? logs[i] - extremes[i] : extremes[i] - logs[i];
            if (onward < -NOISE) {
                rising[i] = !rising[i];
                turns[i]++;
            }
            extremes[i] = onward > 0 || onward < -NOISE ? logs[i] : extremes[i];
        }
        if (mostTurns() >= wanted) {
            double[] before = widths;
            double[] now = Vectors.of(logs.length, i -> high[i] > low[i] ? high[i] - low[i] : 0);
            steady = before.length > 0
                    && IntStream.range(0, now.length)
                            .allMatch(i -> Math.abs(now[i] - before[i]) <= STEADY * now[i] + NOISE || isGone(i));
            widths = now;
            wanted *= before.length > 0 ? 2 : 1;
            allTurns += mostTurns();
            Arrays.fill(turns, 0);
            System.arraycopy(logs, 0, low, 0, logs.length);
            System.arraycopy(logs, 0, high, 0, logs.length);
        }
    }

    /** Whether the swings were as wide in the last stretch as in the one before. */
    boolean areSteady() {
        return steady;
    }

    /** Whether the orbit has swung to and fro at all. */
    boolean wereSeen() {
        return allTurns + mostTurns() > SOME_TURNS;
    }

    /** A variable that has fallen out of sight, and goes on falling, has no say in the others' swings. */
    private boolean isGone(int i) {
        return high[i] < StrictMath.log(NOISE * NOISE) && extremes[i] < (low[i] + high[i]) / 2;
    }

    /** The turns of the second liveliest variable. One alone cannot cycle in a flow, and so shows only rounding error. */
    private int mostTurns() {
        int[] sorted = Arrays.stream(turns).sorted().toArray();
        return sorted[Math.max(0, sorted.length - (isMap ? 1 : 2))];
    }
}
