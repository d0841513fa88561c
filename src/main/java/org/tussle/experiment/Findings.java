package org.tussle.experiment;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tussle.comparison.Judgement;
import org.tussle.model.Model;
import org.tussle.storage.Journal;
import org.tussle.theory.Curve;
import org.tussle.theory.Theory;
import org.tussle.theory.equilibria.Survey;

/** What {@code run}, {@code predict} or {@code compare} found. Each part is null if the command does not compute it. */
public record Findings(
        Model model,
        @Nullable Ensemble ensemble,
        @Nullable Predictions predictions,
        @Nullable Comparison comparison) {
    public static Findings predict(Model model, Progress progress) {
        return new Findings(model, null, Predictions.of(Theory.drawing(model), Survey.Depth.FULL, progress), null);
    }

    public static Findings run(Plan plan, long seed, Journal journal, int threads, Progress progress) {
        Ensemble.simulate(plan, seed, journal, threads, progress);
        return new Findings(plan.model(), Ensemble.of(plan.model(), journal), null, null);
    }

    /** Solves the equations first, since they fail sooner if they are going to. */
    public static Findings compare(Setup setup, Plan plan, long seed, Journal journal, int threads, Progress progress) {
        return compare(
                setup,
                plan,
                Predictions.of(Theory.drawing(plan.model()), Survey.Depth.FULL, progress),
                seed,
                journal,
                threads,
                progress);
    }

    static Findings compare(
            Setup setup,
            Plan plan,
            Predictions predictions,
            long seed,
            Journal journal,
            int threads,
            Progress progress) {
        Model model = plan.model();
        Ensemble ensemble =
                requireNonNull(run(plan, seed, journal, threads, progress).ensemble());
        Destinations destinations = Destinations.of(model, journal, predictions, threads, progress);
        try (Scouts scouts =
                new Scouts(setup, model, journal, predictions.reference().curve(), seed, threads, progress)) {
            return new Findings(
                    model,
                    ensemble,
                    destinations.predictions,
                    Comparison.of(
                            model,
                            journal,
                            ensemble,
                            destinations,
                            scouts,
                            new ControlRuns(setup, plan, seed, threads, progress)));
        }
    }

    public List<Curve> curves() {
        return predictions == null ? List.of() : predictions.curves();
    }

    public List<Judgement> judgements() {
        return comparison == null ? List.of() : comparison.judgements();
    }
}
