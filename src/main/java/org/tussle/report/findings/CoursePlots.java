package org.tussle.report.findings;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tussle.model.Model;
import org.tussle.model.Observable;
import org.tussle.numerics.Vectors;
import org.tussle.report.plot.Glyph;
import org.tussle.report.plot.Mark;
import org.tussle.report.plot.Palette;
import org.tussle.report.plot.Pen;
import org.tussle.report.plot.Plot;
import org.tussle.report.plot.Scale;
import org.tussle.theory.Curve;
import org.tussle.theory.Theory;
import org.tussle.theory.equilibria.Equilibrium;
import org.tussle.theory.equilibria.Stability;

/** Plots of the course of a run over its predictions: densities, the phase plane and strategy shares. */
public record CoursePlots(Model model, @Nullable Observed observed, List<Curve> curves) {
    /** A line that turns more often than this is drawn thinner, or it would fill the plot. */
    private static final int MAX_BOLD_TURNS = 40;

    private static final Pen MEAN = Pen.solid(Palette.INDIVIDUALS, 2.6);
    private static final Pen SINGLE = Pen.solid(Palette.INDIVIDUALS, 0.8).faded(0.6);

    /** Markers within this fraction of an axis overlap. */
    private static final double OVERLAP = 0.02;

    /** The height of the triangle, whose sides are 1 long. */
    public static final double APEX = Math.sqrt(3) / 2;

    /** What a plot draws of one source, from that source's series of each variable. */
    private interface Projection {
        double[][] points(double[] times, IntFunction<double[]> series);
    }

    public Plot density(Observable population) {
        int v = population.index();
        Plot plot = new Plot(
                "density-" + population.name(),
                "Density of " + population.name(),
                time(),
                Scale.between(population.label(), floor(v), ceiling(v)));
        if (observed != null && observed.band() != null) {
            Pen shade = MEAN.faded(0.16);
            plot.add(new Mark.Band(
                            shade,
                            observed.times(),
                            observed.band().low()[v],
                            observed.band().high()[v]))
                    .key("90% of runs", shade, Glyph.AREA);
        }
        return ChangeMarks.on(sources(plot, false, (times, series) -> new double[][] {times, series.apply(v)}), model);
    }

    /** {@code equilibria} has a list for each curve, or is empty. */
    public Plot phasePlane(Observable across, Observable up, List<List<Equilibrium>> equilibria) {
        int x = across.index();
        int y = up.index();
        Plot plot = new Plot(
                "phase-" + across.name() + "-" + up.name(),
                "Phase plane",
                Scale.between(across.label(), floor(x), ceiling(x)),
                Scale.between(up.label(), floor(y), ceiling(y)));
        Optional<Mark.Field> field = field(across, up);
        field.ifPresent(plot::add);
        sources(plot, true, (times, series) -> new double[][] {series.apply(x), series.apply(y)});
        field.ifPresent(drawn -> fieldKeys(plot, across, up));
        if (observed != null) {
            plot.dots(
                    "where runs end",
                    MEAN.faded(0.5),
                    Glyph.DISC,
                    2,
                    Vectors.column(observed.finals(), x),
                    Vectors.column(observed.finals(), y));
        }
        Predicate<double[]> inSight = state -> state[x] <= 3 * reach(x) && state[y] <= 3 * reach(y);
        for (int i = equilibria.size() - 1; i >= 0; i--) {
            for (Equilibrium each : equilibria.get(i)) {
                if (inSight.test(each.state())) {
                    Pen pen = Palette.prediction(i);
                    Glyph glyph = glyph(each.stability());
                    List<double[]> shown = each.line().stream().filter(inSight).toList();
                    double radius = 4 + 1.5 * Math.min(3, covering(equilibria.subList(0, i), each.state(), x, y));
                    Pen wide = Pen.solid(pen.rgb(), 5).faded(0.25);
                    plot.line("", wide, Vectors.column(shown, x), Vectors.column(shown, y));
                    plot.dot(pen, glyph, radius, each.state()[x], each.state()[y]);
                    plot.key(each.stability().word(), Pen.solid(0x666666, 1), glyph);
                }
            }
        }
        return plot.caption((curves.isEmpty() ? "" : "Arrows show which way the equations go.")
                + (equilibria.stream().allMatch(List::isEmpty)
                        ? ""
                        : " Markers are equilibria, in their prediction's colour.")
                + (field.isEmpty()
                        ? ""
                        : " On each pale line (a nullcline) one density does not change in the complete model"
                                + (model.regimes().size() > 1 ? ", under the last parameters." : ".")));
    }

