package org.tussle.cli;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tussle.experiment.Diagrams;
import org.tussle.experiment.Execution;
import org.tussle.experiment.Odds;
import org.tussle.experiment.OddsPoint;
import org.tussle.experiment.PointResult;
import org.tussle.experiment.Setup;
import org.tussle.experiment.Sweep;
import org.tussle.experiment.SweepPoint;
import org.tussle.model.Model;
import org.tussle.report.Job;
import org.tussle.report.document.Report;
import org.tussle.report.sweep.OddsSweepReport;
import org.tussle.report.sweep.SweepGrid;
import org.tussle.report.sweep.SweepReport;
import org.tussle.scenario.InputException;
import org.tussle.storage.Shard;
import org.tussle.storage.Workspace;
import org.tussle.support.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "sweep",
        description = "Repeats compare at many values of a parameter or setting, and finds where the outcome changes.",
        footer = {"", "Example:  tussle sweep rps --vary K=1:6:0.5 --vary epsilon=0.02,0.2"})
final class SweepCommand extends ResultCommand {
    @Option(
            names = "--vary",
            order = 0,
            required = true,
            paramLabel = "NAME=VALUES",
            description =
                    "What to vary: a list, as in K=1,2,4, or FROM:TO:STEP, as in K=1:4:0.25. Repeat it for a grid.")
    List<String> varied = new ArrayList<>();

    @Option(names = "--deterministic", order = 1, description = "Only solve the equations. Simulate nothing.")
    boolean deterministic;

    @Option(
            names = "--no-bifurcations",
            order = 1,
            description = "Skip the search for values at which the equilibria change.")
    boolean noBifurcations;

    @Option(
            names = "--shard",
            order = 2,
            paramLabel = "I/N",
            description =
                    "Split the work into N parts, and do part I, counting from 0. Give every part the same --out, and finish with --resume.")
    @Nullable
    String share;

    @Option(names = "--odds", order = 1, description = "Do odds at each value, in place of compare.")
    boolean odds;

    @Mixin
    final OddsOptions oddsOptions = new OddsOptions();

    private @Nullable Sweep planned;
    private SortedMap<Integer, SweepPoint> results = new TreeMap<>();

    @Override
    Job prepare(Setup setup) {
        if ((odds && deterministic) || (!odds && oddsOptions.method != null)) {
            throw new InputException(
                    odds
                            ? "--odds is about the individuals, so it cannot go with --deterministic"
                            : "--method needs --odds");
        }
        shard = share == null ? null : Shard.parse(share);
        if (shard != null && (output.out == null || output.overwrite)) {
            throw new InputException("--shard needs an --out that all shards share, and cannot --overwrite it");
        }
        Model model = setup.model();
        Sweep sweep = new Sweep(setup, varied, deterministic, odds ? oddsOptions.request(setup) : null);
        planned = sweep;
        sweep.checkSettings();
        List<String> command = new ArrayList<>(List.of("sweep"));
        varied.forEach(each -> command.addAll(List.of("--vary", each)));
        if (deterministic) {
            command.add("--deterministic");
        }
        if (noBifurcations) {
            command.add("--no-bifurcations");
        }
        if (odds) {
            Odds.endings(setup);
            command.add("--odds");
            command.addAll(oddsOptions.request(setup).options(model));
        }
        // Settings that follow from others are not pinned, since they may differ from point to point.
        Map<String, String> settings = model.settings().asText();
        if (sweep.everyFollowsUntil()) {
            settings.remove("every");
        }
        double seconds = sweep.seconds() / (shard == null ? 1 : shard.count());
        return new Job(command, model, settings, seconds, (how, journals) -> report(model, sweep, how));
    }

    @Override
    Outcome perform(Job job, Workspace workspace, Execution execution, Function<Report, String> drafting) {
        Sweep sweep = requireNonNull(planned);
        Shard own = Objects.requireNonNullElse(shard, Shard.WHOLE);
        int split = shard == null ? own.count() : workspace.firstSplit(own.count());
        if (split != own.count()) {
            main.terminal.error("warning: earlier shards split this sweep " + split + " ways, so --shard " + share
                    + " is not one of their shares. To repeat one, keep N at " + split + ".");
        }
        int points = sweep.advance(
                workspace, own, execution.seed(), main.backends.apply(output.threads), execution.progress());
        results = sweep.results(workspace, own);
        String summary = shard == null
                ? super.perform(job, workspace, execution, drafting).summary()
                : "Shard " + share + " has done its " + Words.count(points, "point")
                        + ". When all have, repeat the command with --resume in place of --shard.\n";
        return new Outcome(summary, List.of(), failure(sweep));
    }

    private Report report(Model model, Sweep sweep, Execution execution) {
        if (odds) {
            return new OddsSweepReport(SweepGrid.of(model, sweep, results.values(), OddsPoint.class), execution.seed());
        }
        SweepGrid<PointResult> grid = SweepGrid.of(model, sweep, results.values(), PointResult.class);
        Diagrams diagrams = noBifurcations ? Diagrams.NONE : Diagrams.of(model, sweep, grid.points(), execution);
        return new SweepReport(grid, diagrams, execution.seed());
    }

    private String failure(Sweep sweep) {
        List<String> failures = results.entrySet().stream()
                .filter(each -> !each.getValue().error().isEmpty())
                .map(each -> sweep.where(each.getKey()) + ": " + each.getValue().error())
                .toList();
        return failures.isEmpty()
                ? ""
                : failures.size() + " of " + Words.count(results.size(), "point")
                        + " failed; the others are saved. The first is " + failures.get(0);
    }
}
