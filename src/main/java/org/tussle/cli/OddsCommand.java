package org.tussle.cli;

import java.util.List;
import java.util.stream.Stream;
import org.tussle.experiment.Odds;
import org.tussle.experiment.Setup;
import org.tussle.model.Ending;
import org.tussle.model.Model;
import org.tussle.report.OddsReport;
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
        Model model = setup.model();
        List<Ending> endings = Odds.endings(setup);
        Odds.Request request = options.request(setup);

        return new Job(
                Stream.concat(Stream.of("odds"), options.words(setup).stream()).toList(),
                model,
                model.recordedSettings(),
                0,
                null,
                context -> {
                    Odds odds = Odds.of(context.setup(), request, context.seed(), output.threads, context.progress());
                    return new Outcome(context.draft(new OddsReport(odds, endings, context.seed())), List.of(), "");
                });
    }
}
