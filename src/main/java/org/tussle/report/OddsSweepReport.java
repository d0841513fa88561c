package org.tussle.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tussle.comparison.Estimate;
import org.tussle.experiment.Axis;
import org.tussle.experiment.Odds;
import org.tussle.experiment.OddsPoint;
import org.tussle.experiment.Sweep;
import org.tussle.expression.Numbers;
import org.tussle.expression.Words;
import org.tussle.model.Ending;
import org.tussle.model.Model;
import org.tussle.report.plot.Glyph;
import org.tussle.report.plot.Mark;
import org.tussle.report.plot.Pen;
import org.tussle.report.plot.Plot;
import org.tussle.report.plot.Scale;
import org.tussle.scenario.Scenario;
import org.tussle.storage.AtomicFiles;

/** The report of {@code sweep --odds}. {@code model} is the scenario before anything is varied. */
public record OddsSweepReport(Model model, Sweep sweep, List<OddsPoint> results, long seed) implements Report {
    private static final int MAX_ROWS = 30;
    private static final int MAX_LINES = 9;

    /** Chances that span this factor get a logarithmic axis. */
    private static final double WIDE = 300;

    private static final int MAX_TOLD = 3;

    @Override
    public boolean varies(String parameter) {
        return sweep.varies(parameter);
    }

    @Override
    public Story story() {
        Table table =
                new Table(headings(List.of("outcome", byUntil(), "ever", "mean time", "method")), new ArrayList<>());
        for (int point = 0; point < results.size(); point++) {
            for (Odds.Row row : leading(results.get(point))) {
                table.rows()
                        .add(Stream.of(
                                        sweep.values(point).stream().map(SweepPlots::shortened),
                                        Stream.of(outcome(results.get(point), row)),
                                        OddsWords.cells(row),
                                        Stream.of(row.method().word()))
                                .flatMap(cells -> cells)
                                .toList());
            }
        }
        List<String> support = new ArrayList<>();
        if (table.rows().size() > MAX_ROWS) {
            table.rows().subList(MAX_ROWS, table.rows().size()).clear();
            support.add(
                    "The table shows the first " + MAX_ROWS + " rows of " + (hasRisks() ? "risks.csv." : "odds.csv."));
        }
        if (results.stream().anyMatch(each -> each.compete() && !each.risks().isEmpty())) {
            support.add("odds.csv has the chance that each population is the first to die out.");
        }
        if (results.stream()
                .flatMap(each -> leading(each).stream())
                .anyMatch(row ->
                        Double.isNaN(row.meanTime().value()) && row.chance().value() != 0)) {
            support.add("To see why a value is unknown, run 'odds' at that point.");
        }
        long failed = results.stream().filter(each -> !each.error().isEmpty()).count();
        if (failed > 0) {
            support.add(Words.count(failed, "point") + " failed; odds.csv has each reason.");
        }
        return new Story(
                answer(),
                model.scenario().name() + ": odds over "
                        + Words.list(sweep.axes().stream().map(Axis::column).toList()) + ", seed " + seed,
                table,
                List.of(
                        OddsWords.CHANCES,
                        "method: 'master' is calculated, and 'runs' and 'splitting' are estimated, with 95% intervals."),
                support);
    }

    private String byUntil() {
        return sweep.axes().stream().anyMatch(axis -> axis.column().matches("(run\\.)?until"))
                ? "by the end of a run"
                : "by time " + Numbers.exact(model.until());
    }

    /** How the first few risks range, or else the first ending's chance. */
    private String answer() {
        Optional<OddsPoint> first =
                results.stream().filter(each -> each.error().isEmpty()).findFirst();
        if (first.isEmpty()) {
            return "No odds were found, because every point failed.";
        }
        return leading(first.get()).stream()
                .limit(hasRisks() ? MAX_TOLD : 1)
                .map(row -> range(first.get(), row))
                .collect(joining(" "));
    }

