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
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** One ensemble, kept in a journal as it is made. {@code compare} builds on it. */
@Command(
        name = "run",
        description = "Simulates the individuals, many times over, and says what became of them.",
        footer = {"", "Example:  tussle run rps --size 200 --replicates 100 --set K=3"})
class RunCommand extends ResultCommand {
    @Option(
            names = "--individuals",
            order = 1,
            description = "Also write the life of every individual in the first run to individuals.csv.")
    boolean individuals;

    @Spec
    CommandSpec command;

    @Override
    Job prepare(Setup setup) {
        Plan plan = new Plan(setup.model());
        if (individuals && plan.model().settings().engine() != EngineKind.AGENTS) {
            throw new InputException("--individuals needs --engine agents, since the other engines keep only counts");
        }
        plan.fitting(individuals);
        String name = command.name();
        return Job.simulate(setup, plan, individuals ? List.of(name, "--individuals") : List.of(name));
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
