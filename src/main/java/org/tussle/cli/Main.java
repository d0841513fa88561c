package org.tussle.cli;

import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.function.IntFunction;
import org.tussle.experiment.Backend;
import org.tussle.model.RunFailure;
import org.tussle.report.Resources;
import org.tussle.scenario.Examples;
import org.tussle.scenario.Failures;
import org.tussle.scenario.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code tussle} command. */
@Command(
        name = "tussle",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = CommandLine.ScopeType.INHERIT,
        usageHelpWidth = 100,
        sortOptions = false,
        abbreviateSynopsis = true,
        description =
                "Simulates individual predators and prey that play games, and compares them with their equations.",
        subcommands = {
            RunCommand.class,
            PredictCommand.class,
            ReduceCommand.class,
            CompareCommand.class,
            OddsCommand.class,
            ConvergeCommand.class,
            SweepCommand.class,
            GuiCommand.class,
            CheckCommand.class,
            ExportCommand.class,
            ExamplesCommand.class,
            SchemaCommand.class,
            picocli.AutoComplete.GenerateCompletion.class
        },
        footer = {
            "",
            "Every scenario has equations, which Tussle calls predictions:",
            "  complete     The equations for an infinitely large population, in which chance plays no part.",
            "  aggregated   Shorter equations, which assume that the game and any fast events settle at once.",
            "",
            "Start with:  tussle compare rps",
            "Exit status: 0 done, 1 --expect not met, 2 bad scenario or call, 3 failed while running."
        })
public final class Main {
    static final int DONE = 0;
    static final int NOT_AS_EXPECTED = 1;
    static final int BAD_CALL = 2;
    static final int FAILED = 3;

    final Terminal terminal;
    final IntFunction<Backend> backends;

    @Option(
            names = "--debug",
            scope = CommandLine.ScopeType.INHERIT,
            order = 100,
            description = "Show a stack trace with an error.")
    boolean debug;

    private Main(Terminal terminal, IntFunction<Backend> backends) {
        this.terminal = terminal;
        this.backends = backends;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"tussle " + Resources.version()};
        }
    }

    public static void main(String[] arguments) {
        System.exit(run(Terminal.system(), Backend::local, arguments));
    }

    /** Runs one command and returns its exit status. {@code backends} gives a sweep's backend for a number of threads. */
    static int run(Terminal terminal, IntFunction<Backend> backends, String... arguments) {
        Main main = new Main(terminal, backends);
        CommandLine line = new CommandLine(main)
                .setOut(terminal.out())
                .setErr(terminal.err())
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setParameterExceptionHandler((mistake, given) -> {
                    String name = mistake.getCommandLine().getCommandSpec().qualifiedName();
                    terminal.error("error: " + mistake.getMessage());
                    if (!isScenario(given[0])) {
                        CommandLine.UnmatchedArgumentException.printSuggestions(mistake, terminal.err());
                    }
                    hint(mistake, given[0]).ifPresent(terminal::error);
                    terminal.error("See '" + name + " --help'.");
                    return BAD_CALL;
                })
                .setExecutionExceptionHandler((failure, failed, parsed) -> main.report(failure));
        requireNonNull(line.getSubcommands().get("generate-completion"))
                .getCommandSpec()
                .usageMessage()
                .description("Prints a completion script for bash and zsh: source <(tussle generate-completion)");
        try {
            if (arguments.length == 0) {
                line.usage(terminal.err());
                return BAD_CALL;
            }
            return line.execute(arguments);
        } catch (VirtualMachineError exhausted) {
            return main.report(exhausted);
        } finally {
            terminal.out().flush();
            terminal.err().flush();
        }
    }

    private static boolean isScenario(String word) {
        return word.matches("(?i).*\\.(ya?ml|json)") || Examples.NAMES.contains(word);
    }

    private static Optional<String> hint(CommandLine.ParameterException mistake, String first) {
        if (isScenario(first)) {
            return Optional.of("Put a command first, as in 'tussle compare " + first + "'.");
        }
        return mistake instanceof CommandLine.UnmatchedArgumentException unmatched
                        && unmatched.isUnknownOption()
                        && mistake.getCommandLine().getCommandSpec().findOption("--set") != null
                ? Optional.of("To change a parameter, write --set NAME=VALUE.")
                : Optional.empty();
    }

    private int report(Throwable thrown) {
        Throwable failure = thrown instanceof CommandLine.ExecutionException && thrown.getCause() != null
                ? thrown.getCause()
                : thrown;
        if (failure instanceof InputException) {
            terminal.error(String.valueOf(failure.getMessage()));
        } else if (failure instanceof RunFailure) {
            terminal.error("error: " + failure.getMessage());
        } else if (failure instanceof UncheckedIOException io) {
            terminal.error("error: the work was cut short: " + Failures.cause(requireNonNull(io.getCause()))
                    + ". Finished work is kept; put that right, and go on with --resume.");
        } else if (failure instanceof OutOfMemoryError) {
            terminal.error(
                    "error: Java ran out of memory. Use --engine leap, fewer --threads or a lower --limit, or give it more, as with JAVA_OPTS=-Xmx16g.");
        } else {
            terminal.error("error: Tussle failed in a way that it should not: " + failure + ". --debug shows where.");
        }
        if (debug) {
            failure.printStackTrace(terminal.err());
        }
        return failure instanceof InputException ? BAD_CALL : FAILED;
    }
}
