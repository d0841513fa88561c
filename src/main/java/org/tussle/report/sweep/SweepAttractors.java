package org.tussle.report.sweep;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tussle.experiment.Axis;
import org.tussle.experiment.Diagrams;
import org.tussle.experiment.PointResult;
import org.tussle.model.Model;
import org.tussle.model.Observable;
import org.tussle.report.document.Csv;
import org.tussle.report.document.Json;
import org.tussle.report.document.Table;
import org.tussle.report.findings.FindingsJson;
import org.tussle.report.words.AttractorWords;
import org.tussle.report.words.BifurcationWords;
import org.tussle.report.words.Phrases;
import org.tussle.storage.AtomicFiles;
import org.tussle.support.Numbers;
import org.tussle.support.Words;
import org.tussle.theory.Prediction;
import org.tussle.theory.Theory;
import org.tussle.theory.attractors.Attractor;
import org.tussle.theory.attractors.Occupancy;
import org.tussle.theory.continuation.Bifurcation;
import org.tussle.theory.continuation.Diagram;

/** What a sweep found of attractors and bifurcations, as a table, as data and in words. */
record SweepAttractors(SweepGrid<PointResult> grid, Diagrams diagrams) {
    private static final List<String> COLUMNS =
            List.of("prediction", "kind", "period", "lyapunov", "variable", "min", "max", "mean");

    /** A bifurcation is located to about this many digits, and its state to fewer. */
    private static final int PLACE_DIGITS = 7;

    private static final int STATE_DIGITS = 5;

    /** A value below this fraction of the least that was given is 0. */
    private static final double VANISHING = 1e-6;

    AtomicFiles.Text csv() {
        return grid.csv(
                grid.headings(COLUMNS, COLUMNS),
                (result, row) -> result.attractors().forEach(fate -> write(fate, row)));
    }

    private void write(PointResult.Fate fate, Supplier<Csv> start) {
        Attractor attractor = fate.attractor();
        Occupancy range = attractor.occupancy();
        Prediction prediction = Prediction.named(grid.model(), fate.prediction());
        for (Observable each : grid.model().observables()) {
            if (prediction.observes(each)) {
                Csv row = start.get()
                        .text(fate.prediction())
                        .text(attractor.kind().word());
                row.number(attractor.period(), AttractorWords.PERIOD_DIGITS)
                        .number(AttractorWords.lyapunov(attractor))
                        .text(each.name());
                Stream.of(range.min(), range.max(), range.mean())
                        .forEach(values -> row.number(AttractorWords.value(attractor, values[each.index()])));
                row.end();
            }
        }
    }

    /** The keys that go under {@code sweep}. */
    Json json() {
        if (diagrams.byPrediction().isEmpty()) {
            return new Json();
        }
        List<Json> all = new ArrayList<>();
        Json limits = new Json();
        for (Prediction prediction : Prediction.of(grid.model())) {
            String name = prediction.name();
            Diagram diagram = requireNonNull(diagrams.byPrediction()
                    .get(prediction.solvedAs(grid.model()).name()));
            for (Bifurcation each : diagram.bifurcations()) {
                Json entry = Json.of("prediction", name)
                        .put("kind", each.kind().word())
                        .put("at", place(each));
                all.add(entry.put("state", FindingsJson.state(grid.model(), state(each))));
            }
            if (!diagram.limit().isEmpty()) {
                limits.put(name, limit(name, diagram));
            }
        }
        return Json.of("bifurcations", all).put("bifurcations_limited", limits);
    }

    /** Where the complete model's stable equilibria change, if they were followed. */
    Optional<String> answer() {
        return diagrams.reference().map(diagram -> words().answer(Prediction.reference(grid.model()), diagram));
    }

    /** Whether a stable equilibrium of the complete model was seen to change. */
    boolean changes() {
        return diagrams.reference().stream()
                .flatMap(diagram -> diagram.bifurcations().stream())
                .anyMatch(Bifurcation::touchesStable);
    }

    List<String> details() {
        List<String> sentences = new ArrayList<>();
        diagrams.byPrediction().forEach((name, diagram) -> {
            Prediction prediction = Prediction.named(grid.model(), name);
            if (prediction.isReference()) {
                sentences.addAll(words().details(diagram));
            } else if (!diagram.branches().isEmpty()) {
                sentences.add(words().answer(prediction, diagram));
            }
            if (!diagram.limit().isEmpty()) {
                sentences.add("Bifurcations of " + prediction.title()
                        + (diagram.branches().isEmpty() ? " were not looked for" : " may be missing") + ", because "
                        + limit(name, diagram) + ".");
            }
        });
        return sentences;
    }

    /** What the complete model does in the long run, point by point. */
    String longRun() {
        Map<Attractor.Kind, Long> kinds = grid.points().stream()
                .flatMap(result -> result.attractor().stream())
                .collect(Collectors.groupingBy(Attractor::kind, TreeMap::new, Collectors.counting()));
        Long unknown = kinds.remove(Attractor.Kind.UNKNOWN);
        List<String> parts = new ArrayList<>();
        kinds.forEach((kind, count) -> parts.add(AttractorWords.does(kind) + " at "
                + (parts.isEmpty() ? Phrases.ofPoints(count, grid.points().size()) : count)));
        List<String> sentences = new ArrayList<>();
        if (!parts.isEmpty()) {
            sentences.add("In the long run the complete model " + Words.list(parts) + ".");
        }
        if (unknown != null) {
            sentences.add("Where the complete model goes in the long run is unknown at "
                    + Phrases.ofPoints(unknown, grid.points().size())
                    + ". 'tussle predict' at such a point says why.");
        }
        return sentences.isEmpty() ? "The equations could not be solved at any point." : String.join(" ", sentences);
    }

    private BifurcationWords words() {
        return new BifurcationWords(grid.model(), varied().column(), this::place);
    }

    /** There are diagrams only if just one name has several values. */
    private Axis varied() {
        return grid.sweep().axes().stream()
                .filter(axis -> axis.values().size() > 1)
                .findFirst()
                .orElseThrow();
    }

    private static double[] state(Bifurcation bifurcation) {
        return Arrays.stream(bifurcation.state())
                .map(value -> Numbers.significant(value, STATE_DIGITS))
                .toArray();
    }

    /** The parameters stay symbols here, because a sweep may turn on a forcing that the scenario leaves at 0. */
    static boolean isForced(Model model, String name) {
        return new Theory(model).isForced(name)
                || (Prediction.named(model, name).isDerived()
                        && model.lastRegime().symbols().isForced());
    }

    private String limit(String name, Diagram diagram) {
        return diagram.branches().isEmpty() && isForced(grid.model(), name)
                ? "its rates change with time"
                : diagram.limit();
    }

    Table table() {
        Table table = Table.of("prediction", "bifurcation", "at", "what happens");
        diagrams.byPrediction()
                .forEach((name, diagram) -> diagram.bifurcations()
                        .forEach(each -> table.add(
                                name, each.kind().word(), Numbers.rounded(place(each), 6), words().sentence(each))));
        return table;
    }

    /** A value that is 0 to within the resolution is 0. */
    private double place(Bifurcation bifurcation) {
        double least = Arrays.stream(varied().numbers().orElseThrow())
                .map(Math::abs)
                .filter(value -> value > 0)
                .min()
                .orElse(0);
        return Math.abs(bifurcation.at()) < VANISHING * least ? 0 : Numbers.significant(bifurcation.at(), PLACE_DIGITS);
    }
}
