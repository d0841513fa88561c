package org.tussle.cli;

import org.tussle.experiment.Setup;
import org.tussle.report.Job;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "odds",
        description = "Says how likely it is that a population dies out or a strategy takes over, and when.",
        footer = {"", "Example:  tussle odds moran"})
final class OddsCommand extends ResultCommand {
    @Mixin
    final OddsOptions options = new OddsOptions();

    @Override
    Job prepare(Setup setup) {
        return Job.odds(setup, options.request(setup));
    }
}
