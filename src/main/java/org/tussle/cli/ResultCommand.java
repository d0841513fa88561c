package org.tussle.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tussle.experiment.Execution;
import org.tussle.experiment.Setup;
import org.tussle.model.RunFailure;
import org.tussle.report.Job;
import org.tussle.report.Resources;
import org.tussle.report.ResultFiles;
import org.tussle.report.document.Report;
import org.tussle.report.document.Story;
import org.tussle.scenario.InputException;
import org.tussle.storage.Journals;
import org.tussle.storage.Shard;
import org.tussle.storage.Workspace;
import org.tussle.support.Words;
import picocli.CommandLine.Mixin;

/** What the commands that write a result folder share: check everything, take the folder, work, and publish. */
abstract class ResultCommand extends Subcommand implements Callable<Integer> {
    @Mixin
    final ScenarioOptions scenario = new ScenarioOptions();

    @Mixin
    final OutputOptions output = new OutputOptions();

    /** The part of a sweep to do, if not all of it. {@link #prepare} sets it. */
    @Nullable
    Shard shard;

    abstract Job prepare(Setup setup);

    /** Does the work. {@code drafting} drafts a report's files, and returns its summary. */
    Outcome perform(Job job, Workspace workspace, Execution execution, Function<Report, String> drafting) {
        try (Journals journals = Journals.in(workspace)) {
            return finish(job.task().perform(execution, journals), workspace, drafting);
        }
    }

    Outcome finish(Report report, Workspace workspace, Function<Report, String> drafting) {
        return new Outcome(drafting.apply(report), List.of(), "");
    }

    int status(Outcome outcome) {
        return Main.DONE;
    }

    @Override
    public Integer call() {
        Workspace.Mode mode = output.mode();
        Job job = prepare(scenario.setup());
        Terminal terminal = main.terminal;
        job.model().warnings().forEach(terminal::warn);

        Path folder = output.out != null
                ? output.out
                : Workspace.newFolder(
                        Path.of("output"),
                        job.model().scenario().name() + "-" + job.command().get(0));
        String call = "tussle " + Resources.version() + "\n" + String.join(" ", job.command()) + "\n";
        Outcome outcome;
        try (Workspace workspace =
                Workspace.open(folder, mode, shard, job.model().settings().seed(), seed -> call + job.scenario(seed))) {
            Optional<String> finished = workspace.finishedNote();
            finished.ifPresent(note -> terminal.error(folder + " is already finished."));
            outcome = finished.map(Outcome::parse).orElseGet(() -> watched(job, workspace));
        }
        if (!output.quiet) {
            Path report = folder.resolve("report.html");
            String where = Files.exists(report) ? "\nReport: " + report + "\n" : "\nResults: " + folder + "\n";
            terminal.print(outcome.summary() + (shard != null ? "" : where));
        }
        if (!outcome.failure().isEmpty()) {
            terminal.error("error: " + outcome.failure());
            return Main.FAILED;
        }
        return status(outcome);
    }

    private String draft(Job job, Workspace workspace, Report report) {
        Story story = report.story();
        ResultFiles.draft(workspace, report, story, job, !output.noReport);
        // The summary says so too, but that can be silenced.
        if (report.overLimit() > 0) {
            main.terminal.error("warning: " + Words.count(report.overLimit(), "run")
                    + " passed the limit on individuals (--limit) and ended early");
        }
        return story.asText() + report.appendix();
    }

    private Outcome watched(Job job, Workspace workspace) {
        Thread farewell = new Thread(() -> main.terminal.error("\nStopped. "
                + (job.keepsWork()
                        ? "Finished work is kept; to go on, repeat the command with --resume"
                        : "Nothing was saved; to start again in the same folder, repeat the command with --overwrite")
                + " --out " + workspace.folder()));
        Runtime.getRuntime().addShutdownHook(farewell);
        int cores = Math.min(output.threads, Runtime.getRuntime().availableProcessors());
        Future<?> warning = new LongWork(job.model(), job.seconds() / cores).warn(main.terminal::error);
        try (TerminalProgress progress =
                new TerminalProgress(main.terminal.err(), main.terminal.interactive() && !output.quiet)) {
            Execution execution = new Execution(workspace.seed(), output.threads, progress);
            Outcome outcome = perform(job, workspace, execution, report -> {
                progress.close();
                return draft(job, workspace, report);
            });
            if (shard == null) {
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
