package org.tussle.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tussle.experiment.Axis;
import org.tussle.experiment.Diagrams;
import org.tussle.experiment.PointResult;
import org.tussle.experiment.PointResult.Row;
import org.tussle.experiment.Sweep;
import org.tussle.model.Model;
import org.tussle.model.Observable;
import org.tussle.numerics.Vectors;
import org.tussle.report.plot.Glyph;
import org.tussle.report.plot.Mark;
import org.tussle.report.plot.Palette;
import org.tussle.report.plot.Pen;
import org.tussle.report.plot.Plot;
import org.tussle.report.plot.Scale;
import org.tussle.theory.Prediction;
import org.tussle.theory.equilibria.Stability;

/** A sweep's pictures: equilibria along one varied name, or heat maps over two. */
record SweepPlots(Model model, Sweep sweep, List<PointResult> results, Diagrams diagrams) {
    private static final int MAX_POPULATIONS = 4;
    private static final int MAX_PREDICTIONS = 6;
    /** More values than this along a side are thinned, which keeps the page small. */
    private static final int MAX_CELLS = 100;

    private static final int MAX_POINTS = 400;
    private static final Map<String, Integer> VERDICTS = Map.of(
            "agrees",
            0x56B4E9,
            "undecided",
            0xF0E442,
            "disagrees",
            0xD55E00,
            "unavailable",
            0x999999,
            "failed",
            0x000000);

    private static final Map<String, Integer> KINDS = Map.of(
            "point",
            0x56B4E9,
            "cycle",
            0x009E73,
            "torus",
            0xF0E442,
            "chaos",
            0xD55E00,
            "heteroclinic",
            0xCC79A7,
            "unbounded",
            0x0072B2,
            "unknown",
            0x999999,
            "failed",
            0x000000);

    List<Section> sections() {
        List<Integer> moving = IntStream.range(0, sweep.axes().size())
                .filter(a -> sweep.axes().get(a).values().size() > 1)
                .boxed()
                .toList();
        if (moving.size() < 2) {
            return List.of(along(moving.isEmpty() ? 0 : moving.get(0)));
        }
        return over(
                moving.get(0),
                moving.get(1),
                moving.stream()
                        .skip(2)
                        .map(sweep.axes()::get)
                        .map(axis -> "These maps are for " + axis.column() + "="
                                + axis.values().get(0) + "; sweep.csv has its other values.")
                        .toList());
    }

    private Section along(int a) {
        Axis axis = sweep.axes().get(a);
        int[] points = thinned(axis, MAX_POINTS);
        double[] x = axis.numbers()
                .map(values -> Arrays.stream(points).mapToDouble(i -> values[i]).toArray())
                .orElse(IntStream.range(0, points.length).asDoubleStream().toArray());
        boolean logarithmic = x[0] > 0
                && x.length > 2
                && x[x.length - 1] >= 30 * x[0]
                && x[x.length / 2] < (x[0] + x[x.length - 1]) / 4;
        Scale scale = axis.numbers().isEmpty()
                ? Scale.of(axis.column(), axis.values())
                : logarithmic ? Scale.log(axis.column()) : Scale.linear(axis.column());
        List<Plot> plots = new ArrayList<>();

        // A forced model has no equilibria to draw, and its last value is an accident of the season.
        boolean forced = SweepAttractors.isForced(model, reference());
        BifurcationPlot diagram = new BifurcationPlot(
                model, diagrams, Arrays.stream(points).mapToObj(results::get).toList(), x, predictions());
        for (Observable population : populations()) {
            if (!forced && diagrams.reference().isEmpty()) {
                plots.add(equilibria(population, scale, points, x));
            } else {
                plots.add(diagram.of(population, scale));
                // A game may change its mix and leave its total alone. The last strategy is what the others leave.
                population.parts().stream()
                        .limit(Math.min(2, population.group().width() - 1))
                        .forEach(part -> plots.add(diagram.of(part, scale)));
            }
        }
        if (!sweep.isDeterministic()) {
            Plot distances = new Plot("sweep-distance", "Distance from the individuals", scale, Scale.log("distance"));
            distances.tolerance(x, model.settings().tolerance());
            for (int i = 0; i < names().size(); i++) {
                String name = names().get(i);
                double[] y = Arrays.stream(points)
                        .mapToDouble(point ->
                                results.get(point).row(name).map(Row::distance).orElse(Double.NaN))
                        .toArray();
                distances
                        .line(names().get(i), Palette.prediction(model, names().get(i)), x, y)
                        .dots("", Palette.prediction(model, names().get(i)), Glyph.DISC, 2.5, x, y);
            }
            Plot losses = new Plot(
                    "sweep-extinction",
                    "Absent at the end",
                    scale,
                    Scale.between("share of runs that end without it", 0, 1));
            for (Observable variable : model.observables().stream().limit(12).toList()) {
                double[] y = values(points, PointResult.INDIVIDUALS, variable.index(), Row::extinct);
                Pen pen = Pen.solid(Palette.of(variable), 2);
                losses.line(variable.name(), pen, x, y).dots("", pen, Glyph.DISC, 2.5, x, y);
            }
            plots.addAll(List.of(distances, losses));
        }
        return new Section("Along " + axis.column(), List.of(), List.of(), plots);
    }

