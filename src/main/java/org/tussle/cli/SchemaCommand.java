package org.tussle.cli;

import org.tussle.report.Resources;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "schema",
        description = "Prints the JSON Schema of scenarios, for an editor to complete and check them.")
final class SchemaCommand implements Runnable {
    @ParentCommand
    Main main;

    @Override
    public void run() {
        main.terminal.print(Resources.schema());
    }
}
