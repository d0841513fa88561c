package org.tussle.cli;

import org.tussle.experiment.Setup;
import org.tussle.expression.Lexer;
import org.tussle.model.Model;
import org.tussle.report.export.Export;
import org.tussle.report.export.Format;
import org.tussle.theory.Prediction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "export",
        description = "Prints the equations for LaTeX, R, Python, XPPAUT or an SBML simulator.",
        footer = {"", "It writes no files.", "Example:  tussle export rps --to python > rps.py"})
final class ExportCommand extends Subcommand implements Runnable {

    @Option(
            names = "--to",
            required = true,
            order = 1,
            paramLabel = "FORMAT",
            description = "latex, r, python, xpp or sbml.")
    String to = "";

    @Option(
            names = "--prediction",
            order = 2,
            paramLabel = "NAME",
            description = "Which equations: complete (the default), aggregated, or a name from the scenario.")
    String prediction = Prediction.COMPLETE;

    @Mixin
    final ScenarioOptions scenario = new ScenarioOptions();

    @Override
    public void run() {
        Format format = Format.named(to);
        Setup setup = scenario.setup();
        Model model = setup.model();
        String text = Export.of(setup, model, Lexer.canonical(prediction), format);
        model.warnings().forEach(main.terminal::warn);
        main.terminal.print(text);
    }
}
