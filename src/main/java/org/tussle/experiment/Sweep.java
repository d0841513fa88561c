package org.tussle.experiment;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tussle.model.Ending;
import org.tussle.model.Model;
import org.tussle.model.Rule;
import org.tussle.model.RunFailure;
import org.tussle.scenario.InputException;
import org.tussle.scenario.Scenario;
import org.tussle.scenario.ScenarioReader;
import org.tussle.scenario.Settings;
import org.tussle.storage.AtomicFiles;
import org.tussle.storage.Journal;
import org.tussle.storage.Records;
import org.tussle.storage.Shard;
import org.tussle.storage.Workspace;
import org.tussle.support.Numbers;
import org.tussle.support.Progress;
import org.tussle.support.Words;
import org.tussle.theory.Theory;
import org.tussle.theory.equilibria.Survey;
import tools.jackson.core.JacksonException;

/** A grid of comparisons. The last axis changes fastest, and every point uses the same seed. */
public final class Sweep {
    public static final int MAX_POINTS = 100_000;

    /** Past this many points, or with no individuals to wait for, less work goes into proving that no equilibrium is missed. */
    private static final int MAX_THOROUGH = 30;

    private static final int MAX_REASON = 10_000;

    private final Setup setup;
    private final List<String> varied;
    private final boolean deterministic;
    private final Odds.@Nullable Request odds;
    private final List<Axis> axes;
    private final int points;

    /** With {@code odds}, each point has those in place of a comparison. */
    public Sweep(Setup setup, List<String> varied, boolean deterministic, Odds.@Nullable Request odds) {
        this.odds = odds;
        this.setup = setup;
        this.varied = varied;
        this.deterministic = deterministic;
        Scenario scenario = ScenarioReader.read(setup.document(), setup.overrides(), Rule.ALL);
        axes = varied.stream().map(text -> Axis.parse(text, scenario)).toList();
        if (axes.stream()
                        .map(axis -> axis.name() + axis.isParameter())
                        .distinct()
                        .count()
                < axes.size()) {
            throw new InputException("--vary names the same thing twice: " + String.join(" ", varied));
        }
        double product = axes.stream().mapToDouble(axis -> axis.values().size()).reduce(1, (a, b) -> a * b);
        if (product > MAX_POINTS) {
            throw new InputException("the grid over "
                    + Words.list(axes.stream().map(Axis::name).toList()) + " has " + Numbers.grouped(product)
                    + " points, which is past the limit of " + Numbers.grouped(MAX_POINTS));
        }
        points = (int) product;
    }

    public List<Axis> axes() {
        return axes;
    }

    public boolean varies(String parameter) {
        return axes.stream().anyMatch(axis -> axis.isParameter() && axis.name().equals(parameter));
    }

    public int points() {
        return points;
    }

    public boolean isDeterministic() {
        return deterministic;
    }

    /** Refuses a run setting's value that no point could use, before any work is done. */
    public void checkSettings() {
        axes.stream()
                .filter(axis -> !axis.isParameter())
                .forEach(axis -> axis.values().forEach(value -> settings(axis.applied(setup, value))));
    }

    /** A rough time for the individuals at all points on one core, from the grid's corners and middle. */
    public double seconds() {
        return deterministic || odds != null
                ? 0
                : points
                        * IntStream.of(0, points / 2, points - 1)
                                .distinct()
                                .mapToDouble(point -> {
                                    try {
                                        return new Plan(at(point).model()).seconds();
                                    } catch (InputException failsLater) {
                                        return 0;
                                    }
                                })
                                .average()
                                .orElse(0);
    }

    /** Each axis's value at a point. */
    public List<String> values(int point) {
        String[] values = new String[axes.size()];
        int rest = point;
        for (int a = values.length - 1; a >= 0; a--) {
            List<String> along = axes.get(a).values();
            values[a] = along.get(rest % along.size());
            rest /= along.size();
        }
        return List.of(values);
    }

