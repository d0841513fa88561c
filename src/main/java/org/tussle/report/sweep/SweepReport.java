package org.tussle.report.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.tussle.experiment.Diagrams;
import org.tussle.experiment.PointResult;
import org.tussle.model.Model;
import org.tussle.report.document.Csv;
import org.tussle.report.document.Json;
import org.tussle.report.document.Report;
import org.tussle.report.document.Section;
import org.tussle.report.document.Story;
import org.tussle.report.document.Table;
import org.tussle.report.findings.FindingsJson;
import org.tussle.storage.AtomicFiles;

/** The report of {@code sweep}. */
public record SweepReport(SweepGrid<PointResult> grid, Diagrams diagrams, long seed) implements Report {
    private static final List<String> FINALS = List.of(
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
            "verdict.long_run");
    private static final List<String> EQUILIBRIA =
            List.of("prediction", "equilibrium", "stability", "variable", "value");

    /** Equilibria are solved for to about this many digits. */
    private static final int EQUILIBRIUM_DIGITS = 10;

    /** More than any number of runs can show. */
    private static final int DISTANCE_DIGITS = 6;

    @Override
    public Model model() {
        return grid.model();
    }

    @Override
    public boolean varies(String parameter) {
        return grid.sweep().varies(parameter);
    }

    @Override
    public long overLimit() {
        return grid.points().stream().mapToLong(PointResult::overLimit).sum();
    }

    @Override
    public Story story() {
        return new SweepStory(grid).story(attractors(), overLimit(), seed);
    }

    @Override
    public Map<String, AtomicFiles.Text> tables() {
        return Map.of(
                "sweep.csv",
                grid.csv(grid.headings(FINALS, List.of()), this::finals),
                "equilibria.csv",
                grid.csv(grid.headings(EQUILIBRIA, List.of()), this::equilibria),
                "attractors.csv",
                attractors().csv());
    }

    @Override
    public Json json() {
        return Json.of("work", FindingsJson.work(grid.points().stream().map(PointResult::work)))
                .put("outcomes", Json.of("over_limit", overLimit()))
                .put("sweep", grid.json().putAll(attractors().json()));
    }

    @Override
    public List<Section> sections() {
        List<Section> sections =
                new ArrayList<>(new SweepPlots(model(), grid.sweep(), grid.points(), diagrams).sections());
        Table bifurcations = attractors().table();
        if (!bifurcations.rows().isEmpty()) {
            sections.add(Section.of("Bifurcations").add(bifurcations));
        }
        return sections;
    }

    private SweepAttractors attractors() {
        return new SweepAttractors(grid, diagrams);
    }

    private void finals(PointResult result, Supplier<Csv> start) {
        for (PointResult.Row row : result.rows()) {
            start.get()
                    .text(row.source())
                    .text(name(row.variable()))
                    .number(row.value(), Csv.SOLVED_DIGITS)
                    .number(row.sd(), Csv.SOLVED_DIGITS)
                    .number(row.extinct())
                    .text(row.verdict())
                    .number(row.distance(), DISTANCE_DIGITS)
                    .number(row.source().equals(PointResult.INDIVIDUALS) ? result.overLimit() : Double.NaN)
                    .blanks(1)
                    .text(row.cause())
                    .text(row.longRun())
                    .end();
        }
        if (!result.error().isEmpty()) {
            start.get()
                    .blanks(5)
                    .text("failed")
                    .blanks(2)
                    .text(result.error())
                    .blanks(2)
                    .end();
        }
    }

    private void equilibria(PointResult result, Supplier<Csv> start) {
        for (int e = 0; e < result.equilibria().size(); e++) {
            PointResult.Rest rest = result.equilibria().get(e);
            for (int v = 0; v < rest.state().length; v++) {
                if (!Double.isNaN(rest.state()[v])) {
                    Csv row = start.get()
                            .text(rest.prediction())
                            .number(e)
                            .text(rest.stability().word());
                    row.text(name(v))
                            .number(rest.state()[v], EQUILIBRIUM_DIGITS)
                            .end();
                }
            }
        }
    }

    private String name(int observable) {
        return model().observables().get(observable).name();
    }
}
