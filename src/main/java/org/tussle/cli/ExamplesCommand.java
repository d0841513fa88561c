package org.tussle.cli;

import org.jspecify.annotations.Nullable;
import org.tussle.model.Model;
import org.tussle.report.document.Table;
import org.tussle.scenario.Examples;
import org.tussle.scenario.Overrides;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "examples",
        description = "Lists the bundled scenarios, or prints one.",
        footer = {"", "Example:  tussle examples hawk-dove > my-model.yaml"})
final class ExamplesCommand extends Subcommand implements Runnable {

    @Parameters(
            arity = "0..1",
            paramLabel = "NAME",
            completionCandidates = ScenarioOptions.Names.class,
            description = "The scenario to print.")
    @Nullable
    String name;

    @Override
    public void run() {
        if (name != null) {
            main.terminal.print(Examples.text(name));
            return;
        }
        Table table = Table.of("example", "what it is about");
        for (String example : Examples.NAMES) {
            String description = Model.load(Examples.document(example), Overrides.NONE)
                    .scenario()
                    .description();
            table.add(example, description.replaceFirst("(?s)(?<=\\.)\\s.*", ""));
        }
        main.terminal.print(table.asText());
    }
}
