package org.tussle.gui;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tussle.comparison.ConvergenceVerdict;
import org.tussle.comparison.Metric;
import org.tussle.comparison.Quantiles;
import org.tussle.engine.Trajectory;
import org.tussle.experiment.Ensemble;
import org.tussle.expression.Numbers;
import org.tussle.model.Layout;
import org.tussle.model.Model;
import org.tussle.numerics.Vectors;
import org.tussle.reaction.Group;
import org.tussle.report.ChangeMarks;
import org.tussle.report.CoursePlots;
import org.tussle.report.Observed;
import org.tussle.report.plot.Glyph;
import org.tussle.report.plot.Mark;
import org.tussle.report.plot.Palette;
import org.tussle.report.plot.Pen;
import org.tussle.report.plot.Plot;
import org.tussle.report.plot.Scale;
import org.tussle.theory.Curve;
import org.tussle.theory.equilibria.Equilibrium;

/**
 * The report's own plots, of one scene.
 *
 * @param replicates what Compare found for the scene's scenario, if it has run
 * @param equilibria for each prediction, or none while they are being found
 */
record LivePlots(Scene scene, @Nullable Ensemble replicates, List<List<Equilibrium>> equilibria) {
    private static final Pen PAST = Pen.solid(0xB0B0B0, 1.2);

    private static final Pen BAND = Pen.solid(Palette.INDIVIDUALS, 1).faded(0.16);

    Plot density(Group population) {
        int v = model().layout().indexOf(population);
        Plot plot = course().density(population);
        PastRun past = scene.past();
        if (past != null) {
            plot.under(new Mark.Line(PAST, past.model().times(), Metric.densities(past.model(), past.trajectory(), v)));
        }
        if (replicates != null) {
            plot.under(new Mark.Band(
                    BAND,
                    model().times(),
                    replicates.quantiles().low()[v],
                    replicates.quantiles().high()[v]));
        }
        return plot.withoutKeys();
    }

    Plot shares(Group population) {
        // The window's legend has the keys that follow those of the strategies and the dashes.
        Plot plot = course().shares(population).withKeys(population.width() + 1);
        if (replicates != null) {
            Layout layout = model().layout();
            Quantiles band = replicates.quantiles();
            double[] whole = band.low()[layout.indexOf(population)];
            // A share's quantiles are those of its density only where every run has the same total.
            if (Arrays.stream(replicates.moments().sd()[layout.indexOf(population)])
                    .allMatch(sd -> sd < 1e-9)) {
                population
                        .classes()
                        .map(c -> layout.indexOf(layout.classes().get(c)))
                        .forEach(v -> plot.under(new Mark.Band(
                                BAND,
                                model().times(),
                                Vectors.of(whole.length, t -> band.low()[v][t] / whole[t]),
                                Vectors.of(whole.length, t -> band.high()[v][t] / whole[t]))));
            }
        }
        return plot;
    }

    Plot triangle(Group population) {
        return course().triangle(population).withoutKeys();
    }

    Plot phasePlane(Group across, Group up) {
        return course().phasePlane(across, up, equilibria).withoutKeys();
    }

    Plot distances() {
        Plot plot = ChangeMarks.on(
                        new Plot(
                                "distance",
                                "Distance (grey: tolerance)",
                                course().time(),
                                Scale.log("distance so far")),
                        model())
                .tolerance(new double[] {0, model().until()}, model().settings().tolerance())
                .withoutKeys();
        for (int i : course().distinct()) {
            plot.line("", Palette.prediction(i), model().times(), distances(curves().get(i)));
        }
        return plot;
    }

