package org.tussle.engine.agents;

import java.util.function.DoubleBinaryOperator;
import org.tussle.model.Model;

/**
 * A clock whose steps lie on the grids that come from halving the time between two samples. A change of parameters
 * cuts short only the step that it falls in, so an edit in the GUI leaves the steps before it as they were.
 */
final class AdaptiveClock implements Clock {
    /** Times closer than this fraction of the run are one. The GUI rounds the time of an edit to 12 digits. */
    private static final double SAME_TIME = 1e-11;

    private final Model model;
    private final DoubleBinaryOperator stepWithin;
    private int sample;
    private double time;
    private double end = Double.NaN;

    /** {@code stepWithin} gives the step that suits the present state, from the time and the gap between the samples around it. */
    AdaptiveClock(Model model, double time, DoubleBinaryOperator stepWithin) {
        this.model = model;
        this.time = time;
        this.stepWithin = stepWithin;
    }

    @Override
    public double time() {
        return time;
    }

    @Override
    public double span() {
        return end() - time;
    }

    @Override
    public void tick() {
        time = end();
        end = Double.NaN;
    }

    private double end() {
        if (Double.isNaN(end)) {
            double[] times = model.times();
            while (sample + 2 < times.length && times[sample + 1] <= time) {
                sample++;
            }
            double step = stepWithin.applyAsDouble(time, times[sample + 1] - times[sample]);
            double slack = SAME_TIME * model.until();
            double next = times[sample] + (Math.floor((time + slack - times[sample]) / step) + 1) * step;
            double stop = Math.min(times[sample + 1], model.regimeAt(time).to());
            end = next < stop - slack ? next : stop;
        }
        return end;
    }
}
