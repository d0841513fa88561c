package org.tussle.report.findings;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tussle.comparison.Quantiles;
import org.tussle.engine.Trajectory;
import org.tussle.experiment.Ensemble;
import org.tussle.model.Model;

/**
 * What the individuals did, ready to plot. Arrays are by variable and then by sample.
 *
 * @param centre the ensemble's mean, or the one run that there is
 * @param band the ensemble's quantiles, if it has more than one run
 * @param singles a few runs on their own
 * @param finals the last values of some runs, by run and then by variable
 */
public record Observed(
        double[] times, double[][] centre, @Nullable Quantiles band, List<double[][]> singles, List<double[]> finals) {
    public static Observed of(Model model, Trajectory run) {
        return new Observed(model.times(), densities(model, run), null, List.of(), List.of());
    }

    static Observed of(Model model, Ensemble ensemble) {
        return model.settings().replicates() == 1
                ? of(model, ensemble.examples().get(0))
                : new Observed(
                        model.times(),
                        ensemble.moments().mean(),
                        ensemble.quantiles(),
                        ensemble.examples().stream()
                                .map(run -> densities(model, run))
                                .toList(),
                        ensemble.finals());
    }

    String label() {
        return band == null ? "individuals" : "individuals' mean";
    }

    private static double[][] densities(Model model, Trajectory run) {
        return model.observables().stream().map(run::series).toArray(double[][]::new);
    }
}