    /** The range of an outcome's chance, with the points at its two ends. */
    private String range(OddsPoint first, Odds.Row told) {
        IntFunction<Optional<Odds.Row>> at = point -> leading(results.get(point)).stream()
                .filter(row -> outcome(results.get(point), row).equals(outcome(first, told)))
                .findFirst();
        boolean ever = !hasRisks()
                && IntStream.range(0, results.size())
                        .mapToObj(at)
                        .flatMap(Optional::stream)
                        .noneMatch(row -> Double.isNaN(row.chance().value()));
        Function<Odds.Row, Estimate> part = ever ? Odds.Row::chance : Odds.Row::byUntil;
        List<Integer> points = IntStream.range(0, results.size())
                .filter(point -> at.apply(point).isPresent())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        point -> part.apply(at.apply(point).orElseThrow()).high()))
                .toList();
        List<String> ends = Stream.of(points.get(0), points.get(points.size() - 1))
                .distinct()
                .map(point -> OddsWords.chance(
                                part.apply(at.apply(point).orElseThrow()),
                                at.apply(point).orElseThrow().method())
                        + " at " + sweep.where(point))
                .toList();
        return "The chance that "
                + (first.kind() == Ending.Kind.DECLARED && !first.compete() ? "a run meets " : "")
                + outcome(first, told) + (ever ? "" : " " + byUntil())
                + (ends.size() == 1 ? " is " + ends.get(0) : " ranges from " + ends.get(0) + " to " + ends.get(1))
                + ".";
    }

    private boolean hasRisks() {
        return results.stream().anyMatch(each -> !each.risks().isEmpty());
    }

    /** The risks if there are any, since the chance of dying out first is seldom what is asked. */
    private static List<Odds.Row> leading(OddsPoint point) {
        return point.risks().isEmpty() ? point.rows() : point.risks();
    }

    private static String outcome(OddsPoint point, Odds.Row row) {
        return OddsWords.outcome(
                point.kind(), row.label(), point.compete() && point.risks().isEmpty());
    }

    @Override
    public Map<String, AtomicFiles.Text> tables() {
        AtomicFiles.Text first = csv(OddsWords.COLUMNS, OddsPoint::rows);
        return hasRisks()
                ? Map.of("odds.csv", first, "risks.csv", csv(OddsWords.RISK_COLUMNS, OddsPoint::risks))
                : Map.of("odds.csv", first);
    }

    private AtomicFiles.Text csv(List<String> columns, Function<OddsPoint, List<Odds.Row>> rows) {
        return out -> {
            Csv csv = new Csv(
                    out,
                    headings(Stream.concat(columns.stream(), Stream.of("error")).toList()));
            for (int point = 0; point < results.size(); point++) {
                for (Odds.Row row : rows.apply(results.get(point))) {
                    sweep.values(point).forEach(csv::numeral);
                    OddsWords.write(csv, row).text("").end();
                }
                if (!results.get(point).error().isEmpty()) {
                    sweep.values(point).forEach(csv::numeral);
                    columns.forEach(column -> csv.text(""));
                    csv.text(results.get(point).error()).end();
                }
            }
        };
    }

    @Override
    public Map<String, Object> json() {
        return Json.object(
                "sweep",
                Json.object(
                        "points",
                        results.size(),
                        "failed",
                        IntStream.range(0, results.size())
                                .filter(point -> !results.get(point).error().isEmpty())
                                .mapToObj(point -> Json.object(
                                        "at",
                                        sweep.where(point),
                                        "reason",
                                        results.get(point).error()))
                                .toList()));
    }

    /** Along the size if that is varied, and otherwise the first name, with a line for each value of the others. */
    @Override
    public List<Section> sections() {
        List<Axis> axes = sweep.axes();
        Optional<Integer> along = IntStream.range(0, axes.size())
                .boxed()
                .filter(a -> axes.get(a).numbers().isPresent()
                        && axes.get(a).values().size() > 1)
                .min(Comparator.comparing(
                        a -> axes.get(a).isParameter() || !axes.get(a).name().equals(Scenario.SIZE)));
        return along.stream()
                .map(a -> new Section(
                        "Along " + axes.get(a).column(),
                        List.of(),
                        List.of(),
                        Stream.of(
                                        plot(a, "time", "The mean time that it takes", "mean time", Odds.Row::meanTime),
                                        plot(
                                                a,
                                                "chance",
                                                "The chance that it ever happens",
                                                "chance",
                                                Odds.Row::chance),
                                        plot(
                                                a,
                                                "by-until",
                                                "The chance by the end of the run",
                                                "chance",
                                                Odds.Row::byUntil))
                                .flatMap(Optional::stream)
                                .toList()))
                .toList();
    }

    private Optional<Plot> plot(int along, String id, String title, String label, Function<Odds.Row, Estimate> part) {
        Axis axis = sweep.axes().get(along);
        double[] numbers = axis.numbers().orElseThrow();
        Map<String, NavigableMap<Double, Estimate>> lines = new LinkedHashMap<>();
        for (int point = 0; point < results.size(); point++) {
            List<String> values = sweep.values(point);
            String others = IntStream.range(0, values.size())
                    .filter(a -> a != along && sweep.axes().get(a).values().size() > 1)
                    .mapToObj(a -> ", " + sweep.axes().get(a).column() + "=" + SweepPlots.shortened(values.get(a)))
                    .collect(joining());
            OddsPoint result = results.get(point);
            leading(result)
                    .forEach(row -> lines.computeIfAbsent(outcome(result, row) + others, key -> new TreeMap<>())
                            .put(numbers[axis.values().indexOf(values.get(along))], part.apply(row)));
        }
        DoubleSummaryStatistics range = lines.values().stream()
                .flatMap(line -> line.values().stream())
                .mapToDouble(Estimate::value)
                .filter(value -> value > 0 && Double.isFinite(value))
                .summaryStatistics();
        if (range.getCount() == 0) {
            return Optional.empty();
        }
        Plot plot = new Plot(
                "odds-" + id,
                title,
                Scale.linear(axis.column()),
                id.equals("time") || range.getMax() > WIDE * range.getMin()
                        ? Scale.log(label)
                        : Scale.between(label, 0, Double.NaN));
        List<String> names = lines.keySet().stream().limit(MAX_LINES).toList();
        for (String name : names) {
            NavigableMap<Double, Estimate> line = requireNonNull(lines.get(name));
            Function<ToDoubleFunction<Estimate>, double[]> each =
                    end -> line.values().stream().mapToDouble(end).toArray();
            double[] x = line.keySet().stream().mapToDouble(value -> value).toArray();
            Pen pen = OddsPlots.pen(names.indexOf(name));
            plot.add(new Mark.Whiskers(pen.wide(1), x, each.apply(Estimate::low), each.apply(Estimate::high)))
                    .line(name, pen, x, each.apply(Estimate::value))
                    .dots("", pen, Glyph.DISC, 2.5, x, each.apply(Estimate::value));
        }
        return Optional.of(plot.caption(
                lines.size() > MAX_LINES
                        ? "The first " + MAX_LINES + " lines are shown; the CSV files have all."
                        : ""));
    }

    private List<String> headings(List<String> rest) {
        return Stream.concat(
                        sweep.axes().stream()
                                .map(axis -> OddsWords.COLUMNS.contains(axis.column()) || rest.contains(axis.column())
                                        ? "parameters." + axis.name()
                                        : axis.column()),
                        rest.stream())
                .toList();
    }
}
