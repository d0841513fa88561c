package org.tussle.report.convergence;

import java.util.Arrays;
import java.util.List;
import org.tussle.experiment.Convergence;
import org.tussle.experiment.Convergence.SizeRung;
import org.tussle.experiment.Horizon;
import org.tussle.numerics.Vectors;
import org.tussle.report.plot.Palette;
import org.tussle.report.plot.Pen;
import org.tussle.report.plot.Plot;
import org.tussle.report.plot.Scale;
import org.tussle.scenario.Time;
import org.tussle.support.Numbers;
import org.tussle.theory.Prediction;

/** The logarithmic plots of {@code converge}. */
record ConvergencePlots(Convergence convergence) {
    /** A smaller gap is rounding error, and would stretch the logarithmic axis. */
    private static final double ROUNDING_GAP = 1e-11;

    List<Plot> all() {
        return convergence.model().hasFastProcess()
                ? List.of(singleRuns(), means(), gaps())
                : List.of(singleRuns(), means());
    }

    /** Where the error is taken over a part of the run only, the words that say so. */
    static String upTo(Convergence convergence) {
        Horizon horizon = convergence.fit().horizon();
        return horizon.isWhole() ? "" : " up to time " + Numbers.rounded(horizon.time(), 3);
    }

    private Plot singleRuns() {
        double[] sizes = Vectors.of(convergence.sizes(), SizeRung::size);
        int horizon = convergence.fit().horizon().index();
        double[] errors = Vectors.of(convergence.sizes(), rung -> rung.error(horizon));
        int top = sizes.length - 1;
        double[] expected = Vectors.of(sizes.length, i -> errors[top] * Math.sqrt(sizes[top] / sizes[i]));
        String title = "Single runs against the complete model" + upTo(convergence);
        Plot plot = new Plot("convergence-size", title, Scale.log("size"), Scale.log("distance"));
        plot.line("slope -1/2", Pen.solid(0x888888, 1.2).dashed(5.0, 4.0), sizes, expected);
        series(plot, "individuals", Pen.solid(Palette.INDIVIDUALS, 2), sizes, errors);
        return plot.caption(
                "Each dot is a typical run's distance from the complete model (the geometric mean). The slope is fitted to the larger sizes.");
    }

    private Plot means() {
        double[] sizes = Vectors.of(convergence.sizes(), SizeRung::size);
        Plot plot = distances("convergence-mean", "The individuals' mean against each prediction", "size", sizes);
        for (Prediction each : Prediction.distinct(convergence.model())) {
            String name = each.name();
            int prediction = convergence.names().indexOf(name);
            double[] distances = Vectors.of(
                    convergence.sizes(),
                    rung -> rung.judgements().get(prediction).estimate().value());
            series(plot, name, Palette.prediction(prediction), sizes, distances);
        }
        return plot.caption("Where a line goes flat, more individuals did not close the gap.");
    }

    private Plot gaps() {
        Time time = convergence.model().time();
        double[] speeds =
                Vectors.of(convergence.speeds(), rung -> time.speed(rung.model().settings()));
        Plot plot = distances(
                "convergence-epsilon", "The complete model against each prediction", time.speedSetting, speeds);
        for (int i = 1; i < convergence.names().size(); i++) {
            int prediction = i;
            double[] gaps = Vectors.of(convergence.speeds(), rung -> rung.gaps()[prediction]);
            Arrays.setAll(gaps, k -> gaps[k] < ROUNDING_GAP ? Double.NaN : gaps[k]);
            series(plot, convergence.names().get(i), Palette.prediction(i), speeds, gaps);
        }
        return plot.caption("The " + convergence.model().fastName() + " is faster to the "
                + (time == Time.DISCRETE ? "right" : "left")
                + ". Where a line goes flat there, more speed did not close the gap.");
    }

    private Plot distances(String name, String title, String across, double[] x) {
        return new Plot(name, title, Scale.log(across), Scale.log("distance"))
                .tolerance(x, convergence.model().settings().tolerance());
    }

    private static void series(Plot plot, String label, Pen pen, double[] x, double[] y) {
        if (Arrays.stream(y).anyMatch(value -> value > 0)) {
            plot.dottedLine(label, pen, 3, x, y);
        }
    }
}
