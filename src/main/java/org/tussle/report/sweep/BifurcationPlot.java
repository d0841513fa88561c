package org.tussle.report.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tussle.experiment.Diagrams;
import org.tussle.experiment.PointResult;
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
import org.tussle.theory.attractors.Attractor;
import org.tussle.theory.attractors.Occupancy;
import org.tussle.theory.continuation.Bifurcation;
import org.tussle.theory.continuation.Diagram;
import org.tussle.theory.equilibria.Stability;

/**
 * One population's bifurcation diagram, with the individuals over it. A forced model has no branches, and shows its
 * attractors alone. {@code points} are in the order of {@code x}.
 */
record BifurcationPlot(
        Model model, Diagrams diagrams, List<PointResult> points, double[] x, List<Prediction> predictions) {
    /** An unstable branch is drawn up to this many times the highest of what attracts. */
    private static final double HEADROOM = 2.5;

    private static final int ENVELOPE = 0x009E73;
    private static final int MARKER = 0xB2182B;

    Plot of(Observable variable, Scale scale) {
        int v = variable.index();
        double attracting = Math.max(
                highest(points.stream()
                        .flatMap(point -> point.attractors().stream())
                        .mapToDouble(each -> each.attractor().occupancy().max()[v])),
                highest(points.stream()
                        .flatMap(point -> point.equilibria().stream())
                        .filter(rest -> rest.stability() == Stability.STABLE)
                        .mapToDouble(rest -> rest.state()[v])));
        double observed = highest(Arrays.stream(individuals(v, PointResult.Range::high)));
        double all = highest(diagrams.byPrediction().values().stream()
                .flatMap(diagram -> diagram.branches().stream())
                .flatMap(branch -> branch.states().stream())
                .mapToDouble(state -> state[v]));
        double shown = Math.max(attracting, observed);
        double top = 1.12 * (shown > 0 ? Math.max(shown, Math.min(all, HEADROOM * shown)) : all > 0 ? all : 1);
        boolean forced = diagrams.reference().isEmpty();
        Plot plot = new Plot(
                "sweep-" + variable.name(),
                (forced ? "Long-run range of " : "Bifurcation diagram of ") + variable.name(),
                scale,
                Scale.between(variable.label(), 0, top));
        envelope(plot, v);
        if (forced) {
            double[] means = Vectors.of(
                    points,
                    point -> point.attractor()
                            .map(each -> each.occupancy().mean()[v])
                            .orElse(Double.NaN));
            plot.dottedLine("complete, mean over time", Palette.prediction(0), 1.6, x, means);
        }
        if (observed > 0) {
            Pen pen = Pen.solid(Palette.INDIVIDUALS, 1.6);
            plot.add(new Mark.Whiskers(
                            pen, x, individuals(v, PointResult.Range::low), individuals(v, PointResult.Range::high)))
                    .dots("individuals", pen, Glyph.DISC, 2.4, x, individuals(v, PointResult.Range::mean));
        }
        for (int i = predictions.size() - 1; i >= 0; i--) {
            branches(plot, predictions.get(i), v);
        }
        marks(plot, v, top);
        return plot.caption((forced
                        ? "The rates change with time, so no equilibria are drawn."
                        : "Stable equilibria are solid, and unstable ones dashed. Diamonds are bifurcations, where the equilibria change.")
                + (observed > 0
                        ? " At each moment of the second half, at least 90% of runs are within the individuals' bar. Its dot is their mean."
                        : ""));
    }

    private void branches(Plot plot, Prediction prediction, int v) {
        String name = prediction.name();
        Diagram diagram = diagrams.byPrediction().get(name);
        boolean complete = prediction.isReference();
        Pen solid = Pen.solid(Palette.prediction(model, name).rgb(), name.equals(Prediction.AGGREGATED) ? 4 : 2);
        for (Diagram.Branch branch : diagram == null ? List.<Diagram.Branch>of() : diagram.branches()) {
            Stability stability = branch.stability();
            // A point that happens to lie on a bifurcation makes a neutral branch of no length.
            boolean visible = Collections.max(branch.values()) - Collections.min(branch.values())
                    > (x[x.length - 1] - x[0]) / 1000;
            if (visible && (complete || stability == Stability.STABLE)) {
                String label =
                        predictions.size() == 1 ? stability.word() : complete ? name + ", " + stability.word() : name;
                Pen broken = stability == Stability.UNSTABLE
                        ? Pen.solid(0x666666, 1.2).dashed(5.0, 4.0)
                        : solid.dashed(1.5, 3.0);
                Pen pen = stability == Stability.STABLE ? solid : broken;
                plot.line(label, pen, Vectors.of(branch.values(), value -> value), Vectors.column(branch.states(), v));
            }
        }
    }

    /** Each stretch of cycles or chaos is a band, which grows out of the bifurcation beside it if there is one. */
    private void envelope(Plot plot, int v) {
        Pen shade = Pen.solid(ENVELOPE, 1).faded(0.18);
        Pen edge = Pen.solid(ENVELOPE, 1.6);
        for (int from = 0, to; from < x.length; from = to + 1) {
            for (to = from; to < x.length && oscillation(to).isPresent(); ) {
                to++;
            }
            List<double[]> band = new ArrayList<>();
            if (to > from) {
                onset(from - 1, v).ifPresent(band::add);
                IntStream.range(from, to)
                        .forEach(p -> oscillation(p)
                                .ifPresent(range -> band.add(new double[] {x[p], range.min()[v], range.max()[v]})));
                onset(to - 1, v).ifPresent(band::add);
                double[] at = Vectors.column(band, 0);
                double[] low = Vectors.column(band, 1);
                double[] high = Vectors.column(band, 2);
                plot.add(band.size() > 1 ? new Mark.Band(shade, at, low, high) : new Mark.Whiskers(edge, at, low, high))
                        .line("", edge, at, low)
                        .line("", edge, at, high)
                        .key("range of cycles or chaos", shade.faded(0.4), Glyph.AREA);
            }
        }
    }

    private Optional<Occupancy> oscillation(int point) {
        return points.get(point)
                .attractor()
                .filter(attractor -> attractor.kind().oscillates())
                .map(Attractor::occupancy);
    }

    /** Where oscillations begin or end after a point, before the next. */
    private Optional<double[]> onset(int point, int v) {
        return bifurcations(predictions.get(0).name()).stream()
                .filter(each -> point >= 0
                        && point + 1 < x.length
                        && each.at() >= x[point] - (x[point + 1] - x[point]) / 1000
                        && each.at() <= x[point + 1])
                .filter(each -> List.of(Bifurcation.Kind.HOPF, Bifurcation.Kind.FLIP, Bifurcation.Kind.NEIMARK_SACKER)
                        .contains(each.kind()))
                .findFirst()
                .map(each -> new double[] {each.at(), each.state()[v], each.state()[v]});
    }

    /** Only those beside a stable equilibrium are named, and those at one place once. */
    private void marks(Plot plot, int v, double top) {
        List<Mark.Label> labels = new ArrayList<>();
        double width = x[x.length - 1] - x[0];
        for (Prediction prediction : predictions.stream()
                .sorted(Comparator.comparing(Prediction::isReference))
                .toList()) {
            String name = prediction.name();
            for (Bifurcation each : bifurcations(name)) {
                double[] at = {each.at()};
                double[] y = {each.state()[v]};
                boolean complete = prediction.isReference();
                if (!(y[0] <= top) || !(complete || each.touchesStable())) {
                    continue;
                }
                Pen pen = Pen.solid(
                        complete ? MARKER : Palette.prediction(model, name).rgb(), 1.5);
                plot.dots("", pen, Glyph.DIAMOND, each.touchesStable() ? 4.5 : 2.5, at, y);
                if (each.touchesStable()
                        && labels.stream()
                                .noneMatch(label -> Math.abs(label.x()[0] - at[0]) < width / 100
                                        && Math.abs(label.y()[0] - y[0]) < top / 50)) {
                    labels.add(new Mark.Label(each.kind().word(), at, y, true));
                }
            }
        }
        labels.forEach(plot::add);
    }

    private List<Bifurcation> bifurcations(String name) {
        Diagram diagram = diagrams.byPrediction().get(name);
        return diagram == null ? List.of() : diagram.bifurcations();
    }

    private double[] individuals(int v, ToDoubleFunction<PointResult.Range> part) {
        return points.stream()
                .mapToDouble(point -> point.late().isEmpty()
                        ? Double.NaN
                        : part.applyAsDouble(point.late().get(v)))
                .toArray();
    }

    private static double highest(DoubleStream values) {
        return values.filter(Double::isFinite).max().orElse(0);
    }
}
