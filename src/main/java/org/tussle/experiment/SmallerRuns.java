package org.tussle.experiment;

import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;
import org.tussle.comparison.Metric;
import org.tussle.comparison.RareOutcomes;
import org.tussle.comparison.Runs;
import org.tussle.engine.Trajectory;
import org.tussle.model.Model;
import org.tussle.model.RunFailure;
import org.tussle.scenario.InputException;
import org.tussle.storage.Journal;
import org.tussle.theory.Curve;
import org.tussle.theory.Theory;

/** Makes the runs at a smaller size that {@link RareOutcomes} are judged from, once and only if a verdict needs them. */
final class SmallerRuns implements AutoCloseable {
    /** Keeps their random numbers apart from those of the runs at full size, and of a ladder's other rungs. */
    private static final long SEED_OFFSET = 0x5C07_5C07_5C07L;

    /** The runs' usual distance is taken from at most this many. */
    private static final int MAX_MEASURED = 200;

    private final Setup setup;
    private final Model model;
    private final Runs runs;
    private final Curve complete;
    private final Execution execution;
    private @Nullable Journal journal;
    private @Nullable Model small;
    private @Nullable RareOutcomes ofPaths;
    private boolean failed;

    SmallerRuns(Setup setup, Model model, Runs runs, Curve complete, Execution execution) {

        this.setup = setup;
        this.model = model;
        this.runs = runs;
        this.complete = complete;
        this.execution = execution;
    }

    /** The allowance for the runs' paths. Formulas may use the size, so each size has a complete model of its own. */
    RareOutcomes ofPaths() {
        if (ofPaths == null) {
            Map<Model, Curve> curves = new HashMap<>(Map.of(model, complete));
            Map<Model, Metric> metrics = new HashMap<>();
            ofPaths = measure((sized, run) -> {
                Curve own = curves.computeIfAbsent(sized, each -> new Theory(each).reference());
                return metrics.computeIfAbsent(sized, each -> new Metric(model, own))
                        .between(sized, run, own, run.samples());
            });
        }
        return ofPaths;
    }

    RareOutcomes measure(ToDoubleBiFunction<Model, Trajectory> distance) {
        try {
            if (failed) {
                return RareOutcomes.ofFailure(runs.count());
            }
            if (journal == null || small == null) {
                journal = Journal.temporary();
                small = setup.with("size", model.settings().size() / RareOutcomes.SHRINKING)
                        .with("replicates", RareOutcomes.SMALLER_RUNS)
                        .with("engine", model.settings().engine().word())
                        .model();
                Ensemble.simulate(
                        new Plan(small), journal, execution.apart(SEED_OFFSET).named("smaller test runs"));
            }
            return RareOutcomes.of(distances(model, runs, distance), runs.count(), distances(small, journal, distance));
        } catch (RunFailure | InputException strayed) {
            failed = true;
            return RareOutcomes.ofFailure(runs.count());
        }
    }

    private static double[] distances(Model sized, Runs measured, ToDoubleBiFunction<Model, Trajectory> distance) {
        double[] distances = new double[Math.min(MAX_MEASURED, measured.count())];
        measured.forEach((run, replicate) -> {
            if (replicate < distances.length) {
                distances[replicate] = distance.applyAsDouble(sized, run);
            }
        });
        return distances;
    }

    @Override
    public void close() {
        if (journal != null) {
            journal.close();
        }
    }
}