    /** How many earlier predictions have a marker that would hide this one. */
    private long covering(List<List<Equilibrium>> earlier, double[] state, int x, int y) {
        return earlier.stream()
                .filter(others -> others.stream()
                        .anyMatch(other -> IntStream.of(x, y)
                                .allMatch(v -> Math.abs(other.state()[v] - state[v]) <= OVERLAP * reach(v))))
                .count();
    }

    /** Adds the keys of the nullclines, if a phase plane of these two has any. */
    public Plot fieldKeys(Plot plot, Observable across, Observable up) {
        field(across, up)
                .ifPresent(field -> plot.key(across.name() + " nullcline", field.stillAcross(), Glyph.LINE)
                        .key(up.name() + " nullcline", field.stillUp(), Glyph.LINE));
        return plot;
    }

    /** The complete model's motion, where these two densities are all that it has. */
    private Optional<Mark.Field> field(Observable across, Observable up) {
        Function<Observable, Pen> pen =
                group -> Pen.solid(Palette.of(group), 2.2).faded(0.45);
        UnaryOperator<double[]> order = pair -> across.index() == 0 ? pair : new double[] {pair[1], pair[0]};
        return new Theory(model)
                .plane()
                .filter(plane -> !curves.isEmpty())
                .map(plane -> new Mark.Field(
                        state -> order.apply(plane.apply(order.apply(state))),
                        Pen.solid(0xB9C0C7, 1),
                        pen.apply(across),
                        pen.apply(up)));
    }

    public Plot shares(Observable population) {
        Plot plot = new Plot(
                "shares-" + population.name(),
                "Strategies of " + population.name(),
                time(),
                Scale.between("share of " + population.name(), 0, 1));
        population.parts().forEach(part -> {
            Pen pen = Pen.solid(Palette.of(part), 2.4);
            plot.key(part.shortName(), pen, Glyph.LINE);
            if (observed != null) {
                plot.line("", pen, observed.times(), share(v -> observed.centre()[v], part));
            }
            if (!curves.isEmpty()) {
                Curve complete = curves.get(0).toDraw();
                Pen line = observed == null ? pen : pen.wide(1.2).dashed(4.0, 3.0);
                plot.path("", line, complete.times(), share(complete::series, part), false);
            }
        });
        if (observed != null && !curves.isEmpty()) {
            plot.key("dashed: complete", Pen.solid(0x666666, 1.2).dashed(4.0, 3.0), Glyph.LINE);
        }
        return ChangeMarks.on(plot, model)
                .caption(
                        observed == null
                                ? "Shares in the complete model."
                                : "Solid lines are the shares among the individuals of all runs together.");
    }

    /** For a population with three strategies. */
    public Plot triangle(Observable population) {
        Plot plot = new Plot(
                        "triangle-" + population.name(),
                        "Strategy mix of " + population.name(),
                        Scale.between("", -0.2, 1.2),
                        Scale.between("", -0.1, APEX + 0.1))
                .frame(Plot.Frame.BARE);
        plot.line("", Pen.solid(0x888888, 1), new double[] {0, 1, 0.5, 0}, new double[] {0, 0, APEX, 0});
        for (int corner = 0; corner < 3; corner++) {
            double[] x = {corner == 2 ? 0.5 : corner};
            Observable strategy = population.parts().get(corner);
            double y = corner == 2 ? APEX : 0;
            plot.dot(Pen.solid(Palette.of(strategy), 1), Glyph.DISC, 4, x[0], y);
            plot.add(new Mark.Label(strategy.shortName(), x, new double[] {y + (corner == 2 ? 0.07 : -0.07)}, false));
        }
        return sources(plot, true, (times, series) -> {
                    double[] second = share(series, population.parts().get(1));
                    double[] third = share(series, population.parts().get(2));
                    return new double[][] {
                        Vectors.plus(second, 0.5, third), Vectors.of(third.length, t -> third[t] * APEX)
                    };
                })
                .caption("Each corner is a population that plays only that strategy.");
    }

