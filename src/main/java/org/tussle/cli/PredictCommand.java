package org.tussle.cli;

import org.tussle.experiment.Setup;
import org.tussle.report.Job;
import picocli.CommandLine.Command;

@Command(
        name = "predict",
        description = "Solves the equations, and says where they lead. It simulates nothing.",
        footer = {"", "Example:  tussle predict pack-hunting --set mu=0.5 --set K=6"})
final class PredictCommand extends ResultCommand {
    @Override
    Job prepare(Setup setup) {
        return Job.predict(setup);
    }
}
