package org.tussle.cli;

import picocli.CommandLine.ParentCommand;

/** A command under {@code tussle}, which reaches the terminal through it. */
abstract class Subcommand {
    @ParentCommand
    Main main;
}
