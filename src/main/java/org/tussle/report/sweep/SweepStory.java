package org.tussle.report.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.tussle.comparison.Judgement;
import org.tussle.experiment.PointResult;
import org.tussle.experiment.Sweep;
import org.tussle.model.Model;
import org.tussle.model.Observable;
import org.tussle.numerics.Vectors;
import org.tussle.report.document.Story;
import org.tussle.report.document.Table;
import org.tussle.report.words.AttractorWords;
import org.tussle.report.words.Glossary;
import org.tussle.report.words.Phrases;
import org.tussle.support.Numbers;
import org.tussle.support.Worded;
import org.tussle.support.Words;
import org.tussle.theory.Prediction;
import org.tussle.theory.attractors.Attractor;
import org.tussle.theory.attractors.Occupancy;
import org.tussle.theory.equilibria.Stability;

/** Tells what {@code sweep} found. */
record SweepStory(SweepGrid<PointResult> grid, Model model, Sweep sweep, List<PointResult> results) {
    private static final int MAX_ROWS = 25;
    private static final int MAX_POPULATIONS = 4;
    private static final String UNTIMED = "complete, timing ignored";

    SweepStory(SweepGrid<PointResult> grid) {
        this(grid, grid.model(), grid.sweep(), grid.points());
    }

    Story story(SweepAttractors equations, long overLimit, long seed) {
        List<String> names =
                Prediction.distinct(model).stream().map(Prediction::name).toList();

        List<String> sentences = new ArrayList<>();
        String answer = grid.failed().size() == results.size()
                ? "Every point failed. The first, " + sweep.where(0) + ", gave: "
                        + results.get(0).error()
                : !sweep.isDeterministic()
                        ? verdicts(names, sentences)
                        : equations.answer().filter(each -> equations.changes()).orElse(equations.longRun());
        equations.answer().filter(each -> !each.equals(answer)).ifPresent(sentences::add);
        sentences.addAll(equations.details());
        if (!answer.equals(equations.longRun())) {
            sentences.add(equations.longRun());
        }
        long several = results.stream()
                .filter(result -> result.equilibria().stream()
                                .filter(rest ->
                                        rest.prediction().equals(reference()) && rest.stability() == Stability.STABLE)
                                .count()
                        > 1)
                .count();
        if (several > 0) {
            sentences.add(
                    "At " + Phrases.ofPoints(several, results.size())
                            + " the complete model has more than one stable equilibrium. The table shows what happens from this start only, so a bifurcation may concern a state that it does not show.");
        }
        model.totals().stream()
                .flatMap(each -> losses(each).stream())
                .limit(MAX_POPULATIONS)
                .forEach(sentences::add);
        long partial = results.stream().filter(PointResult::partial).count();
        if (partial > 0) {
            sentences.add("At " + Words.count(partial, "point")
                    + " the search for equilibria was cut short, so equilibria.csv may lack some.");
        }
        if (!grid.failed().isEmpty()) {
            sentences.add(Words.count(grid.failed().size(), "point") + " failed; sweep.csv has each reason.");
        }
        if (overLimit > 0) {
            sentences.add(
                    Words.count(overLimit, "run")
                            + " passed the limit on individuals, and the final means leave such runs out; see over_limit in sweep.csv.");
        }
        List<String> axes = sweep.axes().stream()
                .map(axis -> axis.column() + " (" + Words.count(axis.values().size(), "value") + ")")
                .toList();
        String heading = model.scenario().name() + ": sweep over " + Words.list(axes)
                + (sweep.isDeterministic() ? ", equations only" : ", seed " + seed);
        List<String> key = new ArrayList<>(Glossary.predictions(model));
        if (results.size() <= MAX_ROWS || sweep.isDeterministic()) {
            key.add(
                    "final: the density at the end"
                            + (sweep.isDeterministic() ? " in the complete model." : ", averaged over the runs.")
                            + (results.size() > MAX_ROWS || results.stream().noneMatch(SweepStory::oscillates)
                                    ? ""
                                    : sweep.isDeterministic()
                                            ? " Where it keeps swinging, the range of its swings in the long run is shown instead."
                                            : " Where the complete model keeps swinging, a range is shown instead. At each moment of the second half, at least 90% of the runs are within it."));
        }
        Table table = results.size() <= MAX_ROWS
                ? byPoint(names)
                : sweep.isDeterministic() ? extremes() : byPrediction(names);
        if (table.headings().contains(UNTIMED)) {
            key.add(Glossary.TIMING_IGNORED);
        }
        return new Story(answer, heading, table, key, sentences);
    }

    /** Returns where the individuals follow each prediction, and adds what qualifies that. */
    private String verdicts(List<String> names, List<String> support) {
        List<String> told = new ArrayList<>();
        for (String name : names) {
            told.add(verdict(name));
            long dephased = count(
                    name,
                    row -> row.longRun().equals(Judgement.Kind.AGREES.word())
                            && !row.verdict().equals(row.longRun()));
            if (dephased > 0) {
                support.add("At " + Words.count(dephased, "point")
                        + " where the verdict is not 'agrees', the runs swing through the same densities as "
                        + Prediction.named(model, name).title()
                        + ", if timing is ignored.");
            }
        }
        support.addAll(0, told.subList(1, told.size()));
        return told.get(0);
    }

