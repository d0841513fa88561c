package org.tussle.cli;

import java.util.ArrayList;
import java.util.List;
import org.tussle.experiment.Setup;
import org.tussle.expression.Lexer;
import org.tussle.report.Job;
import org.tussle.scenario.InputException;
import org.tussle.scenario.Position;
import org.tussle.support.Words;
import org.tussle.theory.Prediction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "compare",
        description = "Says whether simulated individuals follow the equations, and if not, why.",
        footer = {"", "Example:  tussle compare rps --expect aggregated"})
final class CompareCommand extends RunCommand {
    @Option(
            names = "--expect",
            order = 0,
            paramLabel = "NAME",
            description =
                    "Exit with status 1 unless the individuals follow this prediction, such as complete. Repeatable.")
    List<String> expected = new ArrayList<>();

    @Override
    Job prepare(Setup setup) {
        Job job = super.prepare(setup);
        List<String> names = Prediction.names(job.model());
        for (String name : expected) {
            if (!names.contains(Lexer.canonical(name))) {
                throw new InputException(
                        Position.of("--expect " + name),
                        "there is no prediction '" + name + "'." + Words.suggest(name, names));
            }
        }
        return job;
    }

    @Override
    int status(Outcome outcome) {
        List<String> unmet = expected.stream()
                .filter(name -> !outcome.agreeing().contains(Lexer.canonical(name)))
                .toList();
        if (!unmet.isEmpty()) {
            main.terminal.error(
                    "Expected the individuals to agree with " + Words.list(unmet) + ", but that is not the verdict.");
        }
        return unmet.isEmpty() ? Main.DONE : Main.NOT_AS_EXPECTED;
    }
}
