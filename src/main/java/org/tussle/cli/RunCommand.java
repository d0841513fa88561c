package org.tussle.cli;

import picocli.CommandLine.Command;

@Command(
        name = "run",
        description = "Simulates the individuals, many times over, and says what became of them.",
        footer = {"", "Example:  tussle run rps --size 200 --replicates 100 --set K=3"})
final class RunCommand extends EnsembleCommand {
    @Override
    String name() {
        return "run";
    }
}
