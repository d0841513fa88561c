package org.tussle.report.findings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tussle.comparison.Estimate;
import org.tussle.comparison.Judgement;
import org.tussle.comparison.LongRun;
import org.tussle.experiment.Comparison;
import org.tussle.experiment.Predictions;
import org.tussle.expression.Op;
import org.tussle.model.Model;
import org.tussle.model.Observable;
import org.tussle.numerics.Vectors;
import org.tussle.report.document.Section;
import org.tussle.report.document.Table;
import org.tussle.report.plot.Glyph;
import org.tussle.report.plot.Mark;
import org.tussle.report.plot.Palette;
import org.tussle.report.plot.Pen;
import org.tussle.report.plot.Plot;
import org.tussle.report.plot.Scale;
import org.tussle.report.words.AttractorWords;
import org.tussle.report.words.Glossary;
import org.tussle.report.words.Phrases;
import org.tussle.theory.Prediction;
import org.tussle.theory.attractors.Attractor;

/** The attractors, and where they keep moving, the runs' values beside theirs. */
final class LongRunSection {
    /** Histograms are drawn with this many of their cells in a bar. */
    private static final int CELLS_PER_BAR = 12;

    private static final int MAX_PLOTS = 8;

    private LongRunSection() {}

    static Section of(
            Model model, Predictions predictions, @Nullable Comparison comparison, List<Observable> populations) {
        Map<String, LongRun> longRuns = comparison == null ? Map.of() : comparison.longRuns();
        Table table = Table.of(
                "prediction",
                "in the long run",
                "Lyapunov exponent",
                "verdict, timing ignored",
                "distance (95% interval)");
        Section section = Section.of("The long run")
                .say(
                        "The Lyapunov exponent is the rate at which a small difference between two paths grows. Above 0 it means chaos.");
        List<Prediction> entrained = new ArrayList<>();
        for (Predictions.Solved solved : predictions.distinct()) {
            String name = solved.name();
            Attractor attractor = solved.attractor();
            if (longRuns.containsKey(name) && attractor.entrained()) {
                entrained.add(solved.prediction());
            }
            Judgement judgement =
                    longRuns.containsKey(name) ? longRuns.get(name).judgement() : null;
            Estimate distance = judgement == null ? null : judgement.distance();
            String because = attractor.kind() == Attractor.Kind.UNKNOWN ? ", because " : ": ";
            String fate = AttractorWords.brief(attractor)
                    + (attractor.reason().isEmpty() ? "" : because + attractor.reason());
            String verdict =
                    judgement == null ? Phrases.NONE : judgement.verdict().word();
            String gap = distance == null
                    ? Phrases.NONE
                    : Phrases.rough(distance.value()) + " (" + Phrases.interval(distance) + ")";
            table.add(name, fate, Phrases.rough(attractor.lyapunov()), verdict, gap);
        }
        LongRun complete = longRuns.get(predictions.reference().name());
        if (!entrained.isEmpty()) {
            section.say(
                    "The changing rates set the timing of " + Glossary.names(entrained)
                            + ", so runs that follow it stay in step, and the first verdict tests their timing too. This second verdict asks only whether they spend as much time at each density as the equations do.");
        }
        if (longRuns.keySet().stream()
                .anyMatch(name -> !predictions.named(name).attractor().entrained())) {
            section.say(
                    entrained.isEmpty()
                            ? "Where the equations keep swinging, runs can drift out of step, and their mean then says little. This second verdict asks instead whether they spend as much time at each density as the equations do."
                            : "Nothing sets the timing of the other predictions that keep swinging.");
        }
        if (complete != null) {
            complete.histograms().stream()
                    .filter(each -> each.variable().group().population() < populations.size())
                    .limit(MAX_PLOTS)
                    .forEach(each -> section.add(plot(each)));
        }
        return section.add(longRuns.isEmpty() ? table.firstColumns(3) : table);
    }

    private static Plot plot(LongRun.Histogram histogram) {
        Observable population = histogram.variable();
        double[] runs = bars(histogram.runs());
        double[] attractor = bars(histogram.attractor());
        int used = 1
                + IntStream.range(0, runs.length)
                        .filter(b -> runs[b] + attractor[b] > Op.ROUNDING)
                        .max()
                        .orElse(0);
        double[] x = Vectors.of(2 * used, i -> Math.ceil(i / 2.0) * CELLS_PER_BAR * histogram.width());
        Pen shade = Pen.solid(Palette.INDIVIDUALS, 1).faded(0.35);
        return new Plot(
                        "long-run-" + population.name(),
                        "Time spent at each density of " + population.name(),
                        Scale.fromZero(population.label()),
                        Scale.fromZero("share of the time"))
                .add(new Mark.Band(shade, x, new double[x.length], Vectors.of(x.length, i -> runs[i / 2])))
                .key("runs, second half", shade, Glyph.AREA)
                .line(
                        "complete, in the long run",
                        Palette.prediction(0),
                        x,
                        Vectors.of(x.length, i -> attractor[i / 2]))
                .caption(
                        "Where the two have the same shape, the runs swing through the same densities as the complete model, whatever their timing.");
    }

    private static double[] bars(double[] cells) {
        return Vectors.of(
                cells.length / CELLS_PER_BAR,
                b -> Arrays.stream(cells, b * CELLS_PER_BAR, (b + 1) * CELLS_PER_BAR)
                        .sum());
    }
}
