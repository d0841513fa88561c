package org.tussle.cli;

import java.time.Duration;
import java.util.List;
import org.tussle.experiment.Setup;
import org.tussle.expression.Numbers;
import org.tussle.model.Model;
import org.tussle.report.ReductionReport;
import org.tussle.scenario.InputException;
import org.tussle.theory.symbolic.ClosedForm;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "reduce",
        description = "Works out the formulas of the aggregated model, and where each one holds.",
        footer = {"", "Example:  tussle reduce pack-hunting"})
final class ReduceCommand extends ResultCommand {
    private static final double DEFAULT_SECONDS = 20;

    @Option(
            names = "--seconds",
            paramLabel = "S",
            description = "The most seconds to spend on the algebra, and again on checking it. Default: 20.")
    double seconds = DEFAULT_SECONDS;

    @Override
    Job prepare(Setup setup) {
        if (!(seconds > 0 && Double.isFinite(seconds))) {
            throw new InputException("--seconds must be a number above 0");
        }
        Model model = setup.model();

        List<String> command =
                seconds == DEFAULT_SECONDS ? List.of("reduce") : List.of("reduce", "--seconds", Numbers.exact(seconds));
        return new Job(command, model, model.recordedSettings(), 0, null, context -> {
            ReductionReport report = ReductionReport.of(
                    model, ClosedForm.of(model, Duration.ofMillis((long) Math.ceil(1000 * seconds))));
            return new Outcome(context.draft(report) + report.formulasAsText(), List.of(), "");
        });
    }
}
