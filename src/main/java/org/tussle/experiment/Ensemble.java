package org.tussle.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tussle.comparison.Extinction;
import org.tussle.comparison.Moments;
import org.tussle.comparison.Quantiles;
import org.tussle.comparison.Runs;
import org.tussle.engine.Engine;
import org.tussle.engine.Trajectory;
import org.tussle.model.Model;
import org.tussle.model.RunFailure;
import org.tussle.storage.Journal;
import org.tussle.support.Numbers;
import org.tussle.support.Progress;

/**
 * What a model's replicates did.
 *
 * @param examples the first few replicates
 * @param finals the last value of each variable in the first few hundred
 */
public record Ensemble(
        Moments moments,
        Quantiles quantiles,
        List<Extinction> extinctions,
        List<Trajectory> examples,
        List<double[]> finals,
        int overLimit,
        Work work) {
    private static final int EXAMPLES = 3;
    private static final int FINALS = 300;
    private static final int MAX_PER_TASK = 64;
    private static final int MAX_VALUES_PER_TASK = 100_000;

    /** Runs the replicates that the journal does not yet hold. */
    public static void simulate(Plan plan, Journal journal, Execution execution) {
        Model model = plan.model();
        int replicates = model.settings().replicates();
        int workers = Math.min(Math.min(execution.threads(), replicates), plan.fitting(false));
        // A task is worth about 10 ms, so that quick replicates share the cost of handing over and slow ones are saved
        // singly.
        double fitting = Math.min(
                0.01 * replicates / plan.seconds(),
                MAX_VALUES_PER_TASK
                        / (double) (model.times().length * model.layout().classCount()));
        int perTask = (int) Math.max(1, Math.min(fitting, Math.min(MAX_PER_TASK, replicates / (4.0 * workers))));
        Engine engine = plan.engine();
        Progress progress = execution.progress();
        progress.begin("runs at size " + Numbers.exact(model.settings().size()), journal.count(), replicates);
        Function<Integer, List<Trajectory>> task =
                first -> IntStream.range(first, Math.min(replicates, first + perTask))
                        .mapToObj(replicate -> run(engine, execution.seed(), replicate))
                        .toList();
        Stream<Integer> firsts = Stream.iterate(journal.count(), first -> first < replicates, first -> first + perTask);
        execution.onThreads(workers).map(firsts, task, runs -> {
            journal.append(runs);
            progress.advance(runs.size());
        });
    }

    public static Ensemble of(Model model, Runs runs) {
        List<Trajectory> examples = new ArrayList<>();
        List<double[]> finals = new ArrayList<>();
        runs.forEach((run, replicate) -> {
            if (replicate < EXAMPLES) {
                examples.add(run);
            }
            if (replicate < FINALS && !run.overLimit()) {
                finals.add(model.observables().stream()
                        .mapToDouble(each -> run.last(each) / each.scale())
                        .toArray());
            }
        });
        Moments moments = Moments.of(model, runs);
        return new Ensemble(
                moments,
                Quantiles.of(model, runs, moments),
                Extinction.of(model, runs),
                examples,
                finals,
                overLimit(model, moments),
                Work.of(runs));
    }

    static int overLimit(Model model, Moments moments) {
        int[] runs = moments.runs();
        return runs[0] - (runs.length == model.times().length ? runs[runs.length - 1] : 0);
    }

    private static Trajectory run(Engine engine, long seed, int replicate) {
        try {
            return engine.run(seed, replicate);
        } catch (RunFailure failure) {
            throw new RunFailure(failure.getMessage() + " (replicate " + replicate + ", seed " + seed + ")");
        }
    }
}
