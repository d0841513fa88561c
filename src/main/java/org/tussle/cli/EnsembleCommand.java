package org.tussle.cli;

import java.util.List;
import java.util.function.Function;
import org.tussle.comparison.Judgement;
import org.tussle.experiment.Plan;
import org.tussle.experiment.Setup;
import org.tussle.report.Job;
import org.tussle.report.document.Report;
import org.tussle.report.findings.CsvFiles;
import org.tussle.report.findings.FindingsReport;
import org.tussle.scenario.EngineKind;
import org.tussle.scenario.InputException;
import org.tussle.storage.Workspace;
import picocli.CommandLine.Option;

/** What {@code run} and {@code compare} share: one ensemble, kept in a journal as it is made. */
abstract class EnsembleCommand extends ResultCommand {
    @Option(
            names = "--individuals",
            order = 1,
            description = "Also write the life of every individual in the first run to individuals.csv.")
    boolean individuals;

    abstract String name();

    @Override
    Job prepare(Setup setup) {
        Plan plan = new Plan(setup.model());
        if (individuals && plan.model().settings().engine() != EngineKind.AGENTS) {
            throw new InputException("--individuals needs --engine agents, since the other engines keep only counts");
        }
        plan.fitting(individuals);
        return Job.simulate(setup, plan, individuals ? List.of(name(), "--individuals") : List.of(name()));
    }

    @Override
    Outcome finish(Report report, Workspace workspace, Function<Report, String> drafting) {
        if (individuals) {
            workspace.draft(
                    "individuals.csv", out -> CsvFiles.individuals(out, new Plan(report.model()), workspace.seed()));
        }
        List<String> agreeing = ((FindingsReport) report)
                .findings().judgements().stream()
                        .filter(each -> each.verdict() == Judgement.Kind.AGREES)
                        .map(Judgement::prediction)
                        .toList();
        return new Outcome(drafting.apply(report), agreeing, "");
    }
}
