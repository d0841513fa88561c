package org.tussle.cli;

import org.tussle.experiment.Setup;
import org.tussle.report.Job;
import org.tussle.scenario.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "reduce",
        description = "Works out the formulas of the aggregated model, and where each one holds.",
        footer = {"", "Example:  tussle reduce pack-hunting"})
final class ReduceCommand extends ResultCommand {

    @Option(
            names = "--seconds",
            paramLabel = "S",
            description = "The most seconds to spend on the algebra, and again on checking it. Default: 20.")
    double seconds = Job.DEFAULT_ALGEBRA_SECONDS;

    @Override
    Job prepare(Setup setup) {
        if (!(seconds > 0 && Double.isFinite(seconds))) {
            throw new InputException("--seconds must be a number above 0");
        }
        return Job.reduce(setup, seconds);
    }
}
