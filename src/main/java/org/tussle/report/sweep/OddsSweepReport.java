package org.tussle.report.sweep;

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
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tussle.comparison.Estimate;
import org.tussle.experiment.Axis;
import org.tussle.experiment.Odds;
import org.tussle.experiment.OddsPoint;
import org.tussle.model.Ending;
import org.tussle.model.Model;
import org.tussle.report.document.Json;
import org.tussle.report.document.Report;
import org.tussle.report.document.Section;
import org.tussle.report.document.Story;
import org.tussle.report.document.Table;
import org.tussle.report.odds.OddsPlots;
import org.tussle.report.plot.Mark;
import org.tussle.report.plot.Pen;
import org.tussle.report.plot.Plot;
import org.tussle.report.plot.Scale;
import org.tussle.report.words.OddsWords;
import org.tussle.scenario.Scenario;
import org.tussle.storage.AtomicFiles;
import org.tussle.support.Numbers;
import org.tussle.support.Words;

/** The report of {@code sweep --odds}. */
public record OddsSweepReport(SweepGrid<OddsPoint> grid, long seed) implements Report {
    private static final int MAX_ROWS = 30;
    private static final int MAX_LINES = 9;

    /** Chances that span this factor get a logarithmic axis. */
    private static final double WIDE = 300;

    private static final int MAX_TOLD = 3;

    @Override
    public Model model() {
        return grid.model();
    }

    @Override
    public boolean varies(String parameter) {
        return grid.sweep().varies(parameter);
    }

    @Override
    public Story story() {
        Table table = Table.of(headings(List.of("outcome", byUntil(), "ever", "mean time", "method")));
        for (int point = 0; point < grid.points().size(); point++) {
            for (Odds.Row row : leading(grid.points().get(point))) {
                table.add(
                        grid.cells(point),
                        OddsWords.cells(
                                outcome(grid.points().get(point), row),
                                row,
                                row.method().word()));
            }
        }
        List<String> support = new ArrayList<>();
        if (table.rows().size() > MAX_ROWS) {
            table.rows().subList(MAX_ROWS, table.rows().size()).clear();
            support.add(
                    "The table shows the first " + MAX_ROWS + " rows of " + (hasRisks() ? "risks.csv." : "odds.csv."));
        }
        if (grid.points().stream()
                .anyMatch(each -> each.compete() && !each.risks().isEmpty())) {
            support.add("odds.csv has the chance that each population is the first to die out.");
        }
        if (grid.points().stream()
                .flatMap(each -> leading(each).stream())
                .anyMatch(row ->
                        Double.isNaN(row.meanTime().value()) && row.chance().value() != 0)) {
            support.add("To see why a value is unknown, run 'odds' at that point.");
        }
        int failed = grid.failed().size();
        if (failed > 0) {
            support.add(Words.count(failed, "point") + " failed; odds.csv has each reason.");
        }
        String axes = Words.list(grid.sweep().axes().stream().map(Axis::column).toList());
        String method = "method: 'master' is calculated, and 'runs' and 'splitting' are estimated, with 95% intervals.";
        String heading = model().scenario().name() + ": odds over " + axes + ", seed " + seed;
        return new Story(answer(), heading, table, List.of(OddsWords.CHANCES, method), support);
    }

    private String byUntil() {
        return grid.sweep().axes().stream().anyMatch(axis -> axis.column().matches("(run\\.)?until"))
                ? "by the end of a run"
                : "by time " + Numbers.exact(model().until());
    }

    /** How the first few risks range, or else the first ending's chance. */
    private String answer() {
        Optional<OddsPoint> first =
                grid.points().stream().filter(each -> each.error().isEmpty()).findFirst();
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
        Map<Integer, Odds.Row> rows = new TreeMap<>();
        for (int point = 0; point < grid.points().size(); point++) {
            OddsPoint result = grid.points().get(point);
            for (Odds.Row row : leading(result)) {
                if (outcome(result, row).equals(outcome(first, told))) {
                    rows.putIfAbsent(point, row);
                }
            }
        }
        boolean ever = !hasRisks()
                && rows.values().stream()
                        .noneMatch(row -> Double.isNaN(row.chance().value()));
        Function<Odds.Row, Estimate> part = ever ? Odds.Row::chance : Odds.Row::byUntil;
        List<Map.Entry<Integer, Odds.Row>> sorted = new ArrayList<>(rows.entrySet());
        sorted.sort(Comparator.comparingDouble(each -> told(part.apply(each.getValue()))));
        List<String> ends = Stream.of(sorted.get(0), sorted.get(sorted.size() - 1))
                .distinct()
                .map(end -> OddsWords.chance(
                                part.apply(end.getValue()), end.getValue().method()) + " at "
                        + grid.sweep().where(end.getKey()))
                .toList();
        return "The chance that " + (first.kind() == Ending.Kind.DECLARED && !first.compete() ? "a run meets " : "")
                + outcome(first, told) + (ever ? "" : " " + byUntil())
                + (ends.size() == 1 ? " is " + ends.get(0) : " ranges from " + ends.get(0) + " to " + ends.get(1))
                + ".";
    }

