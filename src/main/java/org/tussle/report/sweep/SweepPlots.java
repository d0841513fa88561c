package org.tussle.report.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.tussle.experiment.Axis;
import org.tussle.experiment.Diagrams;
import org.tussle.experiment.PointResult;
import org.tussle.experiment.PointResult.Row;
import org.tussle.experiment.Sweep;
import org.tussle.model.Model;
import org.tussle.model.Observable;
import org.tussle.numerics.Vectors;
import org.tussle.report.document.Section;
import org.tussle.report.findings.CoursePlots;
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

    /** An equilibrium that is not stable is drawn up to this many times the highest final density. */
    private static final double IN_SIGHT = 5;

    private static final List<Stability> BACK_TO_FRONT =
            List.of(Stability.UNSTABLE, Stability.UNKNOWN, Stability.NEUTRAL, Stability.STABLE);
    private static final Scale DENSITY = Scale.linear("density");
    private static final Scale SHARE = Scale.between("share of runs", 0, 1);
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
        int[] places = thinned(axis, MAX_POINTS);
        List<PointResult> points = Arrays.stream(places).mapToObj(results::get).toList();
        double[] x =
                axis.numbers().map(values -> Vectors.select(values, places)).orElse(Vectors.of(places.length, i -> i));
        boolean logarithmic = x[0] > 0
                && x.length > 2
                && x[x.length - 1] >= 30 * x[0]
                && x[x.length / 2] < (x[0] + x[x.length - 1]) / 4;
        Scale scale = axis.numbers().isEmpty()
                ? Scale.of(axis.column(), axis.values())
                : logarithmic ? Scale.log(axis.column()) : Scale.linear(axis.column());
        Section section = Section.of("Along " + axis.column());

        // A forced model has no equilibria to draw, and its last value is an accident of the season.
        boolean forced = SweepAttractors.isForced(model, reference());
        BifurcationPlot diagram = new BifurcationPlot(model, diagrams, points, x, predictions());
        for (Observable population : populations()) {
            if (!forced && diagrams.reference().isEmpty()) {
                section.add(equilibria(population, scale, points, x));
            } else {
                section.add(diagram.of(population, scale));
                // A game may change its mix and leave its total alone. The last strategy is what the others leave.
                population.parts().stream()
                        .limit(Math.min(2, population.group().width() - 1))
                        .forEach(part -> section.add(diagram.of(part, scale)));
            }
        }
        if (!sweep.isDeterministic()) {
            Plot distances = new Plot("sweep-distance", "Distance from the individuals", scale, Scale.log("distance"));
            distances.tolerance(x, model.settings().tolerance());
            for (String name : names()) {
                double[] y = Vectors.of(
                        points, point -> point.row(name).map(Row::distance).orElse(Double.NaN));
                distances.dottedLine(name, Palette.prediction(model, name), 2.5, x, y);
            }
            Plot losses = new Plot(
                    "sweep-extinction",
                    "Absent at the end",
                    scale,
                    Scale.between("share of runs that end without it", 0, 1));
            for (Observable variable : model.observables().stream().limit(12).toList()) {
                double[] y = values(points, PointResult.INDIVIDUALS, variable.index(), Row::extinct);
                losses.dottedLine(variable.name(), Pen.solid(Palette.of(variable), 2), 2.5, x, y);
            }
            section.add(distances, losses);
        }
        return section;
    }

    /** Shows the complete model's equilibria that are stable or within sight, and the others' stable ones. */
    private Plot equilibria(Observable population, Scale scale, List<PointResult> points, double[] x) {
        int v = population.index();
        double[] finals = values(points, reference(), v, Row::value);
        double sight =
                IN_SIGHT * Arrays.stream(finals).filter(Double::isFinite).max().orElse(0);
        Plot plot = new Plot(
                "sweep-" + population.name(),
                "Equilibria of " + population.name(),
                scale,
                Scale.fromZero(population.label()));
        for (int i = names().size() - 1; i >= 0; i--) {
            String name = names().get(i);
            double radius = (name.equals(Prediction.AGGREGATED) ? 1.7 : 1) * (points.size() > 60 ? 1.8 : 2.8);
            for (Stability stability : name.equals(reference()) ? BACK_TO_FRONT : List.of(Stability.STABLE)) {
                List<double[]> found = new ArrayList<>();
                for (int p = 0; p < x.length; p++) {
                    for (PointResult.Rest rest : points.get(p).equilibria()) {
                        boolean shown = stability == Stability.STABLE || rest.state()[v] <= sight;
                        if (shown && rest.prediction().equals(name) && rest.stability() == stability) {
                            found.add(new double[] {x[p], rest.state()[v]});
                        }
                    }
                }
                Pen pen = stability == Stability.UNSTABLE ? Pen.solid(0x888888, 1) : Palette.prediction(model, name);
                String label = name + ", " + stability.word();
                plot.dots(
                        label,
                        pen,
                        CoursePlots.glyph(stability),
                        radius,
                        Vectors.column(found, 0),
                        Vectors.column(found, 1));
            }
        }
        if (sweep.isDeterministic()) {
            return plot.line("complete at the end", Pen.solid(0x000000, 0.8).faded(0.5), x, finals);
        }
        Pen pen = Pen.solid(Palette.INDIVIDUALS, 1.6);
        double[] means = values(points, PointResult.INDIVIDUALS, v, Row::value);
        double[] sd = values(points, PointResult.INDIVIDUALS, v, Row::sd);
        return plot.add(new Mark.Whiskers(pen, x, Vectors.plus(means, -1, sd), Vectors.plus(means, 1, sd)))
                .line("individuals", pen, x, means)
                .caption("The individuals' line is their mean at the end, and its bars are one standard deviation.");
    }

    private List<Section> over(int first, int second, List<String> notes) {
        Grid grid = grid(first, second);
        String source = sweep.isDeterministic() ? reference() : PointResult.INDIVIDUALS;
        Section densities = Section.of("Density").say(notes);
        Section losses = Section.of("Extinction").say(notes);
        double[] total = new double[grid.points().size()];
        for (Observable population : model.totals()) {
            String name = population.name();
            double[] finals = values(grid.points(), source, population.index(), Row::value);
            double[] extinct = values(grid.points(), source, population.index(), Row::extinct);
            total = Vectors.plus(total, 1, finals);
            if (population.group().population() < MAX_POPULATIONS) {
                densities.add(
                        grid.heat("heat-" + name, "Final density of " + name + " (" + source + ")", finals, DENSITY));
                losses.add(grid.heat("heat-extinction-" + name, "Extinction of " + name, extinct, SHARE));
            }
        }
        if (model.totals().size() > 1) {
            densities.add(grid.heat("heat-total", "Final total density (" + source + ")", total, DENSITY));
        }
        Section kinds = Section.of("The long run").say(notes);
        Section verdicts = Section.of("Where can each prediction be trusted?").say(notes);
        for (Prediction prediction : predictions()) {
            String name = prediction.name();
            Function<PointResult, Optional<String>> kind =
                    point -> point.attractor(name).map(each -> each.kind().word());
            Function<PointResult, Optional<String>> verdict =
                    point -> point.row(name).map(Row::verdict);
            kinds.add(grid.map("attractor-" + name, "The long run of " + prediction.title(), KINDS, kind));
            verdicts.add(grid.map("verdict-" + name, "Verdict on " + prediction.title(), VERDICTS, verdict));
        }
        return sweep.isDeterministic() ? List.of(kinds, densities) : List.of(verdicts, kinds, densities, losses);
    }

    private Grid grid(int first, int second) {
        Axis across = sweep.axes().get(first);
        Axis up = sweep.axes().get(second);
        int[] columns = thinned(across, MAX_CELLS);
        int[] rows = thinned(up, MAX_CELLS);
        List<PointResult> points = new ArrayList<>();
        for (int row : rows) {
            Arrays.stream(columns)
                    .forEach(column -> points.add(results.get(column * stride(first) + row * stride(second))));
        }
        return new Grid(categories(across, columns), categories(up, rows), points);
    }

    /** The points of a plane, row after row. */
    private record Grid(Scale across, Scale up, List<PointResult> points) {
        Plot heat(String name, String title, double[] values, Scale scale) {
            return new Plot(name, title, across, up).heat(edges(across), edges(up), values, scale);
        }

        /** Colours each cell by its word. A point that has none has failed. */
        Plot map(
                String name, String title, Map<String, Integer> colours, Function<PointResult, Optional<String>> word) {
            List<String> words = points.stream()
                    .map(point -> word.apply(point).orElse("failed"))
                    .toList();
            ToIntFunction<String> colour = each -> colours.getOrDefault(each, Palette.MISSING);
            Plot plot = new Plot(name, title, across, up);
            new TreeSet<>(words).forEach(each -> plot.key(each, Pen.solid(colour.applyAsInt(each), 1), Glyph.AREA));
            return plot.add(new Mark.Cells(
                    edges(across), edges(up), words.stream().mapToInt(colour).toArray()));
        }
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

    private static double[] edges(Scale scale) {
        return Vectors.of(scale.categories().size() + 1, i -> i - 0.5);
    }

    private static double[] values(List<PointResult> points, String source, int variable, Function<Row, Double> value) {
        return Vectors.of(
                points, point -> point.row(source, variable).map(value).orElse(Double.NaN));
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