    /** The places of the curves that are worth drawing. */
    public List<Integer> distinct() {
        return IntStream.range(0, curves.size())
                .filter(i -> !curves.get(i).prediction().repeatsReference())
                .boxed()
                .toList();
    }

    public static Glyph glyph(Stability stability) {
        return switch (stability) {
            case STABLE -> Glyph.DISC;
            case UNSTABLE -> Glyph.RING;
            case NEUTRAL, UNKNOWN -> Glyph.DIAMOND;
        };
    }

    public Scale time() {
        return Scale.between(model.time().moment, 0, model.until());
    }

    private Plot sources(Plot plot, boolean arrows, Projection projection) {
        if (observed != null) {
            for (double[][] single : observed.singles()) {
                draw(plot, "single runs", SINGLE, projection.points(observed.times(), v -> single[v]));
            }
            draw(
                    plot,
                    observed.label(),
                    observed.band() == null ? MEAN.wide(1.6) : MEAN,
                    projection.points(observed.times(), v -> observed.centre()[v]));
        }
        for (int i : distinct()) {
            Curve curve = curves.get(i).toDraw();
            double[][] points = projection.points(curve.times(), curve::series);
            if (curves.get(i).path() == null) {
                draw(plot, curve.name(), Palette.prediction(i), points);
            } else if (Arrays.stream(points[1]).anyMatch(Double::isFinite)) {
                plot.path(curve.name(), fitting(Palette.prediction(i), points), points[0], points[1], arrows);
            }
        }
        return plot;
    }

    private static void draw(Plot plot, String label, Pen pen, double[][] points) {
        if (Arrays.stream(points[1]).anyMatch(Double::isFinite)) {
            plot.line(label, fitting(pen, points), points[0], points[1]);
        }
    }

    private static Pen fitting(Pen pen, double[][] points) {
        return turns(points[0]) + turns(points[1]) > MAX_BOLD_TURNS ? pen.wide(pen.width() / 2) : pen;
    }

    /** How often a series turns by a tenth of its range or more. */
    private static int turns(double[] series) {
        DoubleSummaryStatistics range =
                Arrays.stream(series).filter(Double::isFinite).summaryStatistics();
        double least = (range.getMax() - range.getMin()) / 10;
        int turns = 0;
        double sign = 1;
        double extreme = series[0];
        for (double value : series) {
            if (sign * (value - extreme) > 0) {
                extreme = value;
            } else if (sign * (extreme - value) > least) {
                turns++;
                sign = -sign;
                extreme = value;
            }
        }
        return turns;
    }

    /** A strategy's share of its population, from one source's series of each observable. */
    public static double[] share(IntFunction<double[]> series, Observable strategy) {
        double[] part = series.apply(strategy.index());
        double[] whole = series.apply(strategy.whole());
        return Vectors.of(part.length, t -> part[t] / whole[t]);
    }

    /** The largest value of the individuals or, without them, of the complete model. */
    private double reach(int v) {
        double limit = (double) model.limit() / model.wholeSize();
        double complete = curves.isEmpty()
                ? 0
                : Math.min(curves.get(0).peak(model.observables().get(v)), limit);
        if (observed == null) {
            return complete;
        }
        double[] highs =
                (observed.band() == null ? observed.centre() : observed.band().high())[v];
        return Math.max(complete, Arrays.stream(highs).max().orElse(0));
    }

    /** A prediction that runs away must not flatten everything else. */
    private double ceiling(int v) {
        return reach(v) > 0
                        && curves.stream()
                                .anyMatch(
                                        curve -> curve.peak(model.observables().get(v)) > 4 * reach(v))
                ? 4 * reach(v)
                : Double.NaN;
    }

    private double floor(int v) {
        return curves.stream()
                        .flatMapToDouble(curve -> Arrays.stream(curve.series(v)))
                        .anyMatch(value -> value < 0)
                ? -reach(v) / 4
                : 0;
    }
}
