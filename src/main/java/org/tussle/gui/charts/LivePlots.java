package org.tussle.gui.charts;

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
import org.tussle.gui.run.Forecast;
import org.tussle.gui.run.PastRun;
import org.tussle.model.Model;
import org.tussle.model.Observable;
import org.tussle.report.findings.ChangeMarks;
import org.tussle.report.findings.CoursePlots;
import org.tussle.report.findings.Observed;
import org.tussle.report.plot.Glyph;
import org.tussle.report.plot.Mark;
import org.tussle.report.plot.Palette;
import org.tussle.report.plot.Pen;
import org.tussle.report.plot.Plot;
import org.tussle.report.plot.Scale;
import org.tussle.support.Numbers;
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

    /** A total whose standard deviation is below this differs between runs only by rounding. */
    private static final double SAME_TOTAL = 1e-9;

    private static final Pen BAND = Pen.solid(Palette.INDIVIDUALS, 1).faded(0.16);

    Plot density(Observable population) {
        int v = population.index();
        Plot plot = course().density(population);
        PastRun past = scene.past();
        if (past != null) {
            plot.under(new Mark.Line(
                    PAST,
                    past.model().times(),
                    past.trajectory().series(past.model().observables().get(v))));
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

    Plot shares(Observable population) {
        // The window's legend has the keys that follow those of the strategies and the dashes.
        Plot plot = course().shares(population).withKeys(population.group().width() + 1);
        if (replicates != null) {
            // A share's quantiles are those of its density only where every run has the same total.
            if (Arrays.stream(replicates.moments().sd()[population.index()]).allMatch(sd -> sd < SAME_TOTAL)) {
                Quantiles band = replicates.quantiles();
                for (Observable part : population.parts()) {
                    double[] high = CoursePlots.share(v -> (v == part.index() ? band.high() : band.low())[v], part);
                    plot.under(new Mark.Band(BAND, model().times(), CoursePlots.share(v -> band.low()[v], part), high));
                }
            }
        }
        return plot;
    }

    Plot triangle(Observable population) {
        return course().triangle(population).withoutKeys();
    }

    Plot phasePlane(Observable across, Observable up) {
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
                .filter(stability -> model().totals().size() > 1)
                .forEach(stability ->
                        legend.key(stability.word(), Pen.solid(0x666666, 1), CoursePlots.glyph(stability)));
        List<Observable> populations = model().totals();
        return ChangeMarks.on(
                populations.size() == 2 ? course().fieldKeys(legend, populations.get(0), populations.get(1)) : legend,
                model());
    }

    /** The lines that say what a population's density is at the sample nearest a time. */
    List<String> densitiesAt(Observable population, double time) {
        int v = population.index();
        Map<String, double[]> series = new LinkedHashMap<>();
        series.put("this run", ofRun(v));
        course().distinct()
                .forEach(i -> series.put(curves().get(i).name(), curves().get(i).series(v)));
        return valuesAt(time, series);
    }

    List<String> sharesAt(Observable population, double time) {
        int t = sampleNear(time);
        boolean played = t < ofRun(0).length;
        IntFunction<double[]> source = played ? this::ofRun : curves().get(0)::series;
        Map<String, double[]> series = new LinkedHashMap<>();
        for (Observable part : population.parts()) {
            series.put(part.shortName() + (played ? "" : " in complete"), CoursePlots.share(source, part));
        }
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
        return run == null ? new double[0] : run.series(model().observables().get(variable));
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
