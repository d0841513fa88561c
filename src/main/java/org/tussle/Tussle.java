package org.tussle;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tussle.engine.RandomStream;
import org.tussle.experiment.Execution;
import org.tussle.experiment.Odds;
import org.tussle.experiment.Plan;
import org.tussle.experiment.Setup;
import org.tussle.expression.Lexer;
import org.tussle.model.RunFailure;
import org.tussle.report.Job;
import org.tussle.report.ResultFiles;
import org.tussle.report.document.Report;
import org.tussle.scenario.Document;
import org.tussle.scenario.Examples;
import org.tussle.scenario.Failures;
import org.tussle.scenario.InputException;
import org.tussle.scenario.Overrides;
import org.tussle.scenario.Problem;
import org.tussle.scenario.Scenario;
import org.tussle.scenario.Settings;
import org.tussle.storage.Journals;
import org.tussle.support.Numbers;
import org.tussle.support.Words;

/**
 * The Java API: a scenario that is ready to be run, solved or compared. It is immutable, and writes no files unless it is told where.
 *
 * <p>This class, {@link Result}, {@link Verdict} and {@link TussleException} are the whole API. Every other package is
 * internal, and may change in any release.
 *
 * <p>A thread that is interrupted while it works gets a {@link CancellationException}, and stays interrupted.
 *
 * <pre>{@code
 * Result result = Tussle.example("rps").withParameter("K", 3).withSetting("size", "2000").compare();
 * result.verdict("aggregated");
 * }</pre>
 */
public final class Tussle {

    private final Setup setup;

    /** As the file has it. The overrides are held against each other only when the work starts. */
    private final Scenario original;

    private final int threads;
    private final @Nullable Path folder;

    private Tussle(Setup setup) {
        this(setup, setup.model().scenario(), Runtime.getRuntime().availableProcessors(), null);
    }

    private Tussle(Setup setup, Scenario original, int threads, @Nullable Path folder) {
        this.setup = setup;
        this.original = original;
        this.threads = threads;
        this.folder = folder;
    }

    /** Reads a scenario from a YAML or JSON file. */
    public static Tussle load(Path file) {
        return guarded(() -> new Tussle(new Setup(Document.read(file), Overrides.NONE)));
    }

    /** Reads a scenario from YAML or JSON text. */
    public static Tussle parse(String text) {
        return guarded(() -> new Tussle(new Setup(Document.of("scenario", text), Overrides.NONE)));
    }

    /** One of the bundled scenarios, such as {@code rps}. */
    public static Tussle example(String name) {
        return guarded(() -> new Tussle(new Setup(Examples.document(name), Overrides.NONE)));
    }

    /** The same scenario with a parameter changed, as by {@code --set}. */
    public Tussle withParameter(String name, double value) {
        return guarded(() -> {
            if (!original.parameters().containsKey(Lexer.canonical(name))) {
                throw new InputException("the scenario has no parameter '" + name + "'."
                        + (Settings.KEYS.contains(name)
                                ? " It is a run setting, so use withSetting."
                                : Words.suggest(name, original.parameters().keySet())));
            }
            if (!Double.isFinite(value)) {
                throw new InputException(name + " must be a finite number, not " + value);
            }
            return new Tussle(setup.withParameter(name, Numbers.exact(value)), original, threads, folder);
        });
    }

    /** The same scenario with a run setting changed, such as {@code size}, {@code seed} or {@code engine}. */
    public Tussle withSetting(String name, String value) {
        return guarded(() -> {
            Settings.check(name, Objects.requireNonNull(value, "value"), original.time());
            return new Tussle(setup.with(name, value), original, threads, folder);
        });
    }

    /** The same on this many threads, and not one for each core. No result depends on it. */
    public Tussle withThreads(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("threads must be 1 or more, not " + count);
        }
        return new Tussle(setup, original, count, folder);
    }

    /** The same, but the work also writes its result files to this folder, which must hold none yet. */
    public Tussle withOutput(Path resultFolder) {
        return new Tussle(setup, original, threads, resultFolder);
    }

    /** Things about the scenario that are allowed but may be mistakes. */
    public List<String> warnings() {
        return guarded(() -> setup.model().warnings().stream()
                .map(Problem::asWarning)
                .map(Failures::withoutFlags)
                .toList());
    }

    /** Simulates the replicates. */
    public Result run() {
        return simulate("run");
    }

    /** Solves the deterministic models. */
    public Result predict() {
        return perform(() -> Job.predict(setup));
    }

    /** Does both, and judges each prediction. */
    public Result compare() {
        return simulate("compare");
    }

    /** Finds which predictions the individuals approach, on the default ladders. */
    public Result converge() {
        return converge(new double[0], new double[0]);
    }

    /** The same on these sizes, and these epsilons or in discrete time rounds. An empty ladder is the default one. */
    public Result converge(double[] sizes, double[] speeds) {
        Function<double[], List<String>> words =
                ladder -> Arrays.stream(ladder).mapToObj(Numbers::exact).toList();
        return perform(() -> Job.converge(setup, words.apply(sizes), words.apply(speeds)));
    }

    /** Finds the chance and the time of each ending, by the first method that can. */
    public Result odds() {
        return perform(() -> Job.odds(setup, Odds.Request.of(null, setup)));
    }

    /** Writes the aggregated model in closed form, if 20 seconds of algebra can. */
    public Result reduce() {
        return perform(() -> Job.reduce(setup, Job.DEFAULT_ALGEBRA_SECONDS));
    }

    private Result simulate(String command) {
        return perform(() -> Job.simulate(setup, new Plan(setup.model()), List.of(command)));
    }

    private Result perform(Supplier<Job> planning) {
        return guarded(() -> {
            Job job = planning.get();
            long seed = Objects.requireNonNullElseGet(job.model().settings().seed(), RandomStream::drawSeed);
            try (Journals journals = Journals.temporary()) {
                Supplier<Report> work = () -> job.task().perform(Execution.silent(seed, threads), journals);
                Report report = folder == null ? work.get() : ResultFiles.write(folder, job, seed, work);
                stopIfInterrupted();
                return new Result(report, seed);
            }
        });
    }

    private static <T> T guarded(Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException | RunFailure | UncheckedIOException failure) {
            stopIfInterrupted();
            throw new TussleException(failure, failure instanceof InputException);
        }
    }

    /** An interrupt closes any file that is in use, which is not what went wrong. */
    private static void stopIfInterrupted() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the work was interrupted");
        }
    }
}
