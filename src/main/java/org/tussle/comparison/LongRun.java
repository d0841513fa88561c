package org.tussle.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.tussle.engine.Trajectory;
import org.tussle.model.Model;
import org.tussle.model.Observable;
import org.tussle.numerics.Vectors;
import org.tussle.reaction.Group;
import org.tussle.support.Numbers;
import org.tussle.theory.Curve;
import org.tussle.theory.attractors.Attractor;
import org.tussle.theory.attractors.Occupancy;

/**
 * The verdict on an attractor that keeps moving. For each population it takes the Wasserstein distance between the
 * values of the runs in their second half and those on the attractor, over the highest on it.
 *
 * @param histograms for each variable that is judged, both distributions
 */
public record LongRun(Judgement judgement, List<Histogram> histograms) {
    /** Distributions are compared on a grid this fine, up to {@link #REACH} times the attractor's highest value. */
    private static final int CELLS = 600;

    private static final double REACH = 1.5;

    /** The share of the time in each cell, of the given width from 0 up. The last also holds all that is beyond. */
    public record Histogram(Observable variable, double width, double[] runs, double[] attractor) {}

    /** One population's distributions, as the mean over each cell of the share of values above a level. */
    private record Grid(Observable variable, double highest, double[] attractor) {
        static Grid of(Model model, Attractor attractor, Observable variable) {
            int whole = variable.whole();
            Group population = model.observables().get(whole).group();
            // One that the attractor lacks is measured against its start.
            double highest = attractor.occupancy().max()[whole] > 0
                    ? attractor.occupancy().max()[whole]
                    : Math.max(population.sum(model.initialDensities()), 1 / model.wholeSize());
            double[] values = attractor.occupancy().quantiles()[variable.index()];
            return new Grid(variable, highest, new Grid(variable, highest, new double[0]).survival(values, 0));
        }

        /** The last cell takes the whole of any excess, so that the sum of all is the mean. */
        double[] survival(double[] values, int from) {
            double[] whole = new double[CELLS + 1];
            double[] survival = new double[CELLS + 1];
            double weight = 1.0 / (values.length - from);
            for (int t = from; t < values.length; t++) {
                double place = Math.max(0, values[t]) / highest / REACH * CELLS;
                int cell = (int) Math.min(CELLS, place);
                whole[cell] += weight;
                survival[cell] += weight * (place - cell);
            }
            double above = 0;
            for (int cell = CELLS; cell >= 0; cell--) {
                survival[cell] += above;
                above += whole[cell];
            }
            return survival;
        }

        double distance(double[] survival) {
            return area(Vectors.plus(survival, -1, attractor));
        }
    }

    /** {@code missed} gives the allowance for a way of measuring one run. */
    public static LongRun of(
            Model model,
            Runs runs,
            Moments moments,
            Curve curve,
            Attractor attractor,
            Function<ToDoubleBiFunction<Model, Trajectory>, RareOutcomes> missed) {
        int half = Metric.secondHalf(model);
        if (moments.common() < model.times().length) {
            String why = "Some runs passed the limit on individuals.";
            return new LongRun(Judgement.undecided(curve.name(), null, why), List.of());
        }
        List<Grid> grids = judged(model, curve, attractor.occupancy()).stream()
                .map(variable -> Grid.of(model, attractor, variable))
                .toList();
        Resamples resamples = new Resamples(runs.count());
        double[][][] sums = new double[grids.size()][resamples.batches][CELLS + 1];
        int[] members = new int[resamples.batches];
        runs.forEach((run, replicate) -> {
            int batch = replicate % resamples.batches;
            members[batch]++;
            for (int p = 0; p < sums.length; p++) {
                double[] own = grids.get(p).survival(run.series(grids.get(p).variable()), half);
                sums[p][batch] = Vectors.plus(sums[p][batch], 1.0 / runs.count(), own);
            }
        });
        Estimate distance = new Estimate(0, 0, 0);
        List<Histogram> histograms = new ArrayList<>();
        for (int p = 0; p < sums.length; p++) {
            double[][] own = sums[p];
            Grid grid = grids.get(p);
            double[] all =
                    Arrays.stream(own).reduce((a, b) -> Vectors.plus(a, 1, b)).orElseThrow();
            Arrays.setAll(own, b -> Vectors.plus(own[b], -(double) members[b] / runs.count(), all));
            // By the triangle inequality the distance is off by no more than the runs' own distribution is.
            double reach = resamples.batches < 2
                    ? Double.NaN
                    : resamples.widening * Resamples.quantile(resamples.sums(own, LongRun::area), 0.95);
            double value = grid.distance(all);
            distance = new Estimate(
                    Math.max(distance.value(), value),
                    Math.max(distance.low(), value - reach),
                    Math.max(distance.high(), value + reach));
            histograms.add(new Histogram(
                    grid.variable(), grid.highest() * REACH / CELLS, shares(all), shares(grid.attractor())));
        }
        ToDoubleFunction<Function<Observable, double[]>> largest = series -> grids.stream()
                .mapToDouble(grid -> grid.distance(grid.survival(series.apply(grid.variable()), half)))
                .max()
                .orElseThrow();
        ToDoubleBiFunction<Model, Trajectory> ofOne = (sized, run) -> run.overLimit()
                ? 1
                : largest.applyAsDouble(each -> run.series(sized.observables().get(each.index())));
        Judgement judgement = Judgement.of(model, curve.name(), distance, Map.of(), moments, () -> missed.apply(ofOne));
        double own = largest.applyAsDouble(curve::series);
        if (judgement.verdict() != Judgement.Kind.AGREES
                && own > model.settings().tolerance() / 2
                && distance.low() < own + model.settings().tolerance()) {
            judgement = Judgement.undecided(
                    curve.name(),
                    distance,
                    "The second half of the run shows too little of the settled swings. Even a run that followed the equations exactly would get a distance of "
                            + Numbers.rounded(own, 2)
                            + "  there, which leaves too little room for a verdict. Raise --until, or lower --every.");
        }
        if (judgement.verdict() == Judgement.Kind.DISAGREES) {
            judgement = judgement.because(null, "The runs spend their time at other densities than it does.");
        }
        return new LongRun(judgement, histograms);
    }

    /** The populations; and where their totals hardly move, so that they cannot tell, the strategies too. */
    private static List<Observable> judged(Model model, Curve curve, Occupancy range) {
        List<Observable> known = model.observables().stream()
                .filter(each -> !Double.isNaN(range.max()[each.index()]))
                .toList();
        List<Observable> totals = known.stream().filter(Observable::isTotal).toList();
        boolean still = totals.stream()
                .mapToInt(Observable::index)
                .allMatch(v ->
                        range.max()[v] - range.min()[v] <= 2 * model.settings().tolerance() * range.max()[v]);
        return still && curve.prediction().hasSampledStrategies() ? known : totals;
    }

    private static double area(double[] difference) {
        return Arrays.stream(difference).map(Math::abs).sum() * REACH / CELLS;
    }

    private static double[] shares(double[] survival) {
        return Vectors.of(
                CELLS, cell -> (cell == 0 ? 1 : survival[cell - 1]) - (cell == CELLS - 1 ? 0 : survival[cell]));
    }
}