    Plot legend(String title) {
        Plot legend = new Plot("legend", title, Scale.linear(""), Scale.linear(""))
                .frame(Plot.Frame.BARE)
                .key(scene.run() == null ? "" : "this run", Pen.solid(Palette.INDIVIDUALS, 2), Glyph.LINE)
                .key(scene.past() == null ? "" : "last run", PAST, Glyph.LINE)
                .key(replicates == null ? "" : "90% of runs", BAND, Glyph.AREA);
        for (int i : course().distinct()) {
            legend.key(
                    curves().get(i).name() + (curves().get(i).isWhole() ? "" : " (unavailable)"),
                    Palette.prediction(i),
                    Glyph.LINE);
        }
        equilibria.stream()
                .flatMap(List::stream)
                .map(Equilibrium::stability)
                .distinct()
                .sorted()
                .filter(stability -> model().layout().populations().size() > 1)
                .forEach(stability ->
                        legend.key(stability.word(), Pen.solid(0x666666, 1), CoursePlots.glyph(stability)));
        List<Group> populations = model().layout().populations();
        return ChangeMarks.on(
                populations.size() == 2 ? course().fieldKeys(legend, populations.get(0), populations.get(1)) : legend,
                model());
    }

    /** The lines that say what a population's density is at the sample nearest a time. */
    List<String> densitiesAt(Group population, double time) {
        int v = model().layout().indexOf(population);
        Map<String, double[]> series = new LinkedHashMap<>();
        series.put("this run", ofRun(v));
        course().distinct()
                .forEach(i -> series.put(curves().get(i).name(), curves().get(i).series(v)));
        return valuesAt(time, series);
    }

    List<String> sharesAt(Group population, double time) {
        Layout layout = model().layout();
        int t = sampleNear(time);
        boolean played = t < ofRun(0).length;
        IntFunction<double[]> source = played ? this::ofRun : curves().get(0)::series;
        double[] whole = source.apply(layout.indexOf(population));
        Map<String, double[]> series = new LinkedHashMap<>();
        population.classes().forEach(c -> {
            double[] part = source.apply(layout.indexOf(layout.classes().get(c)));
            series.put(
                    layout.strategyOf(c) + (played ? "" : " in complete"),
                    Vectors.of(part.length, i -> part[i] / whole[i]));
        });
        return valuesAt(time, series);
    }

    List<String> distancesAt(double time) {
        Map<String, double[]> series = new LinkedHashMap<>();
        course().distinct().forEach(i -> series.put(curves().get(i).name(), distances(curves().get(i))));
        return valuesAt(time, series);
    }

    private List<String> valuesAt(double time, Map<String, double[]> series) {
        int t = sampleNear(time);
        List<String> lines =
                new ArrayList<>(List.of(course().time().label() + " " + Numbers.exact(model().times()[t])));
        series.forEach((name, values) -> {
            if (t < values.length && Double.isFinite(values[t])) {
                lines.add(name + ": " + Numbers.rounded(values[t], 4));
            }
        });
        return lines;
    }

    private int sampleNear(double time) {
        double[] times = model().times();
        return IntStream.range(0, times.length)
                .boxed()
                .min(Comparator.comparingDouble(t -> Math.abs(times[t] - time)))
                .orElse(0);
    }

    private double[] ofRun(int variable) {
        Trajectory run = scene.run();
        return run == null ? new double[0] : Metric.densities(model(), run, variable);
    }

    /** It starts afresh with the predictions. At first it is rounding error, which would stretch the axis. */
    private double[] distances(Curve curve) {
        Trajectory run = scene.run();
        if (run == null) {
            return new double[0];
        }
        Metric metric = new Metric(model(), curves().get(0));
        double[] distances = metric.running(run, curve, 0);
        for (Forecast.Restart restart : scene.forecast().restarts()) {
            double[] later = metric.running(run, curve, restart.time());
            Arrays.setAll(distances, t -> model().times()[t] > restart.time() ? later[t] : distances[t]);
        }
        return Arrays.stream(distances)
                .map(distance -> distance < ConvergenceVerdict.NEGLIGIBLE ? Double.NaN : distance)
                .toArray();
    }

    private CoursePlots course() {
        Trajectory run = scene.run();
        return new CoursePlots(model(), run == null ? null : Observed.of(model(), run), curves());
    }

    private Model model() {
        return scene.model();
    }

    private List<Curve> curves() {
        return scene.forecast().curves();
    }
}
