package org.tussle.cli;

import java.util.List;
import org.tussle.experiment.Findings;
import org.tussle.experiment.Setup;
import org.tussle.model.Model;
import org.tussle.report.FindingsReport;
import picocli.CommandLine.Command;

@Command(
        name = "predict",
        description = "Solves the equations, and says where they lead. It simulates nothing.",
        footer = {"", "Example:  tussle predict pack-hunting --set mu=0.5 --set K=6"})
final class PredictCommand extends ResultCommand {
    @Override
    Job prepare(Setup setup) {
        Model model = setup.model();

        return new Job(
                List.of("predict"),
                model,
                model.recordedSettings(),
                0,
                null,
                context -> new Outcome(
                        context.draft(
                                new FindingsReport(Findings.predict(model, context.progress()), null, context.seed())),
                        List.of(),
                        ""));
    }
}
