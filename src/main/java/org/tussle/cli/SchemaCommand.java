package org.tussle.cli;

import org.tussle.report.Resources;
import picocli.CommandLine.Command;

@Command(
        name = "schema",
        description = "Prints the JSON Schema of scenarios, for an editor to complete and check them.")
final class SchemaCommand extends Subcommand implements Runnable {

    @Override
    public void run() {
        main.terminal.print(Resources.text("/org/tussle/scenario.schema.json"));
    }
}