    /** Shows the complete model's equilibria that are stable or within sight, and the others' stable ones. */
    private Plot equilibria(Observable population, Scale scale, int[] points, double[] x) {
        int v = population.index();
        double highest = Arrays.stream(values(points, reference(), v, Row::value))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        Plot plot = new Plot(
                "sweep-" + population.name(),
                "Equilibria of " + population.name(),
                scale,
                Scale.between(population.label(), 0, Double.NaN));
        for (int i = names().size() - 1; i >= 0; i--) {
            String name = names().get(i);
            for (Stability stability : name.equals(reference())
                    ? List.of(Stability.UNSTABLE, Stability.UNKNOWN, Stability.NEUTRAL, Stability.STABLE)
                    : List.of(Stability.STABLE)) {
                List<double[]> found = IntStream.range(0, points.length)
                        .boxed()
                        .flatMap(p -> results.get(points[p]).equilibria().stream()
                                .filter(rest -> rest.prediction().equals(name)
                                        && rest.stability() == stability
                                        && (stability == Stability.STABLE || rest.state()[v] <= 5 * highest))
                                .map(rest -> new double[] {x[p], rest.state()[v]}))
                        .toList();
                plot.dots(
                        name + ", " + stability.word(),
                        stability == Stability.UNSTABLE
                                ? Pen.solid(0x888888, 1)
                                : Palette.prediction(model, names().get(i)),
                        CoursePlots.glyph(stability),
                        (name.equals(Prediction.AGGREGATED) ? 1.7 : 1) * (points.length > 60 ? 1.8 : 2.8),
                        found.stream().mapToDouble(at -> at[0]).toArray(),
                        found.stream().mapToDouble(at -> at[1]).toArray());
            }
        }
        if (sweep.isDeterministic()) {
            return plot.line(
                    "complete at the end",
                    Pen.solid(0x000000, 0.8).faded(0.5),
                    x,
                    values(points, reference(), v, Row::value));
        }
        Pen pen = Pen.solid(Palette.INDIVIDUALS, 1.6);
        return plot.add(new Mark.Whiskers(
                        pen,
                        x,
                        values(points, PointResult.INDIVIDUALS, v, row -> row.value() - row.sd()),
                        values(points, PointResult.INDIVIDUALS, v, row -> row.value() + row.sd())))
                .line("individuals", pen, x, values(points, PointResult.INDIVIDUALS, v, Row::value))
                .caption("The individuals' line is their mean at the end, and its bars are one standard deviation.");
    }

