package org.tussle.report.odds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tussle.experiment.Odds;
import org.tussle.model.Ending;
import org.tussle.numerics.Vectors;
import org.tussle.report.plot.Palette;
import org.tussle.report.plot.Pen;
import org.tussle.report.plot.Plot;
import org.tussle.report.plot.Scale;
import org.tussle.report.words.OddsWords;
import org.tussle.theory.odds.StateMap;
import org.tussle.theory.odds.TimeCourse;

/** The pictures of {@code odds}: the distribution of the time, and values over a line or a plane of states. */
public record OddsPlots(Odds odds, List<Ending> endings) {
    private static final int MAX_ENDINGS = 6;
    private static final int MAX_POINTS = 300;
    private static final int MAX_CELLS = 70;

    /** An axis is logarithmic if what it must show spans this factor. */
    private static final double WIDE = 100;

    /** The quasi-stationary distribution is drawn where it is above this fraction of its peak. */
    private static final double VISIBLE = 1e-4;

    public static Pen pen(int ending) {
        return Pen.solid(Palette.klass(ending), 2);
    }

    Plot times() {
        TimeCourse course = odds.course().get();
        double[] times = course.times();
        double[] peaks = course.chances().stream()
                .mapToDouble(each ->
                        Arrays.stream(each).filter(Double::isFinite).max().orElse(0))
                .filter(peak -> peak > 0)
                .sorted()
                .toArray();
        boolean rare = peaks.length > 0 && peaks[0] < 1 / WIDE;
        double first = odds.rows().stream()
                .mapToDouble(row -> row.meanTime().value())
                .filter(time -> time > 0)
                .min()
                .orElse(Double.NaN);
        String time = odds.model().time().moment;
        double last = times[times.length - 1];
        Scale x = last > WIDE / 2 * first ? Scale.log(time) : Scale.between(time, 0, last);
        Plot plot = new Plot(
                "odds-time", "The chance by each time", x, rare ? Scale.log("chance") : Scale.fromZero("chance"));
        for (int e = 0; e < Math.min(MAX_ENDINGS, odds.rows().size()); e++) {
            double[] chances = course.chances().get(e);
            double least = rare ? peaks[0] / WIDE / WIDE : Double.NEGATIVE_INFINITY;
            plot.line(
                    outcome(e),
                    pen(e),
                    times,
                    Vectors.of(times.length, t -> chances[t] < least ? Double.NaN : chances[t]));
        }
        return plot.caption("Each curve shows the chance that a run has ended in that way by each time.");
    }

    List<Plot> overStates(StateMap map) {
        List<Plot> plots = new ArrayList<>();
        int shown = Math.min(MAX_ENDINGS, odds.rows().size());
        View starts = new View(map, "starting ", i -> true);
        Scale chance = Scale.between("chance", 0, 1);
        boolean varies =
                map.chances().stream().flatMapToDouble(Arrays::stream).anyMatch(each -> each > 0 && each < 0.99);
        if (varies && map.axes().size() == 1) {
            Plot plot = new Plot("odds-start", "The chance from each start", Scale.linear(starts.label(0)), chance);
            IntStream.range(0, shown)
                    .forEach(e ->
                            starts.line(plot, outcome(e), pen(e), map.chances().get(e)));
            plots.add(plot);
        }
        for (int e = 0; varies && map.axes().size() == 2 && e < shown; e++) {
            String id = "odds-start-" + odds.rows().get(e).label();
            plots.add(starts.heat(
                    id, "From each start: " + outcome(e), map.chances().get(e), chance));
        }
        if (Arrays.stream(map.meanTimes()).anyMatch(Double::isFinite)) {
            plots.add(starts.plot("odds-mean-time", "The mean time to the first ending", map.meanTimes(), "mean time"));
        }
        double[] law = map.quasiStationary();
        if (law.length > 0) {
            double peak = Vectors.norm(law);
            plots.add(
                    new View(map, "", i -> law[i] > VISIBLE * peak)
                            .plot(
                                    "odds-quasi-stationary",
                                    "Where long-lasting runs are found",
                                    law,
                                    "chance of each state")
                            .caption(
                                    "Where a run is found after a long time, given that it has not ended: the quasi-stationary distribution."));
        }
        return plots;
    }

    private String outcome(int ending) {
        return OddsWords.outcome(endings.get(ending).kind(), endings.get(ending).label(), Ending.compete(endings));
    }

    /** Some of a map's states. {@code prefix} starts the label of each axis. */
    private record View(StateMap map, String prefix, IntPredicate shown) {
        Plot plot(String id, String title, double[] values, String label) {
            if (map.axes().size() == 2) {
                return heat(id, title, values, Scale.fromZero(label));
            }
            Plot plot = new Plot(id, title, Scale.linear(label(0)), Scale.fromZero(label));
            return line(plot, "", Pen.solid(Palette.INDIVIDUALS, 2), values);
        }

        Plot line(Plot plot, String label, Pen pen, double[] values) {
            double[] x = map.positions().get(0);
            int[] sorted = Arrays.stream(Vectors.order(x)).filter(shown).toArray();
            int[] kept = Vectors.thinned(sorted, MAX_POINTS);
            return plot.line(label, pen, Vectors.select(x, kept), Vectors.select(values, kept));
        }

        /** Each cell shows the mean of its states. */
        Plot heat(String id, String title, double[] values, Scale scale) {
            int[] states = IntStream.range(0, values.length)
                    .filter(i -> shown.test(i) && Double.isFinite(values[i]))
                    .toArray();
            double[] across = edges(Vectors.select(map.positions().get(0), states));
            double[] up = edges(Vectors.select(map.positions().get(1), states));
            double[] sums = new double[(across.length - 1) * (up.length - 1)];
            double[] counts = new double[sums.length];
            for (int i : states) {
                int row = -Arrays.binarySearch(up, map.positions().get(1)[i]) - 2;
                int cell = row * (across.length - 1)
                        - Arrays.binarySearch(across, map.positions().get(0)[i])
                        - 2;
                sums[cell] += values[i];
                counts[cell]++;
            }
            Scale x = Scale.between(label(0), across[0], across[across.length - 1]);
            Scale y = Scale.between(label(1), up[0], up[up.length - 1]);
            return new Plot(id, title, x, y).heat(across, up, Vectors.of(sums.length, c -> sums[c] / counts[c]), scale);
        }

        String label(int axis) {
            return prefix + "density of " + map.axes().get(axis).name();
        }
    }

    /** They lie half way between states, with the same number of states in each cell. */
    private static double[] edges(double[] positions) {
        double[] distinct = Arrays.stream(positions).distinct().sorted().toArray();
        if (distinct.length < 2) {
            return new double[] {Vectors.norm(distinct) - 0.5, Vectors.norm(distinct) + 0.5};
        }
        double unit = IntStream.range(1, distinct.length)
                .mapToDouble(i -> distinct[i] - distinct[i - 1])
                .min()
                .orElseThrow();
        double count = Math.rint((distinct[distinct.length - 1] - distinct[0]) / unit) + 1;
        double each = Math.ceil(count / MAX_CELLS);
        return Vectors.of((int) Math.ceil(count / each) + 1, i -> distinct[0] + unit * (i * each - 0.5));
    }
}
