package org.tussle.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tussle.experiment.Diagrams;
import org.tussle.experiment.Odds;
import org.tussle.experiment.OddsPoint;
import org.tussle.experiment.PointResult;
import org.tussle.experiment.Setup;
import org.tussle.experiment.Sweep;
import org.tussle.expression.Words;
import org.tussle.model.Model;
import org.tussle.report.OddsSweepReport;
import org.tussle.report.SweepReport;
import org.tussle.scenario.InputException;
import org.tussle.storage.Shard;
import org.tussle.storage.Workspace;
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

    @Override
    Job prepare(Setup setup) {
        if ((odds && deterministic) || (!odds && oddsOptions.method != null)) {
            throw new InputException(
                    odds
                            ? "--odds is about the individuals, so it cannot go with --deterministic"
                            : "--method needs --odds");
        }
        Shard shard = share == null ? null : Shard.parse(share);
        if (shard != null && (output.out == null || output.overwrite)) {
            throw new InputException("--shard needs an --out that all shards share, and cannot --overwrite it");
        }
        Model model = setup.model();
        Sweep sweep = new Sweep(setup, varied, deterministic, odds ? oddsOptions.request(setup) : null);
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
            command.addAll(oddsOptions.words(setup));
        }
        // Settings that follow from others are not pinned, since they may differ from point to point.
        Map<String, String> settings = model.settings().asText();
        if (sweep.everyFollowsUntil()) {
            settings.remove("every");
        }
        return new Job(
                command, model, settings, sweep.seconds() / (shard == null ? 1 : shard.count()), shard, context -> {
                    int split = shard == null ? 0 : context.workspace().firstSplit(shard.count());
                    if (shard != null && split != shard.count()) {
                        main.terminal.error("warning: earlier shards split this sweep " + split + " ways, so --shard "
                                + share + " is not one of their shares. To repeat one, keep N at " + split + ".");
                    }
                    int points = sweep.advance(
                            context.workspace(),
                            shard == null ? Shard.WHOLE : shard,
                            context.seed(),
                            main.backends.apply(output.threads),
                            context.progress());
                    if (shard != null) {
                        return new Outcome(
                                "Shard " + share + " has done its " + Words.count(points, "point")
                                        + ". When all have, repeat the command with --resume in place of --shard.\n",
                                List.of(),
                                failure(sweep, context.workspace(), shard));
                    }
                    if (odds) {
                        List<OddsPoint> found =
                                List.copyOf(sweep.results(context.workspace(), Shard.WHOLE, OddsPoint::decode)
                                        .values());
                        return new Outcome(
                                context.draft(new OddsSweepReport(model, sweep, found, context.seed())),
                                List.of(),
                                failure(sweep, context.workspace(), Shard.WHOLE));
                    }
                    Map<Integer, PointResult> results =
                            sweep.results(context.workspace(), Shard.WHOLE, PointResult::decode);
                    List<PointResult> all = List.copyOf(results.values());
                    String summary = context.draft(new SweepReport(
                            model,
                            sweep,
                            all,
                            noBifurcations
                                    ? Diagrams.NONE
                                    : Diagrams.of(setup, sweep, all, output.threads, context.progress()),
                            context.seed()));
                    warnOfLimit(results.values().stream()
                            .mapToLong(PointResult::overLimit)
                            .sum());
                    return new Outcome(summary, List.of(), failure(sweep, context.workspace(), Shard.WHOLE));
                });
    }

    /** Either kind of result starts with its error. */
    private static String failure(Sweep sweep, Workspace workspace, Shard shard) {
        Map<Integer, String> results = sweep.results(workspace, shard, in -> in.readUTF());
        List<String> failures = results.entrySet().stream()
                .filter(each -> !each.getValue().isEmpty())
                .map(each -> sweep.where(each.getKey()) + ": " + each.getValue())
                .toList();
        return failures.isEmpty()
                ? ""
                : failures.size() + " of " + Words.count(results.size(), "point")
                        + " failed; the others are saved. The first is " + failures.get(0);
    }
}