    private List<Section> over(int first, int second, List<String> notes) {
        Axis across = sweep.axes().get(first);
        Axis up = sweep.axes().get(second);
        int[] columns = thinned(across, MAX_CELLS);
        int[] rows = thinned(up, MAX_CELLS);
        int[] points = Arrays.stream(rows)
                .flatMap(row -> Arrays.stream(columns).map(column -> column * stride(first) + row * stride(second)))
                .toArray();
        BiFunction<String, String, Plot> blank =
                (name, title) -> new Plot(name, title, categories(across, columns), categories(up, rows));
        double[] x = edges(columns);
        double[] y = edges(rows);
        String source = sweep.isDeterministic() ? reference() : PointResult.INDIVIDUALS;
        List<Plot> densities = new ArrayList<>();
        List<Plot> losses = new ArrayList<>();
        double[] total = new double[points.length];
        for (Observable population : model.totals()) {
            double[] finals = values(points, source, population.index(), Row::value);
            Arrays.setAll(total, i -> total[i] + finals[i]);
            if (population.group().population() < MAX_POPULATIONS) {
                densities.add(blank.apply(
                                "heat-" + population.name(),
                                "Final density of " + population.name() + " (" + source + ")")
                        .heat(x, y, finals, Scale.linear("density")));
                losses.add(blank.apply("heat-extinction-" + population.name(), "Extinction of " + population.name())
                        .heat(
                                x,
                                y,
                                values(points, source, population.index(), Row::extinct),
                                Scale.between("share of runs", 0, 1)));
            }
        }
        if (model.totals().size() > 1) {
            densities.add(blank.apply("heat-total", "Final total density (" + source + ")")
                    .heat(x, y, total, Scale.linear("density")));
        }
        Section density = new Section("Density", notes, List.of(), densities);
        Section kinds = new Section(
                "The long run",
                notes,
                List.of(),
                names().stream()
                        .map(name -> map(
                                blank.apply(
                                        "attractor-" + name,
                                        "The long run of "
                                                + Prediction.named(model, name).title()),
                                x,
                                y,
                                KINDS,
                                Arrays.stream(points)
                                        .mapToObj(point -> results.get(point)
                                                .attractor(name)
                                                .map(each -> each.kind().word())
                                                .orElse("failed"))
                                        .toList()))
                        .toList());
        if (sweep.isDeterministic()) {
            return List.of(kinds, density);
        }
        List<Plot> verdicts = names().stream()
                .map(name -> map(
                        blank.apply(
                                "verdict-" + name,
                                "Verdict on " + Prediction.named(model, name).title()),
                        x,
                        y,
                        VERDICTS,
                        Arrays.stream(points)
                                .mapToObj(point -> results.get(point)
                                        .row(name)
                                        .map(Row::verdict)
                                        .orElse("failed"))
                                .toList()))
                .toList();
        return List.of(
                new Section("Where can each prediction be trusted?", notes, List.of(), verdicts),
                kinds,
                density,
                new Section("Extinction", notes, List.of(), losses));
    }

    /** Colours each cell by its word. */
    private static Plot map(Plot plot, double[] x, double[] y, Map<String, Integer> colours, List<String> words) {
        plot.add(new Mark.Cells(
                x,
                y,
                words.stream()
                        .mapToInt(word -> colours.getOrDefault(word, Palette.MISSING))
                        .toArray()));
        words.stream()
                .distinct()
                .sorted()
                .forEach(word -> plot.key(word, Pen.solid(colours.getOrDefault(word, Palette.MISSING), 1), Glyph.AREA));
        return plot;
    }

    /** The places of an axis's values in rising order, with some left out if there are too many. */
    private static int[] thinned(Axis axis, int most) {
        double[] order = axis.numbers().orElse(new double[axis.values().size()]);
        int[] sorted = Vectors.order(order);
        int stride = (sorted.length + most - 1) / most;
        return IntStream.range(0, sorted.length)
                .filter(i -> i % stride == 0)
                .map(i -> sorted[i])
                .toArray();
    }

    private int stride(int axis) {
        return sweep.axes().stream()
                .skip(axis + 1L)
                .mapToInt(later -> later.values().size())
                .reduce(1, (a, b) -> a * b);
    }

    private static Scale categories(Axis axis, int[] shown) {
        return Scale.of(
                axis.column(),
                Arrays.stream(shown)
                        .mapToObj(i -> SweepGrid.shortened(axis.values().get(i)))
                        .toList());
    }

    private static double[] edges(int[] shown) {
        return IntStream.rangeClosed(0, shown.length).mapToDouble(i -> i - 0.5).toArray();
    }

    private double[] values(int[] points, String source, int variable, Function<Row, Double> value) {
        return Arrays.stream(points)
                .mapToDouble(point ->
                        results.get(point).row(source, variable).map(value).orElse(Double.NaN))
                .toArray();
    }

    private List<Observable> populations() {
        return model.totals().stream().limit(MAX_POPULATIONS).toList();
    }

    private List<Prediction> predictions() {
        return Prediction.distinct(model).stream().limit(MAX_PREDICTIONS).toList();
    }

    private List<String> names() {
        return predictions().stream().map(Prediction::name).toList();
    }

    private String reference() {
        return Prediction.reference(model).name();
    }
}
