package org.tussle.cli;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.tussle.comparison.Judgement;
import org.tussle.experiment.Findings;
import org.tussle.experiment.Plan;
import org.tussle.experiment.Setup;
import org.tussle.report.CsvFiles;
import org.tussle.report.FindingsReport;
import org.tussle.scenario.EngineKind;
import org.tussle.scenario.InputException;
import org.tussle.storage.Journal;
import picocli.CommandLine.Option;

/** What {@code run} and {@code compare} share: one ensemble, kept in a journal as it is made. */
abstract class EnsembleCommand extends ResultCommand {
    @Option(
            names = "--individuals",
            order = 1,
            description = "Also write the life of every individual in the first run to individuals.csv.")
    boolean individuals;

    abstract String name();

    abstract Findings find(Context context, Plan plan, Journal journal);

    @Override
    Job prepare(Setup setup) {
        Plan plan = new Plan(setup.model());
        if (individuals && plan.model().settings().engine() != EngineKind.AGENTS) {
            throw new InputException("--individuals needs --engine agents, since the other engines keep only counts");
        }
        plan.fitting(individuals);
        return new Job(
                individuals ? List.of(name(), "--individuals") : List.of(name()),
                plan.model(),
                plan.model().recordedSettings(),
                plan.seconds(),
                null,
                context -> {
                    try (Journal journal = Journal.open(context.workspace().work("replicates"))) {
                        Findings findings = find(context, plan, journal);
                        if (individuals) {
                            context.workspace()
                                    .draft("individuals.csv", out -> CsvFiles.individuals(out, plan, context.seed()));
                        }
                        String summary = context.draft(new FindingsReport(findings, journal, context.seed()));
                        warnOfLimit(requireNonNull(findings.ensemble()).overLimit());
                        return new Outcome(
                                summary,
                                findings.judgements().stream()
                                        .filter(each -> each.verdict() == Judgement.Kind.AGREES)
                                        .map(Judgement::prediction)
                                        .toList(),
                                "");
                    }
                });
    }
}
