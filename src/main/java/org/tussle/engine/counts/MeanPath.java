package org.tussle.engine.counts;

import java.util.Arrays;
import org.tussle.engine.ReactionTable;
import org.tussle.expression.TimedEvaluator;
import org.tussle.numerics.Vectors;

/** The expected course of one leap, by the classical Runge-Kutta method, and how long a leap may be. */
final class MeanPath {
    /** A leap's length as a fraction of the fastest time scale. The variance's error goes with its square. */
    private static final double FRACTION = 0.15;
    /** A smooth path bends less than this, relative to the counts. More means that a rate has a step or a steep part. */
    private static final double MAX_BEND = 2e-3;

    /** Slopes are taken over this fraction of a count, or over its noise if that is less, so that a steep one is seen. */
    private static final double MAX_PROBE = 1e-3;

    private static final int LEAPS_BETWEEN_PROBES = 10;
    private static final double[] NODES = {0, 0.5, 0.5, 1};

    private final ReactionTable table;
    private final TimedEvaluator evaluator;
    private final boolean[] rare;
    private final boolean[] critical;
    private final double[][] states;
    private final double[][] rates;
    private final double[][] drifts;
    private final double[] scratch;
    private double start;
    private double length;
    private double leapingRate;
    private double criticalRate;
    private double stiffness;
    private int leapsUntilProbe;

    /** The caller keeps {@code rare} and {@code critical} up to date. Critical jumps do not move the path. */
    MeanPath(ReactionTable table, boolean[] rare, boolean[] critical) {
        this.table = table;
        this.rare = rare;
        this.critical = critical;
        evaluator = table.rates();
        states = new double[NODES.length][rare.length];
        drifts = new double[NODES.length][rare.length];
        rates = new double[NODES.length][table.size()];
        scratch = new double[rare.length];
    }

    /** Returns false if the rates are unusable there. */
    boolean startAt(double[] counts, double time) {
        start = time;
        System.arraycopy(counts, 0, states[0], 0, counts.length);
        boolean usable = evaluate(0, 0);
        leapingRate = 0;
        criticalRate = 0;
        for (int j = 0; j < critical.length; j++) {
            leapingRate += critical[j] ? 0 : rates[0][j];
            criticalRate += critical[j] ? rates[0][j] : 0;
        }
        return usable && leapingRate + criticalRate < 1e30;
    }

    double leapingRate() {
        return leapingRate;
    }

    double criticalRate() {
        return criticalRate;
    }

    double longestLeap() {
        if (leapsUntilProbe-- <= 0) {
            stiffness = probeStiffness();
            leapsUntilProbe = LEAPS_BETWEEN_PROBES;
        }
        return FRACTION / Math.max(stiffness, turnover(0));
    }

    /** The highest rate per head at which a class that leaps turns over, at one stage of the path. */
    private double turnover(int stage) {
        Arrays.fill(scratch, 0);
        for (int j = 0; j < critical.length; j++) {
            for (int i = 0; !critical[j] && i < table.classes(j).length; i++) {
                scratch[table.classes(j)[i]] += Math.abs(table.changes(j)[i]) * rates[stage][j];
            }
        }
        double fastest = 0;
        for (int c = 0; c < rare.length; c++) {
            // The larger of the flows in and out.
            fastest = rare[c]
                    ? fastest
                    : Math.max(fastest, (scratch[c] + Math.abs(drifts[stage][c])) / 2 / states[stage][c]);
        }
        return fastest;
    }

    void forgetStiffness() {
        leapsUntilProbe = 0;
    }

    /** Works out the path. Returns false if the leap is too long to be trusted. */
    boolean follow(double leap) {
        length = leap;
        for (int stage = 1; stage < NODES.length; stage++) {
            for (int c = 0; c < rare.length; c++) {
                states[stage][c] = states[0][c] + NODES[stage] * leap * drifts[stage - 1][c];
            }
            if (!evaluate(stage, NODES[stage] * leap)) {
                return false;
            }
        }
        // Rates that rise with time may outgrow the length that those at the start allowed.
        if (table.isForced() && leap * turnover(NODES.length - 1) > 2 * FRACTION) {
            return false;
        }
        for (int c = 0; c < rare.length; c++) {
            if (leap * Math.abs(drifts[0][c] - drifts[1][c] - drifts[2][c] + drifts[3][c]) > MAX_BEND * states[0][c]) {
                return false;
            }
        }
        return true;
    }

    double expected(int reaction) {
        return length / 6 * (rates[0][reaction] + 2 * (rates[1][reaction] + rates[2][reaction]) + rates[3][reaction]);
    }

    double criticalHazard() {
        double hazard = 0;
        for (int j = 0; j < critical.length; j++) {
            hazard += critical[j] ? expected(j) : 0;
        }
        return hazard;
    }

    double lowest(int klass) {
        return Math.min(Math.min(states[0][klass], states[1][klass]), Math.min(states[2][klass], states[3][klass]));
    }

    double highest(int klass) {
        return Math.max(Math.max(states[0][klass], states[1][klass]), Math.max(states[2][klass], states[3][klass]));
    }

    double[] middle() {
        return states[2];
    }

    double middleRate(int reaction) {
        return rates[2][reaction];
    }

    double start() {
        return start;
    }

    /** The rates at this fraction of the leap's length. */
    double[] ratesAt(double[] counts, double part) {
        return evaluator.evaluate(counts, start + part * length);
    }

    /** Whether no count is negative, not even after one critical jump, and every rate is usable. */
    boolean isPossible(double[] counts) {
        for (int c = 0; c < counts.length; c++) {
            if (!(counts[c] >= (rare[c] ? 0 : 2))) {
                return false;
            }
        }
        return areUsable(ratesAt(counts, 1));
    }

    private boolean evaluate(int stage, double elapsed) {
        System.arraycopy(evaluator.evaluate(states[stage], start + elapsed), 0, rates[stage], 0, critical.length);
        Arrays.fill(drifts[stage], 0);
        for (int j = 0; j < critical.length; j++) {
            table.apply(j, critical[j] ? 0 : rates[stage][j], drifts[stage]);
        }
        return areUsable(rates[stage]);
    }

    private boolean areUsable(double[] values) {
        double total = 0;
        for (int j = 0; j < critical.length; j++) {
            total += Math.abs(values[j]);
        }
        return Double.isFinite(total);
    }

    /** A bound on the Jacobian's eigenvalues: its largest row sum, with each class measured by its Poisson noise. */
    private double probeStiffness() {
        Arrays.fill(scratch, 0);
        double[] counts = states[0];
        for (int moved = 0; moved < rare.length; moved++) {
            System.arraycopy(counts, 0, states[1], 0, counts.length);
            double probe = Math.min(MAX_PROBE, 1 / Math.sqrt(counts[moved]));
            states[1][moved] *= 1 - probe;
            if (!rare[moved] && evaluate(1, 0)) {
                for (int c = 0; c < rare.length; c++) {
                    scratch[c] += rare[c]
                            ? 0
                            : Math.abs(drifts[1][c] - drifts[0][c]) / (probe * Math.sqrt(counts[moved] * counts[c]));
                }
            }
        }
        return Vectors.norm(scratch);
    }
}
