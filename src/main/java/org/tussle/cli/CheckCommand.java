package org.tussle.cli;

import org.tussle.expression.Op;
import org.tussle.model.Model;
import org.tussle.model.RunFailure;
import org.tussle.report.ModelListing;
import org.tussle.report.document.Story;
import org.tussle.theory.TimeScales;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "check",
        description = "Looks for mistakes in a scenario, and prints its events and their equations.",
        footer = {"", "It writes no files.", "Example:  tussle check my-model.yaml"})
final class CheckCommand extends Subcommand implements Runnable {

    @Mixin
    final ScenarioOptions scenario = new ScenarioOptions();
    /** Taken, so that any call can be checked by changing its first word. */
    @Mixin
    final OutputOptions output = new OutputOptions();

    @Override
    public void run() {
        Model model = scenario.setup().model();
        boolean stops = false;
        model.warnings().forEach(main.terminal::warn);
        try {
            model.firstRegime().densities().validator().inspector().check(model.initialDensities(), 0, Op.ROUNDING);
        } catch (RunFailure atTheStart) {
            main.terminal.error("warning: a run would stop at once: " + atTheStart.getMessage());
            stops = true;
        }
        if (!output.quiet) {
            main.terminal.print(ModelListing.of(model, stops)
                    + TimeScales.suggestion(model)
                            .filter(hint -> model.warnings().isEmpty())
                            .map(hint -> "\n" + Story.wrapped(hint))
                            .orElse(""));
        }
    }
}