    /** A chance that is not known is given by its upper bound. */
    private static double told(Estimate chance) {
        return Double.isNaN(chance.value()) ? chance.high() : chance.value();
    }

    private boolean hasRisks() {
        return grid.points().stream().anyMatch(each -> !each.risks().isEmpty());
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
        return grid.csv(
                headings(Stream.concat(columns.stream(), Stream.of("error")).toList()), (point, start) -> {
                    rows.apply(point)
                            .forEach(row ->
                                    OddsWords.write(start.get(), row).blanks(1).end());
                    if (!point.error().isEmpty()) {
                        start.get().blanks(columns.size()).text(point.error()).end();
                    }
                });
    }

    @Override
    public Json json() {
        return Json.of("sweep", grid.json());
    }

    /** Along the size if that is varied, and otherwise the first name, with a line for each value of the others. */
    @Override
    public List<Section> sections() {
        return grid.sweep().axes().stream()
                .filter(axis -> axis.numbers().isPresent() && axis.values().size() > 1)
                .min(Comparator.comparing(
                        axis -> axis.isParameter() || !axis.name().equals(Scenario.SIZE)))
                .map(this::along)
                .stream()
                .toList();
    }

    private Section along(Axis axis) {
        Section section = Section.of("Along " + axis.column());
        plot(axis, "time", "The mean time that it takes", "mean time", Odds.Row::meanTime)
                .ifPresent(section::add);
        plot(axis, "chance", "The chance that it ever happens", "chance", Odds.Row::chance)
                .ifPresent(section::add);
        plot(axis, "by-until", "The chance by the end of the run", "chance", Odds.Row::byUntil)
                .ifPresent(section::add);
        return section;
    }

    private Optional<Plot> plot(Axis axis, String id, String title, String label, Function<Odds.Row, Estimate> part) {
        int along = grid.sweep().axes().indexOf(axis);
        double[] numbers = axis.numbers().orElseThrow();
        Map<String, NavigableMap<Double, Estimate>> lines = new LinkedHashMap<>();
        for (int point = 0; point < grid.points().size(); point++) {
            List<String> values = grid.sweep().values(point);
            String others = IntStream.range(0, values.size())
                    .filter(a ->
                            a != along && grid.sweep().axes().get(a).values().size() > 1)
                    .mapToObj(
                            a -> ", " + grid.sweep().axes().get(a).column() + "=" + SweepGrid.shortened(values.get(a)))
                    .collect(joining());
            OddsPoint result = grid.points().get(point);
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
                id.equals("time") || range.getMax() > WIDE * range.getMin() ? Scale.log(label) : Scale.fromZero(label));
        List<String> names = lines.keySet().stream().limit(MAX_LINES).toList();
        for (String name : names) {
            NavigableMap<Double, Estimate> line = requireNonNull(lines.get(name));
            Function<ToDoubleFunction<Estimate>, double[]> each =
                    end -> line.values().stream().mapToDouble(end).toArray();
            double[] x = line.keySet().stream().mapToDouble(value -> value).toArray();
            Pen pen = OddsPlots.pen(names.indexOf(name));
            plot.add(new Mark.Whiskers(pen.wide(1), x, each.apply(Estimate::low), each.apply(Estimate::high)))
                    .dottedLine(name, pen, 2.5, x, each.apply(Estimate::value));
        }
        return Optional.of(plot.caption(
                lines.size() > MAX_LINES
                        ? "The first " + MAX_LINES + " lines are shown; the CSV files have all."
                        : ""));
    }

    private List<String> headings(List<String> rest) {
        return grid.headings(
                rest, Stream.concat(OddsWords.COLUMNS.stream(), rest.stream()).toList());
    }
}