    private String verdict(String name) {
        long agreeing = count(name, Judgement.Kind.AGREES);
        long disagreeing = count(name, Judgement.Kind.DISAGREES);
        long undecided = count(name, Judgement.Kind.UNDECIDED);
        String title = Prediction.named(model, name).title();
        if (agreeing + disagreeing == 0) {
            return (undecided > 0
                            ? "These runs are not enough to judge " + title
                            : "The individuals could not be compared with " + title)
                    + " at any point.";
        }
        return "On average the individuals " + (agreeing > 0 ? "follow " : "do not follow ") + title + " at "
                + (disagreeing == results.size() && disagreeing > 1
                        ? "any of the " + Words.count(disagreeing, "point")
                        : Phrases.ofPoints(agreeing > 0 ? agreeing : disagreeing, results.size()))
                + (agreeing > 0 && disagreeing > 0 ? ", and do not at " + disagreeing : "") + "."
                + (undecided > 0
                        ? " At " + Words.count(undecided, "point") + " these runs are not enough to tell."
                        : "");
    }

    /** A mean or a range would hide that runs lose a population. */
    private Optional<String> losses(Observable population) {
        double[] shares = Vectors.of(
                results,
                result -> result.row(PointResult.INDIVIDUALS, population.index())
                        .map(PointResult.Row::extinct)
                        .orElse(0.0));
        int worst = Vectors.order(shares)[shares.length - 1];
        return shares[worst] == 0
                ? Optional.empty()
                : Optional.of("Some runs end with no " + population.name() + " at "
                        + Phrases.ofPoints(Vectors.positive(shares).cardinality(), shares.length) + ". At "
                        + sweep.where(worst) + ", " + Numbers.percent(shares[worst]) + " of them do.");
    }

    /** Each population, or its strategies where its total is the same at every point. */
    private Stream<Observable> shown() {
        return model.totals().stream()
                .flatMap(population ->
                        population.group().width() > 1 && results.size() > 1 && isConstant(population.index())
                                ? population.parts().stream()
                                : Stream.of(population));
    }

    private boolean isConstant(int variable) {
        return results.stream()
                        .flatMap(result -> result.row(reference(), variable).stream())
                        .map(row -> Phrases.number(row.value()))
                        .distinct()
                        .count()
                == 1;
    }

    /** On an oscillation the last value is an accident of phase, so its range is shown. */
    private String late(PointResult result, int variable) {
        if (!oscillates(result)) {
            return result.row(sweep.isDeterministic() ? reference() : PointResult.INDIVIDUALS, variable)
                    .map(row -> Phrases.number(row.value()))
                    .orElse("failed");
        }
        Occupancy range = result.attractor().orElseThrow().occupancy();
        return result.late().isEmpty()
                ? Phrases.rough(range.min()[variable]) + " to " + Phrases.rough(range.max()[variable])
                : Phrases.rough(result.late().get(variable).low()) + " to "
                        + Phrases.rough(result.late().get(variable).high());
    }

    private static boolean oscillates(PointResult result) {
        return result.attractor().filter(each -> each.kind().oscillates()).isPresent();
    }

    private static String word(PointResult result, String prediction, Function<PointResult.Row, String> part) {
        return result.row(prediction).map(part).filter(word -> !word.isEmpty()).orElse(Phrases.NONE);
    }

    private long count(String prediction, Judgement.Kind verdict) {
        return count(prediction, row -> row.verdict().equals(verdict.word()));
    }

    private long count(String prediction, Predicate<PointResult.Row> holds) {
        return results.stream()
                .flatMap(result -> result.row(prediction).stream())
                .filter(holds)
                .count();
    }

    private String reference() {
        return Prediction.reference(model).name();
    }

    private Table byPoint(List<String> names) {
        List<String> headings = new ArrayList<>();
        List<Function<PointResult, String>> cells = new ArrayList<>();
        BiConsumer<String, Function<PointResult, String>> column = (heading, cell) -> {
            headings.add(heading);
            cells.add(cell);
        };
        shown().limit(MAX_POPULATIONS)
                .forEach(each -> column.accept("final " + each.name(), result -> late(result, each.index())));
        if (results.stream()
                .flatMap(result -> result.attractor().stream())
                .anyMatch(each -> each.kind() != Attractor.Kind.POINT)) {
            column.accept(
                    sweep.isDeterministic() ? "in the long run" : "complete, in the long run",
                    result -> result.attractor().map(AttractorWords::brief).orElse(Phrases.NONE));
        }
        if (!sweep.isDeterministic()) {
            names.forEach(name -> column.accept(name, result -> word(result, name, PointResult.Row::verdict)));
            if (results.stream().anyMatch(SweepStory::oscillates)) {
                column.accept(UNTIMED, result -> word(result, reference(), PointResult.Row::longRun));
            }
        }
        Table table = Table.of(grid.headings(headings, List.of()));
        for (PointResult result : results) {
            table.add(
                    grid.cells(table.rows().size()),
                    cells.stream().map(cell -> cell.apply(result)).toList());
        }
        return table;
    }

    private Table extremes() {
        Table table = Table.of("variable", "lowest final", "at", "highest final", "at");
        for (Observable each : shown().toList()) {
            double[] finals = Vectors.of(
                    results,
                    result -> result.row(reference(), each.index())
                            .map(PointResult.Row::value)
                            .orElse(Double.NaN));
            int[] sorted = Arrays.stream(Vectors.order(finals))
                    .filter(point -> !Double.isNaN(finals[point]))
                    .toArray();
            if (sorted.length > 0) {
                int low = sorted[0];
                int high = sorted[sorted.length - 1];
                table.add(
                        each.name(),
                        Phrases.number(finals[low]),
                        sweep.where(low),
                        Phrases.number(finals[high]),
                        sweep.where(high));
            }
        }
        return table;
    }

    private Table byPrediction(List<String> names) {
        Table table = Table.of(List.of("prediction"), Worded.words(Judgement.Kind.values()));
        for (String name : names) {
            table.add(
                    List.of(name),
                    Arrays.stream(Judgement.Kind.values())
                            .map(kind -> Long.toString(count(name, kind)))
                            .toList());
        }
        return table;
    }
}
