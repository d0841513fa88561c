package org.tussle.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.tussle.experiment.Progress;
import org.tussle.experiment.Setup;
import org.tussle.expression.Words;
import org.tussle.model.Model;
import org.tussle.model.RunFailure;
import org.tussle.report.Report;
import org.tussle.report.Resources;
import org.tussle.report.ResultFiles;
import org.tussle.report.Story;
import org.tussle.scenario.InputException;
import org.tussle.storage.Shard;
import org.tussle.storage.Workspace;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParentCommand;

/** What the commands that write a result folder share: check everything, take the folder, work, and publish. */
abstract class ResultCommand implements Callable<Integer> {

    @ParentCommand
    Main main;

    @Mixin
    final ScenarioOptions scenario = new ScenarioOptions();

    @Mixin
    final OutputOptions output = new OutputOptions();

    /**
     * A command's work, once it is known to be a good call.
     *
     * @param command its name, and the options that bear on its results but are no part of the scenario
     * @param settings the run settings to record, apart from the seed
     * @param seconds a rough time for it on one core
     * @param shard the part of a sweep to do, if not all of it
     */
    record Job(
            List<String> command,
            Model model,
            Map<String, String> settings,
            double seconds,
            @Nullable Shard shard,
            Task task) {}

    interface Task {
        Outcome perform(Context context);
    }

    /** What a job has to work with. {@code setup} has the seed filled in. */
    record Context(Setup setup, Workspace workspace, Progress progress, Function<Report, String> drafting) {
        long seed() {
            return workspace.seed();
        }

        /** Drafts a report's files, and returns its summary. */
        String draft(Report report) {
            return drafting.apply(report);
        }
    }

    abstract Job prepare(Setup setup);

    Setup setup() {
        return scenario.setup();
    }

    int status(Outcome outcome) {
        return Main.DONE;
    }

    @Override
    public Integer call() {
        Workspace.Mode mode = output.mode();
        Setup setup = setup();
        Job job = prepare(setup);
        Terminal terminal = main.terminal;
        job.model().warnings().forEach(warning -> terminal.error(warning.asWarning()));

        Path folder = output.out != null
                ? output.out
                : Workspace.newFolder(
                        Path.of("output"),
                        job.model().scenario().name() + "-" + job.command().get(0));
        LongFunction<String> yaml = seed -> ResultFiles.scenario(job.model(), job.settings(), seed);
        Outcome outcome;
        try (Workspace workspace = Workspace.open(
                folder,
                mode,
                job.shard(),
                job.model().settings().seed(),
                seed -> "tussle " + Resources.version() + "\n" + String.join(" ", job.command()) + "\n"
                        + yaml.apply(seed))) {
            Optional<String> finished = workspace.finishedNote();
            finished.ifPresent(note -> terminal.error(folder + " is already finished."));
            outcome = finished.map(Outcome::parse)
                    .orElseGet(() -> perform(job, setup, workspace, yaml.apply(workspace.seed())));
        }
        if (!output.quiet) {
            Path report = folder.resolve("report.html");
            terminal.print(outcome.summary()
                    + (job.shard() != null
                            ? ""
                            : Files.exists(report) ? "\nReport: " + report + "\n" : "\nResults: " + folder + "\n"));
        }
        if (!outcome.failure().isEmpty()) {
            terminal.error("error: " + outcome.failure());
            return Main.FAILED;
        }
        return status(outcome);
    }

    /** The summary says so too, but that can be silenced. */
    void warnOfLimit(long overLimit) {
        if (overLimit > 0) {
            main.terminal.error("warning: " + Words.count(overLimit, "run")
                    + " passed the limit on individuals (--limit) and ended early");
        }
    }

    private Outcome perform(Job job, Setup setup, Workspace workspace, String yaml) {
        Thread farewell = new Thread(() -> main.terminal.error(
                "\nStopped. Finished work is kept; to go on, repeat the command with --resume --out "
                        + workspace.folder()));
        Runtime.getRuntime().addShutdownHook(farewell);
        Future<?> warning = new LongWork(
                        job.model(),
                        job.seconds()
                                / Math.min(output.threads, Runtime.getRuntime().availableProcessors()))
                .warn(main.terminal::error);
        try (TerminalProgress progress =
                new TerminalProgress(main.terminal.err(), main.terminal.interactive() && !output.quiet)) {
            Outcome outcome = job.task()
                    .perform(new Context(
                            setup.with("seed", Long.toString(workspace.seed())), workspace, progress, report -> {
                                progress.close();
                                Story story = report.story();
                                ResultFiles.draft(workspace, report, story, job.command(), yaml, !output.noReport);
                                return story.asText();
                            }));
            if (job.shard() == null) {
                workspace.publish(outcome.note());
            }
            return outcome;
        } catch (RunFailure | InputException hopeless) {
            workspace.abandon();
            throw hopeless;
        } finally {
            warning.cancel(false);
            try {
                Runtime.getRuntime().removeShutdownHook(farewell);
            } catch (IllegalStateException alreadyStopping) {
                // The hook is running, and has the last word.
            }
        }
    }
}
