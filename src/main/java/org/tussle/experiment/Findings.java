package org.tussle.experiment;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tussle.comparison.Judgement;
import org.tussle.model.Model;
import org.tussle.storage.Journal;
import org.tussle.support.Progress;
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

    public static Findings run(Plan plan, Journal journal, Execution execution) {
        Ensemble.simulate(plan, journal, execution);
        return new Findings(plan.model(), Ensemble.of(plan.model(), journal), null, null);
    }

    /** Solves the equations first, since they fail sooner if they are going to. */
    public static Findings compare(Setup setup, Plan plan, Journal journal, Execution execution) {
        return compare(
                setup,
                plan,
                Predictions.of(Theory.drawing(plan.model()), Survey.Depth.FULL, execution.progress()),
                journal,
                execution);
    }

    static Findings compare(Setup setup, Plan plan, Predictions predictions, Journal journal, Execution execution) {
        Model model = plan.model();
        Ensemble ensemble = requireNonNull(run(plan, journal, execution).ensemble());
        Destinations destinations = Destinations.of(model, journal, predictions, execution);
        try (SmallerRuns smaller =
                new SmallerRuns(setup, model, journal, predictions.reference().curve(), execution)) {
            return new Findings(
                    model,
                    ensemble,
                    destinations.predictions,
                    Comparison.of(
                            model, journal, ensemble, destinations, smaller, new ControlRuns(setup, plan, execution)));
        }
    }

    public List<Predictions.Solved> solved() {
        return predictions == null ? List.of() : predictions.all();
    }

    public List<Curve> curves() {
        return solved().stream().map(Predictions.Solved::curve).toList();
    }

    public List<Judgement> judgements() {
        return comparison == null ? List.of() : comparison.judgements();
    }
}