    /** Works out the shard's points that the workspace does not yet hold. Returns how many points the shard has. */
    public int advance(Workspace workspace, Shard shard, long seed, Backend backend, Progress progress) {
        List<Integer> own = shard.points(points);
        List<Integer> missing = own.stream()
                .filter(point -> !Files.exists(file(workspace, point)))
                .toList();
        progress.begin("points", own.size() - missing.size(), own.size());
        PointJob job = new PointJob(
                setup.document().file(),
                setup.document().text(),
                setup.overrides().settings(),
                setup.overrides().parameters(),
                varied,
                deterministic,
                odds,
                seed);
        backend.compute(job, missing, (point, result) -> {
            AtomicFiles.write(file(workspace, point), out -> out.write(result));
            progress.advance(1);
        });
        return own.size();
    }

    /** The results of a shard's points, which must be finished, in order. */
    public SortedMap<Integer, SweepPoint> results(Workspace workspace, Shard shard) {
        Class<? extends SweepPoint> kind = odds == null ? PointResult.class : OddsPoint.class;
        SortedMap<Integer, SweepPoint> results = new TreeMap<>();
        for (int point : shard.points(points)) {
            try {
                results.put(point, Records.JSON.readValue(file(workspace, point), kind));
            } catch (JacksonException unreadable) {
                throw new UncheckedIOException(new IOException(file(workspace, point) + " cannot be read", unreadable));
            }
        }
        return results;
    }

    /** A point in words, as in "K=2, mu=1". */
    public String where(int point) {
        return IntStream.range(0, axes.size())
                .mapToObj(a -> axes.get(a).column() + "=" + values(point).get(a))
                .collect(joining(", "));
    }

    /** Whether the sampling interval is left to its default, and so differs with a varied end time. */
    public boolean everyFollowsUntil() {
        double every = settings(setup).every();
        return axes.stream()
                .filter(axis -> !axis.isParameter() && axis.name().equals("until"))
                .anyMatch(axis -> axis.values().stream()
                        .anyMatch(value -> settings(axis.applied(setup, value)).every() != every));
    }

    private static Settings settings(Setup setup) {
        return ScenarioReader.read(setup.document(), setup.overrides(), Rule.ALL)
                .run();
    }

    SweepPoint compute(int point, long seed, int threads) {
        try {
            Setup own = at(point);
            Model model = own.model();
            Execution execution =
                    Execution.silent(Objects.requireNonNullElse(model.settings().seed(), seed), threads);
            if (odds == null) {
                return compare(own, model, execution);
            }
            Odds found = Odds.of(own, Odds.Request.of(odds.method(), own), execution);
            List<Ending> endings = found.endings();
            return new OddsPoint("", endings.get(0).kind(), Ending.compete(endings), found.rows(), found.risks());
        } catch (InputException | RunFailure failure) {
            // The file's name is left out, so that the results are the same wherever the scenario was read from.
            String reason = String.valueOf(failure.getMessage())
                    .lines()
                    .findFirst()
                    .orElse("")
                    .replaceFirst("^" + Pattern.quote(setup.document().file()) + "[:0-9]* ", "")
                    .replaceFirst("^error: ", "");
            String brief = reason.substring(0, Math.min(reason.length(), MAX_REASON));
            return odds != null ? OddsPoint.failed(brief) : PointResult.failed(brief);
        }
    }

    private PointResult compare(Setup own, Model model, Execution execution) {
        Predictions predictions = Predictions.of(
                new Theory(model),
                deterministic || points() > MAX_THOROUGH ? Survey.Depth.BRISK : Survey.Depth.FULL,
                Progress.SILENT);
        if (deterministic) {
            return PointSummary.of(model, predictions, null, null);
        }
        try (Journal journal = Journal.temporary()) {
            Findings findings = Findings.compare(own, new Plan(model), predictions, journal, execution);
            return PointSummary.of(
                    model, requireNonNull(findings.predictions()), findings.ensemble(), findings.comparison());
        }
    }

    Setup at(int point) {
        Setup varying = setup;
        List<String> values = values(point);
        for (int a = 0; a < axes.size(); a++) {
            varying = axes.get(a).applied(varying, values.get(a));
        }
        return varying;
    }

    private static Path file(Workspace workspace, int point) {
        return workspace.work("point-" + point + "-of-seed-" + workspace.seed());
    }
}
