package org.tussle.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.tussle.scenario.InputException;
import org.tussle.storage.Workspace;
import picocli.CommandLine.Option;

/** Where results go, and how the work is done. None of these changes a result. */
final class OutputOptions {
    private static final int MAX_THREADS = 4096;

    @Option(
            names = "--out",
            order = 30,
            paramLabel = "DIR",
            description = "Where results go. Default: a new folder under output/.")
    @Nullable
    Path out;

    @Option(names = "--overwrite", order = 31, description = "Replace the results in the folder of --out.")
    boolean overwrite;

    @Option(names = "--resume", order = 32, description = "Finish interrupted work in the folder of --out.")
    boolean resume;

    @Option(names = "--no-report", order = 33, description = "Skip report.html and its plots.")
    boolean noReport;

    @Option(
            names = "--threads",
            order = 34,
            paramLabel = "N",
            description = "How many cores to use. Default: all. It does not change the results.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--quiet", order = 35, description = "Print only warnings and errors.")
    boolean quiet;

    /** Also refuses options that cannot go together. */
    Workspace.Mode mode() {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new InputException("--threads must be from 1 to " + MAX_THREADS + ", not " + threads);
        }
        if (resume && overwrite) {
            throw new InputException("--resume keeps earlier work and --overwrite discards it; choose one");
        }
        if (resume && out == null) {
            throw new InputException("--resume needs --out, to say which folder to finish");
        }
        return resume ? Workspace.Mode.RESUME : overwrite ? Workspace.Mode.OVERWRITE : Workspace.Mode.FRESH;
    }
}
