package org.tussle.engine.agents;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tussle.engine.RateBounds;
import org.tussle.expression.Program;
import org.tussle.expression.SharpParts;
import org.tussle.expression.TimedEvaluator;
import org.tussle.model.Derived;
import org.tussle.model.Kinetics;
import org.tussle.model.Regime;

/** Each population's expected hops per individual over a span of time, at one patch's counts. One thread uses it. */
final class HopRates {
    private static final Derived<Program> HOPS =
            new Derived<>(regime -> new Program(regime.counts().movement()));

    /** A stretch counts as smooth while no exponent or phase changes by more, which leaves Simpson's rule 1e-5 off. */
    private static final double SMOOTH_CHANGE = 0.4;

    /** Doubt about this many hops per individual is harmless. */
    private static final double NEGLIGIBLE = 1e-8;

    private static final int MAX_HALVINGS = 45;

    private final Kinetics kinetics;
    private final boolean varies;
    private final TimedEvaluator rates;
    private final RateBounds bounds;
    private final SharpParts.Finder sharp;
    private final double[] hops;

    HopRates(Regime regime) {
        Program program = HOPS.of(regime);
        kinetics = regime.counts();
        // All of a generation has the rates of its start.
        varies = !regime.model().scenario().isDiscrete() && kinetics.readsTime(kinetics.movement());
        rates = kinetics.timed(program.evaluator());
        bounds = new RateBounds(program, kinetics.clock());
        sharp = new SharpParts(program).finder(SMOOTH_CHANGE);
        hops = new double[program.width()];
    }

    /** The next call overwrites the answer. */
    double[] over(double[] counts, double from, double span) {
        Arrays.fill(hops, 0);
        if (varies) {
            bounds.at(counts);
            integrate(counts, from, span, MAX_HALVINGS);
        } else {
            add(counts, from, span);
        }
        return hops;
    }

    private void integrate(double[] counts, double from, double span, int halvings) {

        if (halvings > 0 && !bounds.during(from, from + span).sharp(sharp).isEmpty() && isInDoubt(span)) {
            integrate(counts, from, span / 2, halvings - 1);
            integrate(counts, from + span / 2, span / 2, halvings - 1);
        } else {
            add(counts, from, span / 6);
            add(counts, from + span / 2, span * 4 / 6);
            add(counts, from + span, span / 6);
        }
    }

    private boolean isInDoubt(double span) {
        bounds.bound();
        return IntStream.range(0, hops.length).anyMatch(p -> bounds.width(p) * span > NEGLIGIBLE);
    }

    private void add(double[] counts, double time, double weight) {
        double[] values = rates.evaluate(counts, time);
        for (int p = 0; p < hops.length; p++) {
            if (Double.isNaN(values[p])) {
                throw kinetics.validator().explain(counts, time);
            }
            hops[p] += weight * values[p];
        }
    }
}
