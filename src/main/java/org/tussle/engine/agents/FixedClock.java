package org.tussle.engine.agents;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.tussle.model.Model;
import org.tussle.model.Regime;

/**
 * A clock with a given step. Between two stops, which are the sample times and the changes of parameters, it takes equal steps, and
 * the last of them ends exactly on the stop.
 */
final class FixedClock implements Clock {
    /** A span within this fraction of a whole number of steps takes that number, and not one more. */
    private static final double ROUNDING = 1e-9;

    private final double[] stops;
    private final double longestStep;
    private int stop;
    private long steps;
    private long taken;
    private double time;

    /** A clock at a time that one of its steps ends on. */
    FixedClock(Model model, double longestStep, double time) {
        this.longestStep = longestStep;
        this.time = time;
        stops = model.regimes().size() == 1
                ? model.times()
                : DoubleStream.concat(
                                Arrays.stream(model.times()),
                                model.regimes().stream().mapToDouble(Regime::from))
                        .sorted()
                        .distinct()
                        .toArray();
        while (stop + 2 < stops.length && stops[stop + 1] <= time) {
            stop++;
        }
        divide();
        taken = Math.round((time - stops[stop]) / span());
    }

    @Override
    public double time() {
        return time;
    }

    @Override
    public double span() {
        return (stops[stop + 1] - stops[stop]) / (double) steps;
    }

    @Override
    public void tick() {
        time = ++taken < steps ? stops[stop] + (double) taken * span() : stops[stop + 1];
        if (taken == steps && stop + 2 < stops.length) {
            stop++;
            taken = 0;
            divide();
        }
    }

    private void divide() {
        steps = Math.max(1, (long) Math.ceil((stops[stop + 1] - stops[stop]) / longestStep * (1 - ROUNDING)));
    }
}
