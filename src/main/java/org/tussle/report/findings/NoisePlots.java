package org.tussle.report.findings;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tussle.comparison.Extinction;
import org.tussle.engine.Trajectory;
import org.tussle.experiment.Comparison;
import org.tussle.experiment.Ensemble;
import org.tussle.model.Model;
import org.tussle.model.Observable;
import org.tussle.numerics.Vectors;
import org.tussle.report.plot.Glyph;
import org.tussle.report.plot.Mark;
import org.tussle.report.plot.Palette;
import org.tussle.report.plot.Pen;
import org.tussle.report.plot.Plot;
import org.tussle.report.plot.Scale;
import org.tussle.space.Lattice;
import org.tussle.theory.noise.LinearNoise;

/** Plots of what chance does: survival, spectra and maps. */
final class NoisePlots {
    private static final int WIDEST_MAP = 100;
    private static final int SPECTRUM_POINTS = 240;

    private NoisePlots() {}

    static Plot survival(Model model, Ensemble ensemble) {
        Plot plot = new Plot(
                "survival",
                "Survival",
                new CoursePlots(model, null, List.of()).time(),
                Scale.between("share of runs that still have it", 0, 1));
        List<Observable> variables = model.observables();
        for (int v = 0; v < variables.size(); v++) {
            Extinction extinction = ensemble.extinctions().get(v);
            if (extinction.probability().value() > 0) {
                int points = 2 * extinction.survival().length - 1;
                double[] times = Vectors.of(points, i -> model.times()[(i + 1) / 2]);
                double[] shares = Vectors.of(points, i -> extinction.survival()[i / 2]);
                plot.line(variables.get(v).name(), Pen.solid(Palette.of(variables.get(v)), 2), times, shares);
            }
        }
        return ChangeMarks.on(plot, model)
                .caption(
                        "Each curve falls when a run loses that population or strategy for the rest of its time. A run that passes the limit on individuals counts only until then.");
    }

    static Plot spectrum(Model model, Comparison comparison, Observable population) {
        int v = population.index();
        double[] frequencies = comparison.fluctuations().frequencies();
        // Evenly spaced on the logarithmic axis, each the mean of the frequencies up to the next.
        int[] edges = IntStream.rangeClosed(0, SPECTRUM_POINTS)
                .map(i -> (int) Math.round(3 * StrictMath.pow(frequencies.length / 3.0, (double) i / SPECTRUM_POINTS)))
                .distinct()
                .toArray();
        Function<double[], double[]> binned = values -> Vectors.of(
                edges.length - 1,
                i -> Arrays.stream(values, edges[i], edges[i + 1]).average().orElseThrow());
        double[] shown = binned.apply(frequencies);
        Plot plot = new Plot(
                "spectrum-" + population.name(),
                "Spectrum of " + population.name(),
                Scale.log("frequency (cycles per " + (model.scenario().isDiscrete() ? "generation)" : "unit of time)")),
                Scale.log("power"));
        plot.line(
                "individuals",
                Pen.solid(Palette.INDIVIDUALS, 2),
                shown,
                binned.apply(comparison.fluctuations().power()[v]));
        LinearNoise noise = comparison.noise();
        if (noise != null) {
            double[] power = Vectors.of(shown.length, i -> noise.power(shown[i])[v]);
            plot.line("linear noise approximation", Palette.prediction(0), shown, power);
        }
        return plot.caption(
                "How much of the fluctuation happens at each speed. A peak is a regular swing. At the far right, what happens between samples adds to the observed power.");
    }

    static Plot densityMap(Model model, Trajectory run, Observable population) {
        Coarse map = Coarse.of(model, run);
        double[] densities = map.cells().stream()
                .mapToDouble(cell -> population.amountIn(cell, 0))
                .toArray();
        return map.plot("map-" + population.name(), "Map of " + population.name())
                .heat(map.xEdges(), map.yEdges(), densities, Scale.fromZero(population.label()));
    }

    static Plot strategyMap(Model model, Trajectory run, Observable population) {
        Coarse map = Coarse.of(model, run);
        int[] colours = map.cells().stream()
                .mapToInt(cell -> population.amountIn(cell, 0) == 0
                        ? Palette.MISSING
                        : Palette.of(Collections.max(
                                population.parts(), Comparator.comparingDouble(part -> part.amountIn(cell, 0)))))
                .toArray();
        Plot plot = map.plot("map-strategies-" + population.name(), "Commonest strategy of " + population.name())
                .add(new Mark.Cells(map.xEdges(), map.yEdges(), colours));
        population.parts().forEach(part -> plot.key(part.shortName(), Pen.solid(Palette.of(part), 1), Glyph.AREA));
        return plot.key("empty", Pen.solid(Palette.MISSING, 1), Glyph.AREA);
    }

    /** Class densities on a grid whose cells are single patches, or blocks of them on a large torus. */
    private record Coarse(double[] xEdges, double[] yEdges, List<double[]> cells, String caption) {
        static Coarse of(Model model, Trajectory run) {
            Lattice space = model.lattice();
            int wide = (space.width() + WIDEST_MAP - 1) / WIDEST_MAP;
            int high = (space.height() + WIDEST_MAP - 1) / WIDEST_MAP;
            double[] xEdges = edges(space.width(), wide);
            double[] yEdges = edges(space.height(), high);
            List<double[]> cells = Stream.generate(() -> new double[run.columns()])
                    .limit((xEdges.length - 1L) * (yEdges.length - 1))
                    .toList();
            for (int i = 0; i < run.places().length; i++) {
                int column = space.column(i / run.columns()) / wide;
                int row = space.row(i / run.columns()) / high;
                double area = (xEdges[column + 1] - xEdges[column]) * (yEdges[row + 1] - yEdges[row]);
                cells.get(row * (xEdges.length - 1) + column)[i % run.columns()] +=
                        run.places()[i] / area / model.settings().size();
            }
            return new Coarse(
                    xEdges,
                    yEdges,
                    cells,
                    "The first run, at its end."
                            + (wide * high > 1 ? " Each cell averages " + wide + " by " + high + " patches." : ""));
        }

        Plot plot(String name, String title) {
            double width = xEdges[xEdges.length - 1];
            double height = yEdges[yEdges.length - 1];
            return new Plot(name, title, Scale.between("patch x", 0, width), Scale.between("patch y", 0, height))
                    .frame(Math.max(width / height, height / width) <= 3 ? Plot.Frame.EQUAL_UNITS : Plot.Frame.WIDE)
                    .caption(caption);
        }

        private static double[] edges(int length, int block) {
            return IntStream.rangeClosed(0, (length + block - 1) / block)
                    .mapToDouble(i -> Math.min(length, i * block))
                    .toArray();
        }
    }
}
