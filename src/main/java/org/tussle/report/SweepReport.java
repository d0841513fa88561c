package org.tussle.report;

import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tussle.comparison.Judgement;
import org.tussle.experiment.Axis;
import org.tussle.experiment.Diagrams;
import org.tussle.experiment.PointResult;
import org.tussle.experiment.Sweep;
import org.tussle.expression.Numbers;
import org.tussle.expression.Words;
import org.tussle.model.Model;
import org.tussle.model.Observable;
import org.tussle.storage.AtomicFiles;
import org.tussle.support.Worded;
import org.tussle.theory.Prediction;
import org.tussle.theory.attractors.Attractor;
import org.tussle.theory.attractors.Occupancy;

/** The report of {@code sweep}. {@code model} is the scenario before anything is varied. */
public record SweepReport(Model model, Sweep sweep, List<PointResult> results, Diagrams diagrams, long seed)
        implements Report {
    private static final int MAX_ROWS = 25;
    private static final int MAX_POPULATIONS = 4;

    private List<Integer> failed() {
        return IntStream.range(0, results.size())
                .filter(point -> !results.get(point).error().isEmpty())
                .boxed()
                .toList();
    }

    private SweepAttractors attractors() {
        return new SweepAttractors(model, sweep, results, diagrams);
    }

    @Override
    public boolean varies(String parameter) {
        return sweep.varies(parameter);
    }

    @Override
    public Story story() {
        List<String> names =
                Prediction.distinct(model).stream().map(Prediction::name).toList();
        SweepAttractors equations = attractors();
        List<String> sentences = new ArrayList<>();
        String answer = failed().size() == results.size()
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
        long partial = results.stream().filter(PointResult::partial).count();
        if (partial > 0) {
            sentences.add("At " + Words.count(partial, "point")
                    + " the search for equilibria was cut short, so equilibria.csv may lack some.");
        }
        if (!failed().isEmpty()) {
            sentences.add(Words.count(failed().size(), "point") + " failed; sweep.csv has each reason.");
        }
        if (overLimit() > 0) {
            sentences.add(
                    Words.count(overLimit(), "run")
                            + " passed the limit on individuals, and the final means leave such runs out; see over_limit in sweep.csv.");
        }
        String heading = model.scenario().name() + ": sweep over "
                + Words.list(sweep.axes().stream()
                        .map(axis ->
                                axis.column() + " (" + Words.count(axis.values().size(), "value") + ")")
                        .toList())
                + (sweep.isDeterministic() ? ", equations only" : ", seed " + seed);
        List<String> key = new ArrayList<>(Glossary.predictions(model));
        if (results.size() <= MAX_ROWS || sweep.isDeterministic()) {
            key.add("final: the density at the end"
                    + (sweep.isDeterministic() ? " in the complete model." : ", averaged over the runs.")
                    + (results.size() > MAX_ROWS || results.stream().noneMatch(SweepReport::oscillates)
                            ? ""
                            : sweep.isDeterministic()
                                    ? " A range is that of its swings in the long run."
                                    : " A range holds 90% of the runs throughout their second half."));
        }
        return new Story(
                answer, heading, results.size() <= MAX_ROWS ? byPoint(names) : byPrediction(names), key, sentences);
    }

    /** Returns where the individuals follow each prediction, and adds what qualifies that. */
    private String verdicts(List<String> names, List<String> support) {
        List<String> told = new ArrayList<>();
        for (String name : names) {
            long agreeing = count(name, Judgement.Kind.AGREES);
            told.add(verdict(name));
            long dephased = count(
                    name,
                    row -> row.longRun().equals(Judgement.Kind.AGREES.word())
                            && !row.verdict().equals(row.longRun()));
            if (dephased > 0) {
                support.add("At " + Words.count(dephased, (agreeing > 0 ? "other " : "") + "point")
                        + " the runs swing through the same densities as "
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
                + Phrases.ofPoints(agreeing > 0 ? agreeing : disagreeing, results.size())
                + (agreeing > 0 && disagreeing > 0 ? ", and do not at " + disagreeing : "") + "."
                + (undecided > 0
                        ? " At " + Words.count(undecided, "point") + " these runs are not enough to tell."
                        : "");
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

    private Table byPoint(List<String> names) {
        List<Map.Entry<String, Function<PointResult, String>>> columns = new ArrayList<>();
        boolean restless = results.stream().anyMatch(SweepReport::oscillates);
        shown().limit(MAX_POPULATIONS)
                .forEach(population -> columns.add(
                        Map.entry("final " + population.name(), result -> late(result, population.index()))));
        if (results.stream()
                .flatMap(result -> result.attractor().stream())
                .anyMatch(each -> each.kind() != Attractor.Kind.POINT)) {
            columns.add(Map.entry(
                    "in the long run",
                    result -> result.attractor().map(AttractorWords::brief).orElse(Phrases.NONE)));
        }
        if (!sweep.isDeterministic()) {
            names.forEach(name -> columns.add(Map.entry(name, result -> word(result, name, PointResult.Row::verdict))));
            if (restless) {
                columns.add(Map.entry("timing ignored", result -> word(result, reference(), PointResult.Row::longRun)));
            }
        }
        return new Table(
                Stream.concat(
                                sweep.axes().stream().map(Axis::column),
                                columns.stream().map(Map.Entry::getKey))
                        .toList(),
                IntStream.range(0, results.size())
                        .mapToObj(point -> Stream.concat(
                                        sweep.values(point).stream().map(SweepPlots::shortened),
                                        columns.stream()
                                                .map(column -> column.getValue().apply(results.get(point))))
                                .toList())
                        .toList());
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

    private Table byPrediction(List<String> names) {
        if (sweep.isDeterministic()) {
            Table table = Table.of("variable", "lowest final", "at", "highest final", "at");
            for (Observable population : shown().toList()) {
                IntToDoubleFunction value = point -> results.get(point)
                        .row(reference(), population.index())
                        .map(PointResult.Row::value)
                        .orElse(Double.NaN);
                List<Integer> sorted = IntStream.range(0, results.size())
                        .filter(point -> !Double.isNaN(value.applyAsDouble(point)))
                        .boxed()
                        .sorted(Comparator.comparingDouble(value::applyAsDouble))
                        .toList();
                if (!sorted.isEmpty()) {
                    int highest = sorted.get(sorted.size() - 1);
                    table.add(
                            population.name(),
                            Phrases.number(value.applyAsDouble(sorted.get(0))),
                            sweep.where(sorted.get(0)),
                            Phrases.number(value.applyAsDouble(highest)),
                            sweep.where(highest));
                }
            }
            return table;
        }
        return new Table(
                Stream.concat(Stream.of("prediction"), Worded.words(Judgement.Kind.values()).stream())
                        .toList(),
                names.stream()
                        .map(name -> Stream.concat(
                                        Stream.of(name),
                                        Arrays.stream(Judgement.Kind.values())
                                                .map(kind -> Long.toString(count(name, kind))))
                                .toList())
                        .toList());
    }

    @Override
    public Map<String, AtomicFiles.Text> tables() {
        return Map.of(
                "sweep.csv", this::finals, "equilibria.csv", this::equilibria, "attractors.csv", attractors()::csv);
    }

    private void finals(Writer out) {
        Csv csv = new Csv(
                out,
                headings(
                        "source",
                        "variable",
                        "final",
                        "sd",
                        "extinct",
                        "verdict",
                        "distance",
                        "over_limit",
                        "error",
                        "verdict.cause",
                        "verdict.long_run"));
        for (int point = 0; point < results.size(); point++) {
            PointResult result = results.get(point);
            for (PointResult.Row row : result.rows()) {
                at(csv, point)
                        .text(row.source())
                        .text(model.observables().get(row.variable()).name())
                        .number(Numbers.significant(row.value(), CsvFiles.SOLVED_DIGITS))
                        .number(Numbers.significant(row.sd(), CsvFiles.SOLVED_DIGITS))
                        .number(row.extinct())
                        .text(row.verdict())
                        .number(Numbers.significant(row.distance(), 6))
                        .number(row.source().equals(PointResult.INDIVIDUALS) ? result.overLimit() : Double.NaN)
                        .text("")
                        .text(row.cause())
                        .text(row.longRun())
                        .end();
            }
            if (!result.error().isEmpty()) {
                at(csv, point)
                        .text("")
                        .text("")
                        .text("")
                        .text("")
                        .text("")
                        .text("failed")
                        .text("")
                        .text("")
                        .text(result.error())
                        .text("")
                        .text("")
                        .end();
            }
        }
    }

    private void equilibria(Writer out) {
        Csv csv = new Csv(out, headings("prediction", "equilibrium", "stability", "variable", "value"));
        for (int point = 0; point < results.size(); point++) {
            List<PointResult.Rest> equilibria = results.get(point).equilibria();
            for (int e = 0; e < equilibria.size(); e++) {
                PointResult.Rest rest = equilibria.get(e);
                for (int v = 0; v < rest.state().length; v++) {
                    if (!Double.isNaN(rest.state()[v])) {
                        at(csv, point)
                                .text(rest.prediction())
                                .number(e)
                                .text(rest.stability().word())
                                .text(model.observables().get(v).name())
                                .number(Numbers.significant(rest.state()[v], 10))
                                .end();
                    }
                }
            }
        }
    }

    @Override
    public Map<String, Object> json() {
        Map<String, Object> own = Json.object(
                "points",
                results.size(),
                "failed",
                failed().stream()
                        .map(point -> Json.object(
                                "at",
                                sweep.where(point),
                                "reason",
                                results.get(point).error()))
                        .toList());
        own.putAll(attractors().json());
        return Json.object(
                "work",
                FindingsJson.work(results.stream().map(PointResult::work)),
                "outcomes",
                Json.object("over_limit", overLimit()),
                "sweep",
                own);
    }

    @Override
    public List<Section> sections() {
        List<Section> sections = new ArrayList<>(new SweepPlots(model, sweep, results, diagrams).sections());
        Table bifurcations = attractors().table();
        if (!bifurcations.rows().isEmpty()) {
            sections.add(new Section("Bifurcations", List.of(), List.of(bifurcations), List.of()));
        }
        return sections;
    }

    @Override
    public long overLimit() {
        return results.stream().mapToLong(PointResult::overLimit).sum();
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

    private List<String> headings(String... rest) {
        return Stream.concat(sweep.axes().stream().map(Axis::column), Stream.of(rest))
                .toList();
    }

    /** The values have been checked, and are numbers or the name of an engine. */
    private Csv at(Csv csv, int point) {
        sweep.values(point).forEach(csv::numeral);
        return csv;
    }

    private String reference() {
        return Prediction.reference(model).name();
    }
}
