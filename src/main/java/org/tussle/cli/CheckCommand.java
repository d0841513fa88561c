package org.tussle.cli;

import java.util.concurrent.Callable;
import org.tussle.expression.Op;
import org.tussle.model.Model;
import org.tussle.model.RunFailure;
import org.tussle.report.ModelListing;
import org.tussle.report.document.Story;
import org.tussle.theory.TimeScales;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "check",
        description = "Looks for mistakes in a scenario, and prints its events and their equations.",
        footer = {"", "It writes no files.", "Example:  tussle check my-model.yaml"})
final class CheckCommand implements Callable<Integer> {
    @ParentCommand
    Main main;

    @Mixin
    final ScenarioOptions scenario = new ScenarioOptions();
    /** Taken, so that any call can be checked by changing its first word. */
    @Mixin
    final OutputOptions output = new OutputOptions();

    @Override
    public Integer call() {
        Model model = scenario.setup().model();
        boolean stops = false;
        model.warnings().forEach(warning -> main.terminal.error(warning.asWarning()));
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
        return Main.DONE;
    }
}
